import type { Page } from "@playwright/test";

export type Hands = "keyboard" | "touch" | "mouse";

/** Shorter than any stimulus that a script must see, and than any response time that it asks for. */
const STEP_MS = 96;
const PATIENCE_MS = 30_000;

/**
 * A participant who knows only what is on the screen. With the page's clock paused, time passes only when
 * they wait, so every response time is exactly what the script asked for.
 */
export class Player {
  /** Called wherever there is something new to see. If the name ends in `-still`, time may pass meanwhile. */
  onView: (name: string) => Promise<void> = async () => {};

  constructor(
    readonly page: Page,
    readonly hands: Hands,
    private readonly clock: "paused" | "running" = "running",
  ) {}

  async wait(ms: number): Promise<void> {
    await (this.clock === "paused" ? this.page.clock.runFor(ms) : this.page.waitForTimeout(ms));
  }

  async until(selector: string): Promise<void> {
    if (this.clock === "running") {
      return this.page.locator(selector).first().waitFor({ state: "attached", timeout: PATIENCE_MS });
    }
    for (let waited = 0; !(await this.sees(selector)); waited += STEP_MS) {
      if (waited > PATIENCE_MS) throw new Error(`${selector} never appeared`);
      await this.wait(STEP_MS);
    }
  }

  /** Reads a page of text and takes its default button. */
  async goOn(name?: string): Promise<void> {
    await this.until(".task-action");
    await this.watchOnsets();
    if (name) await this.onView(name);
    await this.activate(".task-action:last-child");
  }

  async activate(selector: string): Promise<void> {
    const target = this.page.locator(selector);
    await (this.hands === "keyboard" ? target.press("Enter") : this.hands === "touch" ? target.tap() : target.click());
  }

  trial(index: number): Promise<void> {
    return this.until(`[data-trial="${index}"]`);
  }

  /** Waits until this long after the latest stimulus appeared. */
  async think(ms: number): Promise<void> {
    const since = await this.page.evaluate(() => performance.now() - Number(document.body.dataset.onset));
    await this.wait(Math.max(0, ms - since));
  }

  /** Presses a response button, or the key that stands for it. */
  async press(value: string, key = value): Promise<void> {
    if (this.hands === "keyboard") return this.page.keyboard.press(key);
    const { x, y } = await this.centreOf(`.task-key:is([value="${value}"], [data-choice="${value}"])`);
    await (this.hands === "touch" ? this.page.touchscreen.tap(x, y) : this.page.mouse.click(x, y));
  }

  /** Presses a button of a board; a keyboard gets there by its arrows. */
  async pick(value: string): Promise<void> {
    if (this.hands !== "keyboard") return this.press(value);
    const wanted = `.task-board [value="${value}"]`;
    const goal = await this.centreOf(wanted);
    const visits = new Map<string, number>();
    if (!(await this.sees(".task-board :focus"))) await this.page.keyboard.press("ArrowDown");
    while (!(await this.sees(`${wanted}:focus`))) {
      const { x, y } = await this.centreOf(".task-board :focus");
      const arrows = Object.entries({ Right: goal.x - x, Left: x - goal.x, Down: goal.y - y, Up: y - goal.y });
      // Each return to a button tries its next arrow, which in the end leads everywhere.
      const returns = visits.get(`${x} ${y}`) ?? 0;
      visits.set(`${x} ${y}`, returns + 1);
      const [arrow] = arrows.sort((a, b) => b[1] - a[1])[returns % arrows.length] ?? [];
      await this.page.keyboard.press(`Arrow${arrow}`);
    }
    await this.page.keyboard.press("Space");
  }

  /** The text, or an attribute, of everything that matches. */
  read(selector: string, attribute?: string): Promise<string[]> {
    return this.page.evaluate(
      ([query, name]) =>
        [...document.querySelectorAll(query)].map(
          (found) => (name ? found.getAttribute(name) : found.textContent) ?? "",
        ),
      [selector, attribute] as const,
    );
  }

  async first(selector: string, attribute?: string): Promise<string> {
    const [found] = await this.read(selector, attribute);
    if (found === undefined) throw new Error(`${selector} is not on the screen`);
    return found;
  }

  async sees(selector: string): Promise<boolean> {
    return (await this.read(selector)).length > 0;
  }

  private centreOf(selector: string): Promise<{ x: number; y: number }> {
    return this.page.evaluate((query) => {
      const box = document.querySelector(query)?.getBoundingClientRect();
      if (!box) throw new Error(`${query} is not on the screen`);
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    }, selector);
  }

  private watchOnsets(): Promise<void> {
    return this.page.evaluate(() => {
      const { body } = document;
      if (body.dataset.onset) return;
      const note = () => body.setAttribute("data-onset", String(performance.now()));
      note();
      new MutationObserver(note).observe(body, { subtree: true, attributeFilter: ["data-trial"] });
    });
  }
}
