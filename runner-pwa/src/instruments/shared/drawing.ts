type Attributes = Record<string, string>;

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Node[]
): SVGElementTagNameMap[K] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** A line drawing in a square of 100 units. */
export function drawing(path: string, attributes: Attributes = {}): SVGSVGElement {
  const own = { class: "task-drawing", viewBox: "0 0 100 100", "aria-hidden": "true" };
  return svg("svg", { ...own, ...attributes }, svg("path", { d: path }));
}
