import { Box } from "@mantine/core";
import { IconArrowBackUp, IconArrowForwardUp } from "@tabler/icons-react";
import { DiagramControls } from "../DiagramControls";
import "bpmn-js/dist/assets/diagram-js.css";
import "bpmn-js/dist/assets/bpmn-js.css";
import "bpmn-js/dist/assets/bpmn-font/css/bpmn.css";
import { type Ref, useEffect } from "react";
import type { Finding } from "../../api/problem";
import { markFindings, surfaceOf } from "../marks";
import type { Drawing } from "./Drawing";
import { kindOf, listSetting, numberSetting, type Shape, setting } from "./elements";
import { burstChoices, originChoices } from "./fields";
import "../diagram.css";
import "./modeler.css";

const MARGIN = 40;
/** Below this, names can no longer be read. */
const LEAST_ZOOM = 0.55;

interface Box2D {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Canvas {
  viewbox(box?: Box2D): Box2D & { inner: Box2D; outer: Box2D; scale: number };
  zoom(scale?: number): number;
  resized(): void;
}

interface Props {
  ref: Ref<HTMLDivElement>;
  drawing: Drawing | undefined;
  errors: Finding[];
  warnings: Finding[];
}

/** The surface that is drawn on, with each visit's timing and each finding's number on its element. */
export function Sheet({ ref, drawing, errors, warnings }: Props) {
  const version = drawing?.version;
  const count = drawing?.steps().length;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the drawing changes in place, and its version says when.
  useEffect(() => {
    if (!drawing) return;
    const undo = [markFindings(drawing.modeler, errors, warnings), caption(drawing)];
    return () => undo.forEach((step) => void step());
  }, [drawing, version, errors, warnings]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new step is the reason to look.
  useEffect(() => drawing && keepInView(drawing), [drawing, count]);

  const zoom = (by: number) => {
    const canvas = drawing?.modeler.get<Canvas>("canvas");
    canvas?.zoom(canvas.zoom() * by);
  };
  const history = [
    { label: "Undo", Icon: IconArrowBackUp, act: () => drawing?.commands.undo(), off: !drawing?.commands.canUndo() },
    { label: "Redo", Icon: IconArrowForwardUp, act: () => drawing?.commands.redo(), off: !drawing?.commands.canRedo() },
  ];
  return (
    <Box pos="relative">
      <div ref={ref} className="diagram modeler" />
      <DiagramControls
        bottom={8}
        left={8}
        more={history}
        onZoom={zoom}
        onFit={() => drawing && showWhole(drawing, 0)}
      />
    </Box>
  );
}

/** Centres the diagram, unless it would then be smaller than the least zoom. */
export function showWhole(drawing: Drawing, least = LEAST_ZOOM): void {
  const canvas = drawing.modeler.get<Canvas>("canvas");
  canvas.resized();
  const { inner, outer } = canvas.viewbox();
  const whole = Math.min(1, outer.width / (inner.width + 2 * MARGIN), outer.height / (inner.height + 2 * MARGIN));
  const scale = Math.max(least, whole);
  const [width, height] = [outer.width / scale, outer.height / scale];
  const x = inner.x - Math.max(MARGIN, (width - inner.width) / 2);
  canvas.viewbox({ x, y: inner.y - Math.max(MARGIN, (height - inner.height) / 2), width, height });
}

/** Zooms out when the diagram has outgrown the view, for as long as it stays readable. */
function keepInView(drawing: Drawing): void {
  const { inner, outer, ...seen } = drawing.modeler.get<Canvas>("canvas").viewbox();
  const outgrown =
    inner.x < seen.x ||
    inner.y < seen.y ||
    inner.x + inner.width > seen.x + seen.width ||
    inner.y + inner.height > seen.y + seen.height;
  if (outgrown && outer.width / (inner.width + 2 * MARGIN) >= LEAST_ZOOM) showWhole(drawing);
}

function caption(drawing: Drawing): () => void {
  const { canvas, overlays } = surfaceOf(drawing.modeler);
  for (const step of drawing.steps()) {
    canvas.removeMarker(step.id, kindOf(step) === "burst" ? "is-visit" : "is-burst");
    canvas.addMarker(step.id, `is-${kindOf(step)}`);
  }
  for (const visit of drawing.visits()) {
    const html = Object.assign(document.createElement("div"), { className: "modeler-caption" });
    html.textContent = timingOf(drawing, visit);
    html.style.width = `${visit.width - 8}px`;
    overlays.add(visit.id, "caption", { html, position: { left: 4, top: visit.height - 24 } });
  }
  return () => overlays.remove({ type: "caption" });
}

function timingOf(drawing: Drawing, visit: Shape): string {
  const times = numberSetting(visit, "occurrences");
  const anchor = setting(visit, "anchor");
  if (kindOf(visit) === "burst") {
    const index = burstChoices(drawing).findIndex(({ value }) => value === anchor);
    const bursts = listSetting<{ occurrences?: number }>(drawing.top(), "bursts")[index]?.occurrences ?? 1;
    return `${bursts} × ${times ?? 1} ${numberSetting(visit, "interval_days") === 1 ? "days" : "times"}`;
  }
  const day = numberSetting(visit, "day_offset") ?? 0;
  const from = originChoices(drawing, visit).find(({ value }) => value === anchor && value !== "enrollment");
  const first = from ? `${day < 0 ? day : `+${day}`} d: ${from.label}` : `Day ${day}`;
  return setting(visit, "interval_days") ? `${first}, repeats` : first;
}
