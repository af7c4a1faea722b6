import type { Page } from "@playwright/test";

export const SCREENS = [
  { width: 320, height: 568 },
  { width: 568, height: 320 },
  { width: 768, height: 1024 },
  { width: 1024, height: 768 },
];

/** What is wrong with how a task sits on the screen: scrolling, parts out of sight, keys too small or overlapping. */
export function misfits(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const all = (selector: string) => [...document.querySelectorAll(selector)];
    const name = (element: Element) => `${element.tagName}.${element.getAttribute("class")} "${element.textContent}"`;
    const scrolls = (element: Element) =>
      element.scrollHeight > element.clientHeight + 1 || element.scrollWidth > element.clientWidth + 1;
    const outside = (element: Element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      return left < -1 || top < -1 || right > innerWidth + 1 || bottom > innerHeight + 1;
    };
    const keys = all(".task button").map((button) => ({ button, box: button.getBoundingClientRect() }));
    const overlap = (a: DOMRect, b: DOMRect) =>
      a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return [
      ...all("html, main, .task, .jspsych-content, .task-status, .task button")
        .filter(scrolls)
        .map((found) => `${name(found)} scrolls`),
      ...all(".task *")
        .filter(outside)
        .map((found) => `${name(found)} is off the screen`),
      ...keys.filter(({ box }) => Math.min(box.width, box.height) < 36).map(({ button }) => `${name(button)} is small`),
      ...keys
        .filter(({ box }) => keys.some((other) => overlap(box, other.box)))
        .map(({ button }) => `${name(button)} overlaps`),
    ];
  });
}
