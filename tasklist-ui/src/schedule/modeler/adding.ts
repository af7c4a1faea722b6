/** What the palette adds. Each addition arrives joined up and with workable settings. */
import { codeFor } from "../../drafts/drafts";
import type { Drawing } from "./Drawing";
import { answer, declareEvent } from "./edits";
import {
  type Arrow,
  arrowsIn,
  arrowsOut,
  BURST,
  type Burst,
  decisionBefore,
  type Element,
  isArrow,
  isGateway,
  kindOf,
  listSetting,
  middle,
  numberSetting,
  reach,
  repeats,
  type Shape,
  setting,
} from "./elements";
import { append, interpose, raiseLabel, rowBelow } from "./placing";

export type Addition = "visit" | "burst" | "task" | "signature" | "wait" | "arms" | "decision" | "side" | "end";

export interface Defaults {
  battery: string | undefined;
  arms: string[];
}

const USUAL_DAYS_APART = 28;
/** A visit and the gap after it. */
const VISIT_ROOM = 170;

/** Adds after the selected step or on the selected arrow, or else at the end of the first path. */
export function add(drawing: Drawing, what: Addition, defaults: Defaults): void {
  let added: Element | undefined;
  drawing.together(() => {
    const arrow = arrowFor(drawing, what, drawing.selected());
    added = arrow && (what === "end" ? arrow.target : addOn(drawing, arrow, what, defaults));
  });
  drawing.select(added);
}

/** A step to be dropped by hand. Undefined for additions of several parts. */
export function loose(drawing: Drawing, what: Addition, { battery }: Defaults): Shape | undefined {
  switch (what) {
    case "visit":
      return visit(drawing, battery, 0);
    case "task":
      return drawing.shape("bpmn:UserTask", "task", { name: "Staff task" }, { role: "site_coordinator" });
    case "signature": {
      const instructions = "Review the participant's records so far, and sign them.";
      const settings = { role: "investigator", instructions, signature: "true" };
      return drawing.shape("bpmn:UserTask", "signature", { name: "Sign off" }, settings);
    }
    case "end":
      return end(drawing);
    default:
      return undefined;
  }
}

/** The arrow that the addition goes on. Where there is none, a path to a new end is made for it. */
function arrowFor(drawing: Drawing, what: Addition, chosen: Element | undefined): Arrow | undefined {
  if (chosen && isArrow(chosen)) return kindOf(chosen.source) === "decision" ? arrowsOut(chosen.target)[0] : chosen;
  const steps = drawing.steps();
  const byRow = steps.toSorted((one, other) => middle(one).y - middle(other).y);
  const from =
    steps.find((step) => step === chosen) ??
    byRow.find((step) => arrowsOut(step).length === 0 && arrowsIn(step).length > 0) ??
    steps[0];
  if (!from) return undefined;
  const out = arrowsOut(from);
  if (kindOf(from) === "end") return arrowsIn(from)[0];
  if (kindOf(from) === "decision" && out[0]) return arrowFor(drawing, what, out[0].target);
  if (out.length === 0) return append(drawing, from, end(drawing));
  const splits = isGateway(from) && (out.length > 1 || decisionBefore(from));
  return splits ? append(drawing, from, end(drawing), rowBelow(drawing, from)) : out[0];
}

function addOn(drawing: Drawing, chosen: Arrow, what: Addition, defaults: Defaults): Element {
  // Nothing can wait for a visit that repeats, so such a visit and its neighbour go side by side.
  const before = repeats(chosen.source) ? arrowsIn(chosen.source)[0] : undefined;
  const aside =
    before ?? (what === "side" || (what === "burst" && kindOf(chosen.target) !== "end") ? chosen : undefined);
  const arrow = aside ? sidePath(drawing, aside) : chosen;
  if (what === "side") return arrow;
  if (what === "arms") {
    const gateway = drawing.shape("bpmn:ExclusiveGateway", "by_arm", { name: "Which arm?" }, { branch_on: "arm" });
    const [first, ...others] = defaults.arms;
    return branch(drawing, arrow, gateway, first, others.length > 0 ? others : [""], defaults);
  }
  if (what === "decision") {
    const task = drawing.shape("bpmn:BusinessRuleTask", "decision", { name: "Decide" });
    const gateway = drawing.shape("bpmn:ExclusiveGateway", "by_result", { name: "Which result?" });
    branch(drawing, interpose(drawing, arrow, task), gateway, undefined, [""], defaults);
    return task;
  }
  const shape = step(drawing, arrow, what, defaults);
  interpose(drawing, arrow, shape);
  return shape;
}

function step(drawing: Drawing, arrow: Arrow, what: Addition, defaults: Defaults): Shape {
  if (what === "visit") return visitOn(drawing, arrow, defaults);
  if (what === "burst") return burst(drawing, arrow, defaults);
  if (what !== "wait") return loose(drawing, what, defaults) as Shape;
  const anchor = declareEvent(drawing, "Clinic event");
  return drawing.shape("bpmn:IntermediateCatchEvent", "wait", { name: "Clinic event" }, { anchor });
}

function sidePath(drawing: Drawing, arrow: Arrow): Arrow {
  let fork = arrow.source;
  if (kindOf(fork) !== "parallel") {
    fork = drawing.shape("bpmn:ParallelGateway", "fork", {});
    interpose(drawing, arrow, fork);
  }
  return append(drawing, fork, end(drawing), rowBelow(drawing, fork));
}

/** The first answer goes straight on. Each other gets a visit, and comes back to what follows, if anything does. */
function branch(
  drawing: Drawing,
  arrow: Arrow,
  gateway: Shape,
  first: string | undefined,
  others: string[],
  defaults: Defaults,
): Shape {
  const visits = others.map((when) => ({ when, shape: visitOn(drawing, arrow, defaults) }));
  const meet = kindOf(arrow.target) === "end" ? undefined : drawing.shape("bpmn:ExclusiveGateway", "meet", {});
  const straight = interpose(drawing, arrow, gateway);
  if (meet) {
    interpose(drawing, straight, meet);
    drawing.modeling.moveElements(reach(meet, "onward"), { x: VISIT_ROOM, y: 0 });
  }
  raiseLabel(drawing, gateway);
  answer(drawing, straight, first);
  for (const { when, shape } of visits) {
    answer(drawing, append(drawing, gateway, shape, rowBelow(drawing, gateway)), when);
    if (meet) drawing.modeling.connect(shape, meet);
    else append(drawing, shape, end(drawing));
  }
  return visits[0]?.shape ?? gateway;
}

/** Whether it is a visit that counts from enrolment. */
function dated(shape: Shape): boolean {
  return kindOf(shape) === "visit" && ["", "enrollment"].includes(setting(shape, "anchor").trim());
}

function dayOf(visit: Shape | undefined): number {
  return (visit && numberSetting(visit, "day_offset")) ?? 0;
}

/** Four weeks after the visit before it, or halfway to the next, and counted from the same date as that visit. */
function visitOn(drawing: Drawing, { source, target }: Arrow, { battery }: Defaults): Shape {
  const isPlain = (shape: Shape) => kindOf(shape) === "visit";
  const previous = reach(source, "back").find(isPlain);
  const anchor = previous && !dated(previous) ? setting(previous, "anchor") : undefined;
  const alike = (shape: Shape) => (anchor ? isPlain(shape) && setting(shape, "anchor") === anchor : dated(shape));
  const next = reach(target, "onward").find(alike);
  const later = previous ? dayOf(previous) + USUAL_DAYS_APART : 0;
  const day = next ? Math.floor((dayOf(previous) + dayOf(next)) / 2) : later;
  return visit(drawing, (previous && setting(previous, "battery")) || battery, day, anchor);
}

function visit(drawing: Drawing, battery: string | undefined, day_offset: number, anchor?: string): Shape {
  const attributes = { name: "New visit", calledElement: "visit" };
  const settings = { battery, anchor, day_offset, if_missed: "continue" };
  return drawing.shape("bpmn:CallActivity", "visit", attributes, settings);
}

/** It starts once the visit before it has closed, since prompts that fall while it waits for that visit are lost. */
function burst(drawing: Drawing, { source }: Arrow, { battery }: Defaults): Shape {
  const previous = reach(source, "back").find(dated);
  const delay_days = 1 + (previous ? dayOf(previous) + (numberSetting(previous, "window_after_days") ?? 7) : 0);
  const bursts = listSetting<Burst>(drawing.top(), "bursts");
  const taken = bursts.map((one) => one.id);
  const id = codeFor("diary", taken, "diary");
  const rhythm = { id, origin: "enrollment", delay_days, interval_days: USUAL_DAYS_APART, occurrences: 3 };
  drawing.write(drawing.top(), { bursts: [...bursts, rhythm] });
  const settings = {
    battery,
    anchor: BURST + id,
    interval_days: 1,
    occurrences: 7,
    time_windows: [{ start: "18:00", length: "PT3H" }],
    if_missed: "continue",
    reminder_config: { reminders: [{ offset_hours: 0 }] },
  };
  return drawing.shape("bpmn:CallActivity", "diary", { name: "Diary", calledElement: "visit" }, settings);
}

function end(drawing: Drawing): Shape {
  return drawing.shape("bpmn:EndEvent", "end", { name: "Done" });
}
