export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

/** Builds an element. Strings become text nodes, so no text is ever read as markup. */
export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

export function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

export type Look = "primary" | "secondary" | "quiet";

export function button(label: string, look: Look, onPress: () => unknown): HTMLButtonElement {
  const element = h("button", { type: "button", class: look }, label);
  element.addEventListener("click", onPress);
  return element;
}

/** A blank line separates paragraphs. */
export function paragraphs(text: string): HTMLElement[] {
  return text.split(/\r?\n\s*\n/).map((paragraph) => h("p", { class: "written" }, paragraph.trim()));
}

export function field(label: string, input: HTMLElement, hint?: string): HTMLElement {
  return h("label", { class: "field" }, h("span", {}, label), hint && h("small", {}, hint), input);
}

export function tick(label: string, input: HTMLInputElement): HTMLElement {
  return h("label", { class: "tick" }, input, h("span", {}, label));
}

/** Submits once at a time. What `submit` returns is shown as the reason it did not work. */
export function form(label: string, fields: Child[], submit: () => Promise<string | undefined>): HTMLFormElement {
  const problem = h("p", { class: "problem", role: "alert" });
  const send = h("button", { type: "submit", class: "primary" }, label);
  const element = h("form", {}, ...fields, problem, send);
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (send.ariaDisabled === "true") return;
    send.ariaDisabled = "true";
    problem.textContent = "";
    try {
      problem.textContent = (await submit()) ?? "";
    } finally {
      send.ariaDisabled = null;
    }
  });
  return element;
}

export function download(content: Blob, fileName: string): void {
  const href = URL.createObjectURL(content);
  h("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
