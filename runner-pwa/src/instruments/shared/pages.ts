import HtmlButtonResponse from "@jspsych/plugin-html-button-response";
import { h } from "../../ui/dom";

export interface Page {
  title: string;
  paragraphs: string[];
  /** Shown only where there is likely to be a keyboard. */
  keys?: string | undefined;
  /** The last is the one to take by default. */
  buttons: string[];
}

/** A jsPsych trial that shows text until a button is chosen. The page is written when its turn comes. */
export function pageTrial(root: HTMLElement, page: () => Page, onChoice: (index: number) => void = () => {}) {
  return {
    type: HtmlButtonResponse,
    css_classes: "task-page",
    stimulus: () => {
      const { title, paragraphs, keys } = page();
      const text = h("div", {}, h("h1", { tabindex: "-1" }, title), ...paragraphs.map((p) => h("p", {}, p)));
      if (keys) text.append(h("p", { class: "task-keys-help" }, keys));
      return text.innerHTML;
    },
    choices: () => page().buttons,
    button_layout: "flex",
    button_html: (label: string) => h("button", { type: "button", class: "task-action" }, label).outerHTML,
    on_load: () => root.querySelector("h1")?.focus(),
    on_finish: (data: { response?: number }) => onChoice(data.response ?? -1),
  };
}
