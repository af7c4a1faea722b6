import { button, type Child, h, type Look } from "./dom";

/** A titled page. Focus moves to its heading, so that a screen reader announces it. */
export function showIn(parent: HTMLElement, title: string, ...content: Child[]): void {
  const heading = h("h1", { tabindex: -1 }, title);
  parent.replaceChildren(h("div", { class: "page" }, heading, ...content));
  parent.scrollTo(0, 0);
  heading.focus({ preventScroll: true });
}

/** Replaces the whole screen. The title bar and the browser's history only ever say "Studyloom". */
export function show(title: string, ...content: Child[]): void {
  const main = h("main");
  document.body.replaceChildren(main);
  scrollTo(0, 0);
  showIn(main, title, ...content);
}

export type Choice<T> = [label: string, look: Look, value: T];

export function choices<T>(options: Choice<T>[], choose: (value: T) => void): HTMLElement {
  return h(
    "div",
    { class: "actions" },
    ...options.map(([label, look, value]) => button(label, look, () => choose(value))),
  );
}

/** Shows a screen and gives the value of the button that is pressed. */
export function ask<const T>(title: string, content: Child[], options: Choice<T>[]): Promise<T> {
  return new Promise((resolve) => show(title, ...content, choices(options, resolve)));
}

/** Asks over the current screen. Escape, like the first button, means no. */
export function confirm(title: string, text: string, no: string, yes: string): Promise<boolean> {
  return new Promise((resolve) => {
    const dialog = h("dialog", { "aria-labelledby": "question" }, h("h2", { id: "question" }, title), h("p", {}, text));
    const options: Choice<string>[] = [
      [no, "primary", "no"],
      [yes, "secondary", "yes"],
    ];
    dialog.append(choices(options, (answer) => dialog.close(answer)));
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    });
    document.body.append(dialog);
    dialog.showModal();
  });
}
