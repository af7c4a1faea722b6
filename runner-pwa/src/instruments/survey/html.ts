const TAGS = new Set(
  "p br hr div span b strong i em u small sub sup blockquote ul ol li table thead tbody tr th td a img".split(" "),
);

/**
 * Builds a designer's HTML anew from what formats text. The server has cleaned it already; this does not rely on that.
 */
export function safeHtml(html: string): Node[] {
  return [...new DOMParser().parseFromString(html, "text/html").body.childNodes].flatMap(copy);
}

function copy(node: Node): Node[] {
  if (node.nodeType === Node.TEXT_NODE) return [document.createTextNode(node.textContent ?? "")];
  if (!(node instanceof HTMLElement)) return [];
  // The page has its own h1, and a designer's levels rarely follow on from it.
  const tag = /^h\d$/.test(node.localName) ? "h2" : node.localName;
  if (tag !== "h2" && !TAGS.has(tag)) return [];
  const element = document.createElement(tag);
  const [href, src] = [node.getAttribute("href") ?? "", node.getAttribute("src") ?? ""];
  if (element instanceof HTMLAnchorElement && /^(https?|mailto|tel):/i.test(href)) {
    Object.assign(element, { href, target: "_blank", rel: "noopener noreferrer" });
  } else if (element instanceof HTMLImageElement) {
    if (!/^data:image\//i.test(src)) return [];
    Object.assign(element, { src, alt: node.getAttribute("alt") ?? "" });
  } else if (element instanceof HTMLTableCellElement && node instanceof HTMLTableCellElement) {
    Object.assign(element, { colSpan: node.colSpan, rowSpan: node.rowSpan });
  }
  element.append(...[...node.childNodes].flatMap(copy));
  return [element];
}
