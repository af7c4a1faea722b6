import { useElementSize } from "@mantine/hooks";
import { Link } from "react-router";
import { ticks } from "./ticks";

export type Point = [x: number, y: number];

export interface Mark {
  at: Point;
  shape: "dot" | "ring" | "cross" | "square";
  label: string;
  /** Makes it a link. */
  to?: string;
}

interface Props {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  x: { title: string; ticks: number[] };
  yTitle: string;
  height?: number;
  line?: Point[];
  marks?: Mark[];
  dots?: boolean;
  /** Drawn thinly behind the line, by name. */
  parts?: [string, Point[]][];
  /** The outline of a shaded area. */
  band?: Point[];
}

const MARGIN = { top: 10, right: 14, bottom: 44, left: 62 };
const INK = "var(--mantine-primary-color-filled)";

export function Plot({ label, x, yTitle, height = 260, line = [], marks = [], dots, parts = [], band = [] }: Props) {
  const { ref, width } = useElementSize();
  const values = [...line, ...band, ...marks.map(({ at }) => at)].map(([, y]) => y);
  const yTicks = ticks(Math.min(0, ...values), values.some(Boolean) ? Math.max(0, ...values) : 5);
  const bottom = height - MARGIN.bottom;
  const right = Math.max(width, 240) - MARGIN.right;
  const across = scale(x.ticks, MARGIN.left, right);
  const up = scale(yTicks, bottom, MARGIN.top);
  const drawn = (points: Point[]) => points.map(([a, b]) => `${across(a).toFixed(1)},${up(b).toFixed(1)}`).join(" ");
  return (
    <div ref={ref}>
      <svg
        role={marks.some(({ to }) => to) ? "group" : "img"}
        aria-label={label}
        width="100%"
        height={height}
        fontSize={12}
        fill="var(--mantine-color-gray-7)"
      >
        {yTicks.map((tick) => (
          <g key={tick} transform={`translate(0 ${up(tick)})`}>
            <line x1={MARGIN.left} x2={right} stroke="var(--mantine-color-gray-3)" />
            <text x={MARGIN.left - 8} dy={4} textAnchor="end">
              {tick}
            </text>
          </g>
        ))}
        {x.ticks.map((tick) => (
          <text key={tick} x={across(tick)} y={bottom + 18} textAnchor="middle">
            {tick}
          </text>
        ))}
        <text x={(MARGIN.left + right) / 2} y={height - 6} textAnchor="middle">
          {x.title}
        </text>
        <text transform={`translate(14 ${bottom / 2}) rotate(-90)`} textAnchor="middle">
          {yTitle}
        </text>
        <polygon points={drawn(band)} fill={INK} opacity={0.15} />
        {parts.map(([name, points]) => (
          <polyline key={name} points={drawn(points)} fill="none" stroke="var(--mantine-color-gray-6)">
            <title>{name}</title>
          </polyline>
        ))}
        <polyline points={drawn(line)} fill="none" stroke={INK} strokeWidth={2.5} />
        {dots && line.map(([a, b]) => <circle key={a} cx={across(a)} cy={up(b)} r={4} fill={INK} />)}
        {marks.map(({ at: [a, b], shape, label, to }) => {
          const mark = (
            <g key={label} transform={`translate(${across(a)} ${up(b)})`}>
              <title>{label}</title>
              <circle r={to ? 12 : 6} fill="transparent" />
              <Glyph shape={shape} />
            </g>
          );
          return to ? (
            <Link key={to} to={to} aria-label={label}>
              {mark}
            </Link>
          ) : (
            mark
          );
        })}
      </svg>
    </div>
  );
}

/** Drawn around the origin. The shapes differ, so that none depends on its colour. */
export function Glyph({ shape }: Pick<Mark, "shape">) {
  switch (shape) {
    case "dot":
      return <circle r={4} fill={INK} />;
    case "ring":
      return <circle r={4} fill="white" stroke="#935a00" strokeWidth={2} />;
    case "cross":
      return <path d="M-4-4 4 4M4-4-4 4" stroke="#b42318" strokeWidth={2.5} />;
    case "square":
      return <rect x={-3} y={-3} width={6} height={6} fill="var(--mantine-color-gray-6)" />;
  }
}

function scale(axis: number[], from: number, to: number) {
  const [low, high] = [Math.min(...axis), Math.max(...axis)];
  return (value: number) => from + ((to - from) * (value - low)) / (high - low);
}
