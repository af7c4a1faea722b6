import type { Finding } from "../api/problem";
import type { Tone } from "../ui/Tag";

interface Viewer {
  get<Service>(name: string): Service;
}

/** A word or a number on an element, whose outline takes the same tone. */
export interface Mark {
  element: string;
  tone: Tone;
  text: string;
}

/** The services of diagram-js that decorate elements. */
export function surfaceOf(viewer: Viewer) {
  type Marking = (id: string, marker: string) => void;
  return {
    canvas: viewer.get<{ addMarker: Marking; removeMarker: Marking }>("canvas"),
    overlays: viewer.get<{
      add(id: string, type: string, overlay: object): void;
      remove(filter: { type: string }): void;
    }>("overlays"),
    // The process itself has no parent, and no shape to mark.
    has: (id: string) =>
      viewer.get<{ get(id: string): { parent?: object } | undefined }>("elementRegistry").get(id)?.parent !== undefined,
  };
}

/** Gives back what takes the marks off again. A mark without text only colours its element. */
export function mark(viewer: Viewer, marks: Mark[]): () => void {
  const { canvas, overlays, has } = surfaceOf(viewer);
  for (const { element, tone, text } of marks.filter((one) => has(one.element))) {
    canvas.addMarker(element, `diagram-${tone}`);
    const html = Object.assign(document.createElement("span"), { className: "tag diagram-badge", textContent: text });
    html.dataset.tone = tone;
    if (text) overlays.add(element, "mark", { html, position: { top: -12, left: -12 }, scale: { min: 1 } });
  }
  return () => {
    overlays.remove({ type: "mark" });
    for (const { element, tone } of marks.filter((one) => has(one.element))) {
      canvas.removeMarker(element, `diagram-${tone}`);
    }
  };
}

/** The numbers run on from errors to warnings. */
export function markFindings(viewer: Viewer, errors: Finding[], warnings: Finding[]): () => void {
  const numbers = new Map<string, number[]>();
  for (const [index, { element }] of [...errors, ...warnings].entries()) {
    if (element) numbers.set(element, [...(numbers.get(element) ?? []), index + 1]);
  }
  return mark(
    viewer,
    [...numbers].map(([element, found]) => ({
      element,
      tone: found.some((number) => number <= errors.length) ? "bad" : "warning",
      text: found.join(", "),
    })),
  );
}
