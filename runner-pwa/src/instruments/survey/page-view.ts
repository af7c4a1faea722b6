import { h } from "../../ui/dom";
import { controlFor } from "./controls";
import { safeHtml } from "./html";
import { type Asked, type Element, isAsked, isBlank, isSame, say } from "./model";
import type { Sheet, State } from "./sheet";
import { explain, textsIn } from "./texts";
import "./survey.css";

export interface Listener {
  /** Text that is still being typed. */
  typing(name: string, value: unknown): void;
  answered(name: string, value: unknown): void;
}

let serial = 0;

/** One page's questions on the screen. It holds no answers: it reports them, and shows the sheet that it is given. */
export class PageView {
  readonly node: HTMLElement;
  private readonly updates: ((sheet: Sheet) => void)[] = [];
  /** Faults are shown only once the participant has tried to go on. */
  private judged = false;

  constructor(
    page: Element,
    private readonly language: string,
    private readonly listener: Listener,
  ) {
    this.node = h("div", { class: "survey-questions" }, this.group({ ...page, title: undefined }, page));
  }

  show(sheet: Sheet): void {
    for (const update of this.updates) update(sheet);
  }

  /** Marks every fault, and takes the participant to the first. */
  showFaults(sheet: Sheet): void {
    this.judged = true;
    this.show(sheet);
    const first = this.node.querySelector(".faulty");
    first?.querySelector<HTMLElement>(":is(input, select, textarea):enabled")?.focus({ preventScroll: true });
    first?.scrollIntoView({ block: "start" });
  }

  private element(element: Element): HTMLElement {
    if (isAsked(element)) return this.question(element);
    if (element.type !== "html") return this.group(element, element);
    const node = h("div", { class: "survey-html" }, ...safeHtml(say(element.html, this.language)));
    this.updates.push((sheet) => {
      node.hidden = !sheet.shows(element);
    });
    return node;
  }

  private group(wording: Element, element: Element): HTMLElement {
    const frame = this.frame(wording, true, `survey-${serial++}`);
    frame.node.classList.add(`survey-${element.type}`);
    frame.node.append(...(element.elements ?? []).map((child) => this.element(child)));
    this.updates.push((sheet) => frame.show(sheet.shows(element), sheet.stateOf(element)));
    return frame.node;
  }

  private question(element: Asked): HTMLElement {
    const { name, question } = element;
    const texts = textsIn(this.language);
    const id = `survey-${serial++}`;
    const control = controlFor(element, id, this.language);
    const hint = question.value_type === "codeset" ? { default: texts.several } : undefined;
    const frame = this.frame({ ...element, description: element.description ?? hint }, control.grouped, id);
    const clear = h("button", { type: "button", class: "survey-clear" }, texts.clear);
    const clearable = control.grouped && question.value_type !== "codeset";
    frame.node.classList.add("survey-question");
    frame.node.append(control.node, ...(clearable ? [clear] : []));

    const described = control.grouped ? frame.node : control.node;
    described.setAttribute("aria-describedby", `${id}-about ${id}-fault`);
    control.node.addEventListener("change", ({ target }) => this.listener.answered(name, control.read(target)));
    if (!question.choices) control.node.addEventListener("input", () => this.listener.typing(name, control.read()));
    clear.addEventListener("click", () => {
      control.node.querySelector("input")?.focus();
      this.listener.answered(name, null);
    });

    this.updates.push((sheet) => {
      const [state, value] = [sheet.stateOf(element), sheet.answers.get(name)];
      const shown = control.read();
      if (!isSame(isBlank(shown) ? undefined : shown, value)) control.write(value);
      const faulty = frame.show(state.visible, state);
      described.toggleAttribute("disabled", !state.enabled);
      if (!control.grouped) control.node.setAttribute("aria-invalid", String(faulty));
      // It keeps its room, so that the next question does not move from under the finger.
      clear.hidden = state.required || !state.enabled;
      clear.style.visibility = value === undefined ? "hidden" : "";
    });
    return frame.node;
  }

  /** A title, a description and a place for a fault. */
  private frame(element: Element, grouped: boolean, id: string) {
    const { language } = this;
    const title = say(element.title, language);
    const mark = h("span", { class: "survey-required" }, ` (${textsIn(language).required})`);
    const fault = h("p", { id: `${id}-fault`, class: "survey-fault" });
    const heading = h(
      grouped ? "legend" : "label",
      { class: "survey-title", for: grouped ? undefined : id },
      title,
      mark,
    );
    const about = h("p", { id: `${id}-about`, class: "survey-about" }, say(element.description, language));
    const node = h(grouped && title ? "fieldset" : "div", {}, title && heading, about, fault);
    const show = (visible: boolean, state: State): boolean => {
      const shown = this.judged ? state.fault : undefined;
      node.hidden = !visible;
      mark.hidden = !state.required;
      fault.textContent = shown ? explain(shown, language) : "";
      return node.classList.toggle("faulty", shown !== undefined);
    };
    return { node, show };
  }
}
