type Attributes = Record<string, string>;

/** Children given as strings become text nodes, never markup. */
export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Node[]
): SVGElementTagNameMap[K] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** A line drawing in a square of 100 units. */
export function drawing(path: string, attributes: Attributes = {}): SVGSVGElement {
  const own = { class: "task-drawing", viewBox: "0 0 100 100", "aria-hidden": "true" };
  return svg("svg", { ...own, ...attributes }, svg("path", { d: path }));
}

function filled<E extends Element>(element: E, attributes: Attributes, children: (Node | string)[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}
