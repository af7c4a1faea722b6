/** Makes room for new steps by moving what follows them, so that a layout made by hand keeps its shape. */
import type { Drawing } from "./Drawing";
import { type Arrow, arrowsIn, arrowsOut, isGateway, middle, reach, type Shape } from "./elements";

const GAP = 50;
/** Leaves room for the answer on an arrow out of a branch. */
const LABELLED_GAP = 90;
const ROW = 130;

const gapAfter = (shape: Shape) => (shape.type === "bpmn:ExclusiveGateway" ? LABELLED_GAP : GAP);

/** Puts a shape to the right of another and joins them. */
export function append(drawing: Drawing, after: Shape, shape: Shape, y = middle(after).y): Arrow {
  return drawing.modeling.connect(after, put(drawing, after, shape, y));
}

/** Puts a shape on an arrow, which keeps its answer and then leads to the shape. Gives the arrow that leads on. */
export function interpose(drawing: Drawing, arrow: Arrow, shape: Shape, spare = 0): Arrow {
  const { source, target } = arrow;
  const y = middle(isGateway(source) ? target : source).y;
  const lacking = source.x + source.width + gapAfter(source) + shape.width + gapAfter(shape) + spare - target.x;
  const following = reach(target, "onward").filter((step) => step !== source);
  if (lacking > 0) drawing.modeling.moveElements(following, { x: lacking, y: 0 });
  put(drawing, source, shape, y);
  drawing.modeling.reconnectEnd(arrow, shape, middle(shape));
  const onward = drawing.modeling.connect(shape, target);
  straighten(drawing, [arrow, ...following.flatMap(arrowsIn).filter((into) => !following.includes(into.source))]);
  return onward;
}

/** The height of a free row for a new path out of a gateway, which its arrow reaches without crossing a step. */
export function rowBelow(drawing: Drawing, gateway: Shape): number {
  const { y } = middle(gateway);
  const below = drawing.steps().filter((step) => middle(step).y > y + ROW / 2);
  const passesUnder = (step: Shape) =>
    step.x + step.width > gateway.x &&
    Math.min(step.x, ...arrowsIn(step).map(({ source }) => middle(source).x)) < gateway.x;
  if (!below.some(passesUnder)) return Math.max(y, ...below.map((step) => middle(step).y)) + ROW;
  drawing.modeling.moveElements(below, { x: 0, y: ROW });
  const between = (arrow: Arrow) => below.includes(arrow.source) !== below.includes(arrow.target);
  straighten(drawing, below.flatMap((step) => [...arrowsIn(step), ...arrowsOut(step)]).filter(between));
  return y + ROW;
}

/** Sets an arrow's answer above the start of its last stretch. */
export function placeLabel(drawing: Drawing, { label, waypoints }: Arrow): void {
  const from = waypoints.at(-2);
  if (label && from) {
    drawing.modeling.moveShape(label, { x: from.x + 8 - label.x, y: from.y - label.height - 4 - label.y });
  }
}

/** A gateway's name goes above it, since its arrows leave below. */
export function raiseLabel(drawing: Drawing, { label, y }: Shape): void {
  if (label) drawing.modeling.moveShape(label, { x: 0, y: y - label.height - 6 - label.y });
}

function put(drawing: Drawing, after: Shape, shape: Shape, y: number): Shape {
  const x = after.x + after.width + gapAfter(after) + shape.width / 2;
  return drawing.modeling.createShape(shape, { x, y }, after.parent as Shape);
}

function straighten(drawing: Drawing, arrows: Arrow[]): void {
  for (const arrow of arrows) {
    drawing.modeling.layoutConnection(arrow, { waypoints: [] });
    placeLabel(drawing, arrow);
  }
}
