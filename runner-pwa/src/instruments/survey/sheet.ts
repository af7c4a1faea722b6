import { type Fault, faultOf } from "./checks";
import { holds } from "./conditions";
import { type Answers, type Element, isAsked, isBlank, isSame, questionsIn, questionsOf, type Survey } from "./model";

/** A question that is hidden or closed is never required. */
export interface State {
  visible: boolean;
  enabled: boolean;
  required: boolean;
  fault?: Fault;
}

/** A change of one answer. Null clears it. */
export interface Edit {
  name: string;
  value: unknown;
  cause: "entered" | "default" | "hidden";
}

/** A survey with answers filled in. It never changes: answering gives the next sheet. */
export class Sheet {
  private readonly values: Map<string, unknown>;
  private readonly states = new Map<Element, State>();

  /** Drops the answers to hidden questions, until that hides no more. The server does the same. */
  constructor(
    readonly survey: Survey,
    given: Iterable<[string, unknown]>,
  ) {
    this.values = new Map([...given].filter(([, value]) => !isBlank(value)));
    let before: number;
    do {
      before = this.values.size;
      for (const { page } of survey.timeline) this.walk(page, true, true);
    } while (this.values.size < before);
  }

  static blank(survey: Survey): Sheet {
    return new Sheet(survey, []).withDefaults(() => true);
  }

  get answers(): Answers {
    return this.values;
  }

  stateOf(element: Element): State {
    return this.states.get(element) ?? { visible: false, enabled: false, required: false };
  }

  /** False for a page or a panel in which everything is hidden. */
  shows(element: Element): boolean {
    const leaf = isAsked(element) || element.type === "html";
    return this.stateOf(element).visible && (leaf || (element.elements ?? []).some((child) => this.shows(child)));
  }

  hasFaultIn(element: Element): boolean {
    return Boolean(this.stateOf(element).fault) || (element.elements ?? []).some((child) => this.hasFaultIn(child));
  }

  with(name: string, value: unknown): Sheet {
    const next = new Sheet(this.survey, new Map(this.values).set(name, value));
    return next.withoutStuck().withDefaults((element) => !this.stateOf(element).visible);
  }

  /** What changed on the way from `earlier`, when the question `entered` was answered. */
  editsSince(earlier: Answers, entered?: string): Edit[] {
    return questionsOf(this.survey)
      .filter(({ name }) => !isSame(earlier.get(name), this.values.get(name)))
      .map(({ name }): Edit => {
        const value = this.values.get(name) ?? null;
        return { name, value, cause: name === entered ? "entered" : value === null ? "hidden" : "default" };
      })
      .sort((one, other) => Number(other.name === entered) - Number(one.name === entered));
  }

  /** A faulty answer to a closed question could never be mended, so it goes. */
  private withoutStuck(): Sheet {
    const stuck = questionsOf(this.survey)
      .filter((element) => this.stateOf(element).fault && !this.stateOf(element).enabled)
      .map(({ name }) => name);
    const kept = [...this.values].filter(([name]) => !stuck.includes(name));
    return stuck.length > 0 ? new Sheet(this.survey, kept) : this;
  }

  /** A default is filled in when its question comes into view. */
  private withDefaults(wasHidden: (element: Element) => boolean): Sheet {
    let sheet: Sheet = this;
    for (const element of questionsOf(this.survey)) {
      const { name, question } = element;
      const appears = wasHidden(element) && sheet.stateOf(element).visible;
      if (appears && question.default_value !== undefined && !sheet.values.has(name)) {
        sheet = new Sheet(this.survey, [...sheet.values, [name, question.default_value]]);
      }
    }
    return sheet;
  }

  private walk(element: Element, visibleAround: boolean, enabledAround: boolean): void {
    const { values } = this;
    const visible = visibleAround && (!element.visible_if || holds(element.visible_if, values));
    const enabled = enabledAround && (!element.enable_if || holds(element.enable_if, values));
    const required = visible && enabled && element.required !== undefined && holds(element.required, values);
    const state: State = { visible, enabled, required };
    this.states.set(element, state);
    for (const child of element.elements ?? []) this.walk(child, visible, enabled);
    if (isAsked(element) && !visible) values.delete(element.name);
    if (required && this.isUnanswered(element)) {
      state.fault = { kind: "required" };
    } else if (isAsked(element) && visible && (enabled || values.has(element.name))) {
      state.fault = faultOf(element.question, values.get(element.name), values);
    }
  }

  /** A group with nothing to answer in it cannot be held to an answer. */
  private isUnanswered(element: Element): boolean {
    const inside = questionsIn(element);
    const open = inside.some((one) => this.stateOf(one).visible && this.stateOf(one).enabled);
    return open && !inside.some(({ name }) => this.values.has(name));
  }
}
