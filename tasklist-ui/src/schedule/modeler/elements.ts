/** The parts of bpmn-js's model that the modeler uses. */
export interface Moddle {
  $type: string;
  $parent?: Moddle;
  id?: string;
  name?: string;
  text?: string;
  value?: string;
  values?: Moddle[];
  decisionRef?: string;
  default?: Moddle;
  processRef?: Moddle;
  extensionElements?: Moddle;
  eventDefinitions?: { messageRef?: Moddle }[];
}

export interface Point {
  x: number;
  y: number;
}

interface Drawn {
  id: string;
  type: string;
  businessObject: Moddle;
  parent?: Shape;
  label?: Shape;
  labelTarget?: Element;
}

export interface Shape extends Drawn, Point {
  width: number;
  height: number;
  incoming: Arrow[];
  outgoing: Arrow[];
}

export interface Arrow extends Drawn {
  source: Shape;
  target: Shape;
  waypoints: Point[];
}

export type Element = Shape | Arrow;

const KINDS = {
  "bpmn:Process": "schedule",
  "bpmn:Collaboration": "schedule",
  "bpmn:Participant": "schedule",
  "bpmn:StartEvent": "start",
  "bpmn:EndEvent": "end",
  "bpmn:CallActivity": "visit",
  "bpmn:UserTask": "task",
  "bpmn:IntermediateCatchEvent": "wait",
  "bpmn:BusinessRuleTask": "decision",
  "bpmn:ExclusiveGateway": "branch",
  "bpmn:ParallelGateway": "parallel",
  "bpmn:SequenceFlow": "arrow",
} as const;

export type Kind = (typeof KINDS)[keyof typeof KINDS] | "burst" | "merge" | "other";

export const KIND_NAMES: Record<Kind, string> = {
  schedule: "The whole schedule",
  start: "Enrolment",
  end: "End",
  visit: "Visit",
  burst: "Diary burst",
  task: "Staff task",
  wait: "Wait for event",
  decision: "Decision",
  branch: "Branch",
  merge: "Paths meet",
  parallel: "Side by side",
  arrow: "Arrow",
  other: "Other element",
};

export const BURST = "study_burst:";

export function kindOf(element: Element): Kind {
  const kind = KINDS[element.type as keyof typeof KINDS] ?? "other";
  if (kind === "visit" && setting(element, "anchor").startsWith(BURST)) return "burst";
  if (kind === "branch" && !setting(element, "branch_on") && !decisionBefore(element as Shape)) {
    return arrowsOut(element as Shape).length > 1 ? "branch" : "merge";
  }
  return kind;
}

export const isArrow = (element: Element): element is Arrow => element.type === "bpmn:SequenceFlow";
export const isVisit = (element: Element) => element.type === "bpmn:CallActivity";
export const isGateway = (element: Element) => element.type.endsWith("Gateway");
export const arrowsOut = (shape: Shape) => shape.outgoing.filter(isArrow);
export const arrowsIn = (shape: Shape) => shape.incoming.filter(isArrow);
export const middle = (shape: Shape): Point => ({ x: shape.x + shape.width / 2, y: shape.y + shape.height / 2 });
export const codeOf = (visit: Element) => setting(visit, "event_code") || visit.id;

export function decisionBefore(gateway: Shape): Shape | undefined {
  return arrowsIn(gateway).find(({ source }) => source.type === "bpmn:BusinessRuleTask")?.source;
}

export function isNote(element: Element): boolean {
  return element.type === "bpmn:TextAnnotation";
}

export function nameOf(element: Element): string {
  if (isNote(element)) return `Note: ${element.businessObject.text?.trim().slice(0, 40) || "empty"}`;
  if (isArrow(element)) return `${nameOf(element.source)} → ${nameOf(element.target)}`;
  return element.businessObject.name?.trim() || KIND_NAMES[kindOf(element)];
}

/** What holds an element's settings. A pool's may be on it or on its process. */
export function ownersOf({ businessObject }: Element): Moddle[] {
  return businessObject.processRef ? [businessObject, businessObject.processRef] : [businessObject];
}

export function propertiesOf(owner: Moddle): Moddle[] {
  return (owner.extensionElements?.values ?? [])
    .filter(({ $type }) => $type === "camunda:Properties")
    .flatMap(({ values }) => values ?? []);
}

/** Empty if it is absent. */
export function setting(element: Element, key: string): string {
  const found = ownersOf(element).flatMap(propertiesOf);
  return found.find(({ name, value }) => name === key && value)?.value ?? "";
}

export function numberSetting(element: Element, key: string): number | undefined {
  const text = setting(element, key).trim();
  return text === "" || Number.isNaN(Number(text)) ? undefined : Number(text);
}

/** What is not JSON counts as absent here. The server's check names it. */
export function objectSetting<Value extends object>(element: Element, key: string): Value | undefined {
  try {
    const value: unknown = JSON.parse(setting(element, key));
    return typeof value === "object" && value !== null ? (value as Value) : undefined;
  } catch {
    return undefined;
  }
}

export function listSetting<Entry extends object>(element: Element, key: string): Entry[] {
  return entriesOf(objectSetting<Entry[]>(element, key));
}

export function entriesOf<Entry extends object>(list: Entry[] | undefined): Entry[] {
  return Array.isArray(list) ? list.filter((entry) => typeof entry === "object" && entry !== null) : [];
}

export function anchorsOf(visit: Element): string[] {
  const several = objectSetting<string[]>(visit, "anchor");
  return Array.isArray(several) ? several.map(String) : [setting(visit, "anchor") || "enrollment"];
}

/** Whether it has more than one window, so that nothing can wait for it. */
export function repeats(shape: Shape): boolean {
  return (
    isVisit(shape) &&
    (kindOf(shape) === "burst" ||
      setting(shape, "interval_days") !== "" ||
      anchorsOf(shape).length > 1 ||
      listSetting(shape, "time_windows").length > 1)
  );
}

/** The shape itself and all that arrows lead to from it, or lead from to it, nearest first. */
export function reach(from: Shape, way: "onward" | "back"): Shape[] {
  const found = new Set([from]);
  for (const shape of found) {
    const next =
      way === "onward" ? arrowsOut(shape).map(({ target }) => target) : arrowsIn(shape).map(({ source }) => source);
    for (const neighbour of next) found.add(neighbour);
  }
  return [...found];
}

export interface DeclaredAnchor {
  id: string;
  name?: string;
  update?: string;
}

export interface Burst {
  id: string;
  origin?: string;
  delay_days?: number;
  interval_days?: number;
  occurrences?: number;
}

export interface Threshold {
  event_code?: string;
  instrument?: string;
  score?: string;
  at_least?: number;
  at_most?: number;
}
