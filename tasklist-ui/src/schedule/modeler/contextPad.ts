import { type Element, isArrow, kindOf } from "./elements";

interface Pad {
  registerProvider(priority: number, provider: object): void;
}

type Entries = Record<string, { title: string } | undefined>;

/** After bpmn-js's own provider, whose entries it thins out. */
const LAST = 1;

/** Beside a selected element, only what a schedule has a use for: drawing an arrow, a note, and removing it. */
function PlainPad(pad: Pad) {
  const kept = (element: Element) => (entries: Entries) => {
    const titles = {
      ...(!isArrow(element) && kindOf(element) !== "end" && { connect: "Draw an arrow from here" }),
      "append.text-annotation": "Add a note",
      ...(kindOf(element) !== "start" && { delete: "Remove" }),
    };
    return Object.fromEntries(
      Object.entries(titles)
        .filter(([id]) => entries[id])
        .map(([id, title]) => [id, { ...entries[id], title, group: "edit" }]),
    );
  };
  pad.registerProvider(LAST, { getContextPadEntries: kept });
}
PlainPad.$inject = ["contextPad"];

export const contextPad = { __init__: [PlainPad] };
