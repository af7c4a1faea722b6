import AxeBuilder from "@axe-core/playwright";
import { type BrowserContext, test as base, devices, expect, type Page } from "@playwright/test";
import { Api, type Username } from "./api";
import { runningDemo } from "./server";
import { createStudy, type Study, type StudyOptions } from "./study";

export { passwordOf } from "./api";
export { SHORT_BATTERY, TWO_VISITS } from "./study";
export { expect };

export interface Email {
  to: string;
  subject: string;
  text: string;
  links: string[];
}

interface Fixtures {
  /** A phone-sized page in a browser profile of its own, for the participant. */
  phone: Page;
  /** Signs `page` in, without the form. */
  signIn(username: Username): Promise<void>;
  apiAs(username: Username): Promise<Api>;
  newStudy(options?: StudyOptions): Promise<Study>;
  inbox: {
    /** Newest first, after all that is due has been sent. */
    sentTo(address: string): Promise<Email[]>;
    /** From the newest email. */
    linkFor(address: string): Promise<string>;
  };
  /** The server's clock, which a worker's tests share and which only goes forward: count from `now()`, not from today. */
  serverClock: {
    now(): Promise<Date>;
    /** By an ISO duration such as `P3D`. Timers on the way have fired when it returns. */
    advance(by: string): Promise<void>;
    advanceTo(instant: Date | string): Promise<void>;
  };
}

/** Lets the test use the profile, and then fails it if a page threw or broke the content security policy. */
async function watching(context: BrowserContext, use: () => Promise<void>) {
  const faults: string[] = [];
  context.on("weberror", (thrown) => faults.push(String(thrown.error().stack)));
  context.on("console", (message) => {
    if (message.type() === "error" && message.text().includes("Content Security Policy")) {
      faults.push(message.text());
    }
  });
  await use();
  expect(faults, "errors in the page").toEqual([]);
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  baseURL: ({}, use) => use(runningDemo().url),

  context: ({ context }, use) => watching(context, () => use(context)),

  phone: async ({ browser }, use) => {
    const context = await browser.newContext(devices["Pixel 7"]);
    await watching(context, async () => use(await context.newPage()));
    await context.close();
  },

  signIn: ({ page }, use) =>
    use(async (username) => {
      await Api.signIn(page.request, username);
    }),

  apiAs: ({ playwright, baseURL }, use) =>
    use(async (username) => Api.signIn(await playwright.request.newContext({ baseURL }), username)),

  newStudy: ({ apiAs }, use) =>
    use(async (options = {}) => createStudy(await apiAs("admin"), await apiAs("study-admin"), options)),

  serverClock: async ({ apiAs }, use) => {
    const api = await apiAs("admin");
    await use({
      now: async () => new Date((await api.get<{ now: string }>("/api/demo")).now),
      advance: (by) => api.post("/api/demo/clock", { by }),
      advanceTo: (to) => api.post("/api/demo/clock", { to }),
    });
  },

  inbox: async ({ apiAs, serverClock }, use) => {
    const api = await apiAs("admin");
    const sentTo = async (address: string) => {
      await serverClock.advance("PT0S");
      return (await api.get<{ items: Email[] }>(`/api/demo/inbox?to=${encodeURIComponent(address)}`)).items;
    };
    await use({
      sentTo,
      async linkFor(address) {
        const link = (await sentTo(address))[0]?.links[0];
        if (!link) {
          throw new Error(`No link has been sent to ${address}`);
        }
        return link;
      },
    });
  },
});

/** Fails on anything that axe rates serious or critical, in the whole page or in what a selector finds. */
export async function expectAccessible(page: Page, within?: string): Promise<void> {
  // Text that is fading in has too little contrast.
  await page.waitForFunction(() =>
    document
      .getAnimations()
      .every((one) => one.playState !== "running" || one.effect?.getTiming().iterations === Number.POSITIVE_INFINITY),
  );
  // The legacy mode skips only frames of other origins, which the apps have none of, and saves opening a second page.
  // Sending axe to the page costs more than most checks, so one that has it already keeps it.
  const loaded = page.frames().length === 1 && (await page.evaluate(() => "axe" in window));
  const axe = new AxeBuilder({ page, axeSource: loaded ? ";" : undefined })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] });
  const { violations } = await (within ? axe.include(within) : axe).analyze();
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
  expect(serious, `accessibility of ${page.url()}`).toEqual([]);
}
