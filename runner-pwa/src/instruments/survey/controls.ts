/** The browser's own inputs, which every phone and screen reader knows. */
import { h } from "../../ui/dom";
import { MAX_TEXT_LENGTH } from "./checks";
import { type Asked, type Choice, say } from "./model";
import { textsIn } from "./texts";

export interface Control {
  node: HTMLElement;
  /** Several inputs, which need a fieldset around them. */
  grouped: boolean;
  /** `changed` is the input that was just used. */
  read(changed?: EventTarget | null): unknown;
  write(value: unknown): void;
}

export function controlFor(element: Asked, id: string, language: string): Control {
  if (element.type === "dropdown") return list(element, id, language);
  return element.question.choices ? options(element, id, language) : typed(element, id, language);
}

function labelOf(choice: Choice, language: string): string {
  return say(choice.text, language) || String(choice.value);
}

function options({ type, question }: Asked, id: string, language: string): Control {
  const several = question.value_type === "codeset";
  const entries = (question.choices ?? []).map((choice) => ({
    choice,
    label: labelOf(choice, language),
    input: h("input", { type: several ? "checkbox" : "radio", name: id }),
  }));
  const inRow = (type === "rating" || type === "boolean") && entries.every(({ label }) => label.length <= 4);
  const [low, high] = [say(question.low_label, language), say(question.high_label, language)];
  const end = (entry: (typeof entries)[number] | undefined, text: string) =>
    h("span", {}, text && `${entry?.label}: ${text}`);
  const labels = entries.map(({ input, label }) => h("label", { class: "survey-option" }, input, h("span", {}, label)));
  const node = h(
    "div",
    {},
    h("div", { class: inRow ? "survey-options in-row" : "survey-options" }, ...labels),
    (low || high) && h("p", { class: "survey-ends" }, end(entries[0], low), end(entries.at(-1), high)),
  );
  return {
    node,
    grouped: true,
    read(changed) {
      const ticked = entries.filter(({ input }) => input.checked);
      if (!several) return ticked[0]?.choice.value;
      const last = ticked.find(({ input }) => input === changed);
      const kept = last?.choice.exclusive ? [last] : ticked.filter(({ choice }) => !(last && choice.exclusive));
      return kept.map(({ choice }) => choice.value);
    },
    write(value) {
      for (const { choice, input } of entries) input.checked = [value].flat().includes(choice.value);
    },
  };
}

function list({ question }: Asked, id: string, language: string): Control {
  const choices = question.choices ?? [];
  const none = h("option", {}, say(question.placeholder, language) || textsIn(language).choose);
  const node = h("select", { id }, none, ...choices.map((choice) => h("option", {}, labelOf(choice, language))));
  return {
    node,
    grouped: false,
    read: () => choices[node.selectedIndex - 1]?.value,
    write(value) {
      node.selectedIndex = choices.findIndex((choice) => choice.value === value) + 1;
    },
  };
}

function typed({ type, question }: Asked, id: string, language: string): Control {
  const numeric = question.input_type === "number";
  const range = question.checks?.find(({ kind }) => kind === "range");
  const placeholder = say(question.placeholder, language) || undefined;
  const common = { id, placeholder, maxlength: MAX_TEXT_LENGTH, autocomplete: "off" };
  const node =
    type === "comment"
      ? h("textarea", { ...common, rows: 3 })
      : h("input", {
          ...common,
          // A number input hides what it cannot read, and a phone's decimal keypad has no minus.
          type: numeric ? "text" : question.input_type,
          inputmode: numeric && Number(range?.min) >= 0 ? "decimal" : undefined,
          ...(numeric ? {} : { min: range?.min, max: range?.max }),
        });
  return {
    node,
    grouped: false,
    read() {
      if (node.validity.badInput) return "incomplete";
      const text = node.value.replaceAll("\0", "").trim();
      // In English a comma may group thousands, so it is not taken for a point.
      const number = language === "en" ? text : text.replace(",", ".");
      return numeric && /^[+-]?(\d+\.?\d*|\.\d+)$/.test(number) ? Number(number) : text;
    },
    write(value) {
      node.value = String(value ?? "");
    },
  };
}
