import { button, h, tick } from "../../ui/dom";
import type { Language } from "../instrument";
import { inLanguage } from "../language";
import type { Item } from "./item";
import { texts } from "./texts";

interface Setting {
  container: HTMLElement;
  language: Language;
  signal: AbortSignal;
  first: boolean;
  skippable: boolean;
}

/** The second half of a double tap must not skip the question that has only just appeared. */
const SETTLE_MS = 400;

/** Gives the chosen option's position, or null for a skip. An answer is final, so choosing and going on are two steps. */
export function ask(item: Item, { container, language, signal, first, skippable }: Setting): Promise<number | null> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const abort = () => reject(signal.reason);
    signal.addEventListener("abort", abort, { once: true });
    const finish = (response: number | null) => {
      signal.removeEventListener("abort", abort);
      resolve(response);
    };
    const words = texts[language];
    const lang = [language, "en", "fr", "es"].find((candidate) => candidate in item.text);
    const heading = h("h1", { id: "cat-question", tabindex: -1, lang }, inLanguage(item.text, language));
    const options = item.options.map(({ text }) => ({ text, radio: h("input", { type: "radio", name: "answer" }) }));
    const next = h("button", { type: "submit", class: "primary", disabled: true }, words.next);
    const shownAt = performance.now();
    const skip = button(words.skip, "quiet", () => performance.now() - shownAt > SETTLE_MS && finish(null));
    const form = h(
      "form",
      { class: "page" },
      first && h("p", { class: "aside" }, words.intro),
      heading,
      h(
        "div",
        { role: "radiogroup", "aria-labelledby": heading.id, lang },
        ...options.map(({ text, radio }) => tick(inLanguage(text, language), radio)),
      ),
      h("div", { class: "actions" }, next, skippable && skip),
    );
    form.addEventListener("change", () => {
      next.disabled = false;
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const chosen = options.findIndex(({ radio }) => radio.checked);
      if (chosen >= 0) finish(chosen);
    });
    container.replaceChildren(h("div", { class: "cat" }, form));
    heading.focus({ preventScroll: true });
  });
}
