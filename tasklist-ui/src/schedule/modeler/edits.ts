/** Changes that touch more than one element, so that what refers to a thing follows it. */
import { codeFor } from "../../drafts/drafts";
import type { Drawing } from "./Drawing";
import {
  type Arrow,
  anchorsOf,
  arrowsOut,
  type Burst,
  codeOf,
  type DeclaredAnchor,
  listSetting,
  type Shape,
  setting,
  type Threshold,
} from "./elements";
import { placeLabel } from "./placing";

export const completionOf = (code: string) => `visit:${code}:completed`;

export function anchorSetting(anchors: string[]): string | string[] | undefined {
  return anchors.length > 1 ? anchors : anchors[0];
}

export function recode(drawing: Drawing, visit: Shape, code: string): void {
  const old = codeOf(visit);
  const top = drawing.top();
  const moved = (anchor?: string) => (anchor === completionOf(old) ? completionOf(code) : anchor);
  const bursts = listSetting<Burst>(top, "bursts");
  const thresholds = listSetting<Threshold>(top, "safety_thresholds");
  drawing.together(() => {
    drawing.write(visit, { event_code: code === visit.id ? undefined : code });
    for (const other of drawing.visits().filter((one) => anchorsOf(one).includes(completionOf(old)))) {
      drawing.write(other, { anchor: anchorSetting(anchorsOf(other).map((anchor) => moved(anchor) ?? anchor)) });
    }
    if (bursts.some(({ origin }) => origin === completionOf(old))) {
      drawing.write(top, { bursts: bursts.map((burst) => ({ ...burst, origin: moved(burst.origin) })) });
    }
    if (thresholds.some(({ event_code }) => event_code === old)) {
      const followed = thresholds.map((rule) => (rule.event_code === old ? { ...rule, event_code: code } : rule));
      drawing.write(top, { safety_thresholds: followed });
    }
  });
}

/** Gives an arrow out of a branch its answer. Without one it becomes the path for every other answer. */
export function answer(drawing: Drawing, arrow: Arrow, when: string | undefined): void {
  const gateway = arrow.source;
  const former = arrowsOut(gateway).find((one) => one.businessObject === gateway.businessObject.default);
  drawing.together(() => {
    if (when === undefined || former === arrow) {
      if (former && former !== arrow) drawing.modeling.updateLabel(former, "");
      drawing.modeling.updateProperties(gateway, { default: when === undefined ? arrow.businessObject : undefined });
    }
    drawing.write(arrow, { when });
    drawing.modeling.updateLabel(arrow, when ?? "otherwise");
    placeLabel(drawing, arrow);
  });
}

/** Paths whose answer the decision never gives take the first results that have no path yet. */
export function chooseDecision(drawing: Drawing, task: Shape, id: string, results: string[]): void {
  const paths = arrowsOut(task).flatMap(({ target }) => arrowsOut(target));
  const free = results.filter((result) => !paths.some((path) => setting(path, "when") === result));
  drawing.together(() => {
    drawing.modeling.updateProperties(task, { decisionRef: id });
    for (const path of paths) {
      const isDefault = path.source.businessObject.default === path.businessObject;
      if (!isDefault && !results.includes(setting(path, "when")) && free.length > 0)
        answer(drawing, path, free.shift());
    }
  });
}

/** Declares a clinic event, and gives its id. */
export function declareEvent(drawing: Drawing, name: string): string {
  const anchors = listSetting<DeclaredAnchor>(drawing.top(), "anchors");
  const id = codeFor(name, ["enrollment", ...anchors.map((anchor) => anchor.id)], "event");
  drawing.write(drawing.top(), { anchors: [...anchors, { id, name }] });
  return id;
}
