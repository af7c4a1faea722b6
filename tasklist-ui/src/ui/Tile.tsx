import { Card, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Tone } from "./Tag";

interface Props {
  label: string;
  value: string;
  /** The rows behind the value. */
  to?: string;
  /** Marks a value that asks for attention. */
  tone?: Tone | false;
  children?: ReactNode;
}

/** One headline figure. The whole tile leads to its rows, and links among the children stay links of their own. */
export function Tile({ label, value, to, tone, children }: Props) {
  const figure = (
    <>
      <span className="tile-label">{label}</span> <span className="tile-value">{value}</span>
    </>
  );
  return (
    <Card className="tile" data-alert={tone || undefined} padding="md" role="group" aria-label={label}>
      {to ? <Link to={to}>{figure}</Link> : <div>{figure}</div>}
      <Text size="xs" c="dimmed" component="div">
        {children}
      </Text>
    </Card>
  );
}
