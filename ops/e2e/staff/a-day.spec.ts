import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "../harness";
import { Api, type Username } from "../harness/api";
import { arrive, demoStudy } from "./demo";
import { button, field, fromMenu, goTo, look, submit } from "./screens";

// These read the demo study, whose figures move with the clock that other tests advance. So they compare pages with
// each other, and the engine's tests hold the exact values.

const title = (page: Page) => page.getByRole("heading", { level: 1 });
const table = (page: Page, name: string) => page.getByRole("table", { name, exact: true });
const column = (rows: Locator, number: number) => rows.locator(`tbody td:nth-child(${number})`);
const tile = (page: Page, name: string) => page.getByRole("group", { name, exact: true }).getByRole("link").first();

/** Follows a figure, and expects the list to say that it has as many rows. */
async function follow(page: Page, figure: Locator, noun: string): Promise<number> {
  const shown = /[\d,]+/.exec(await figure.innerText())?.[0] ?? "none";
  await figure.click();
  await expect(page.getByRole("main").getByText(new RegExp(`^${shown} ${noun}s?\\b`))).toBeVisible();
  return Number(shown.replaceAll(",", ""));
}

async function exportedRows(page: Page, kind: string): Promise<number> {
  const download = page.waitForEvent("download");
  await fromMenu(page, "Export CSV", kind);
  const lines = readFileSync(await (await download).path(), "utf8").trim();
  return lines.split("\r\n").length - 1;
}

/** Tabs on until the element has the focus, and presses Enter there. */
async function pressByKeyboard(page: Page, target: Locator): Promise<void> {
  await expect(target).toBeVisible();
  const element = await target.elementHandle();
  for (let stops = 0; stops < 150 && !(await element?.evaluate((one) => one === document.activeElement)); stops++) {
    await page.keyboard.press("Tab");
  }
  await expect(target).toBeFocused();
  await page.keyboard.press("Enter");
}

test("a coordinator goes from tasks to a participant's scores and session by keyboard alone", async ({ page }) => {
  await arrive(page, "coordinator", "Tasks");
  await pressByKeyboard(page, page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Overview" }));
  await expect(page.getByText(/^Toronto, as of .* E[SD]T$/)).toBeVisible();
  await expect(table(page, "Sites compared")).toHaveCount(0);

  await pressByKeyboard(page, tile(page, "Enrolled"));
  const participants = table(page, "Participants");
  await pressByKeyboard(page, button(participants, "Adherence"));
  await expect(participants.locator("[aria-sort=ascending]")).toHaveText("Adherence");
  await page.keyboard.press("Enter");
  await expect(participants.locator("[aria-sort=descending]")).toHaveText("Adherence");
  await expect(async () => {
    const rates = (await column(participants, 6).allInnerTexts()).map((text) => Number.parseInt(text, 10) || 0);
    expect(rates).toEqual(rates.toSorted((a, b) => b - a));
    expect(rates[0]).toBeGreaterThan(0);
  }).toPass();
  expect(new Set(await column(participants, 3).allInnerTexts())).toEqual(new Set(["Toronto"]));
  await look(page, "participants");

  await pressByKeyboard(page, participants.getByRole("link").first());
  await pressByKeyboard(page, page.getByRole("tab", { name: "Calendar" }));
  await page.keyboard.press("ArrowRight");
  const point = page.getByRole("group", { name: "Correct over time" }).getByRole("link").first();
  const score = (await point.getAttribute("aria-label"))?.match(/: (\d+)/)?.[1];
  await look(page, "scores");
  await pressByKeyboard(page, point);
  await pressByKeyboard(page, button(page, "List trials").first());
  const trials = page.getByRole("table", { name: /^Trials of/ });
  await expect(trials.getByRole("cell", { name: "Correct", exact: true })).toHaveCount(Number(score));
  await page.keyboard.press("Enter");
  await look(page, "session");
});

test("an investigator compares sites on a tablet, and each figure leads to its rows", async ({ page }) => {
  await page.setViewportSize({ width: 820, height: 1100 });
  await arrive(page, "investigator", "Overview");
  await expect(table(page, "Sites compared")).toBeVisible();
  await look(page, "overview");
  const figures: [Locator, string][] = [
    [tile(page, "Overdue windows"), "window"],
    [tile(page, "Upcoming windows"), "window"],
    [tile(page, "Flagged sessions"), "session"],
    [page.getByRole("link", { name: /^\d+ enrolled: Madrid/ }), "participant"],
    [page.getByRole("region", { name: "Enrolment" }).getByRole("link").first(), "participant"],
  ];
  for (const [figure, noun] of figures) {
    await follow(page, figure, noun);
    await page.goBack();
  }
  const done = await follow(
    page,
    table(page, "Completion by visit").getByRole("link", { name: /done: Baseline/ }),
    "window",
  );
  expect(done).toBeGreaterThan(0);
  expect(new Set(await column(table(page, "Windows"), 5).allInnerTexts())).toEqual(new Set(["Completed"]));
  await look(page, "windows");
  expect(await exportedRows(page, "Windows")).toBe(done);

  await expect(page.getByRole("navigation", { name: "Main" })).toBeHidden();
  await button(page, "Navigation").click();
  await goTo(page, "Live view");
  const steps = table(page, "Participants at each step");
  expect(await follow(page, steps.getByRole("link", { name: /completed: Baseline/ }), "window")).toBe(done);
  await page.goBack();
  const here = steps.getByRole("link", { name: / at Week 4$/ });
  const counted = Number(await here.innerText());
  await here.click();
  await expect(page.getByRole("dialog")).toContainText(counted ? `${counted} in all` : "None at present");
  await expect(page.getByRole("dialog").getByRole("link", { name: /^S-/ })).toHaveCount(counted);
});

test("a data manager narrows the sessions to a range of scores, and exports just those", async ({ page }) => {
  await arrive(page, "data-manager", "Overview");
  await tile(page, "Failed syncs").click();
  await expect(field(page, "Outcome")).toHaveValue("Failed");
  // The demo's pushes go out in the background after it has started.
  await expect(async () => {
    await page.reload();
    await expect(table(page, "Deliveries")).toContainText("REDCap has no record S-007", { timeout: 3000 });
  }).toPass();
  await page.goBack();
  const all = await follow(page, tile(page, "Sessions"), "session");

  await field(page, "Score").fill("Correct");
  await page
    .getByRole("option", { name: /: Correct$/ })
    .first()
    .click();
  await field(page, "Highest score").fill("45");
  await expect(page).toHaveURL(/max=45/);
  const sessions = table(page, "Sessions");
  await button(sessions, "Correct").click();
  await expect(async () => {
    const scores = (await column(sessions, 6).allInnerTexts()).map(Number);
    expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    expect(scores[0]).toBeLessThanOrEqual(45);
  }).toPass();
  const found = Number.parseInt(await page.getByText(/sessions? found/).innerText(), 10);
  expect(found).toBeLessThan(all);
  await look(page, "sessions");

  expect(await exportedRows(page, "Sessions")).toBe(found);
});

test("a site's monitor searches the trail, saves the search and finds nothing of another site", async ({
  page,
  apiAs,
}) => {
  const admin = await apiAs("study-admin");
  const study = await demoStudy(admin);
  const base = `/api/studies/${study.id}`;
  const [toronto, madrid] = ["TOR", "MAD"].map((code) => study.sites.find((site) => site.code === code)?.id);
  const username = `monitor-${randomUUID().slice(0, 8)}`;
  const { temporary_password } = await (await apiAs("admin")).post<{ temporary_password: string }>("/api/accounts", {
    username,
    name: "Site monitor",
  });
  await admin.post(`${base}/grants`, { username, role: "monitor", site_ids: [toronto] });
  const monitor = await Api.signIn(page.request, username as Username, temporary_password);
  await monitor.put("/api/me/password", { current_password: temporary_password, new_password: randomUUID() });
  type Sessions = { items: { id: string; participant_id: string; participant_code: string }[] };
  const [theirs] = (await admin.get<Sessions>(`${base}/sessions?site_id=${madrid}`)).items;
  const [ours] = (await admin.get<Sessions>(`${base}/sessions?site_id=${toronto}`)).items;
  const indexed = async (code?: string) => (await admin.get<{ total: number }>(`${base}/audit?q=${code}`)).total;
  for (const session of [theirs, ours]) {
    await expect.poll(() => indexed(session?.participant_code).catch(() => 0), { timeout: 120_000 }).toBeGreaterThan(0);
  }

  await page.goto("/");
  await expect(title(page)).toHaveText("Audit trail");
  await field(page, "Site").click();
  await expect(page.getByRole("option")).toHaveText([/^Toronto/]);
  await field(page, "Action").fill("enrolled");
  await page.getByRole("option", { name: /^Participant enrolled/ }).click();
  const entries = page.getByRole("status").filter({ hasText: /^[\d,]+ entr/ });
  const enrolled = (await monitor.get<{ total: number }>(`${base}/participants`)).total;
  await expect(entries).toHaveText(new RegExp(`^${enrolled} entries`));
  await fromMenu(page, "Saved searches", "Save this search");
  await submit(page, "Save", { Name: "Enrolments" });
  await look(page, "trail");

  await button(page, "Clear search").click();
  await field(page, "Search the trail").fill(theirs?.participant_code ?? "");
  await expect(page.getByText("No entry matches")).toBeVisible();
  await fromMenu(page, "Saved searches", "Enrolments");
  await expect(entries).toHaveText(new RegExp(`^${enrolled} entries`));

  await goTo(page, "Overview");
  await expect(tile(page, "Enrolled")).toHaveText(`Enrolled ${enrolled}`);
  await expect(page.getByRole("main")).not.toContainText("Madrid");
  const hidden = {
    [`windows?show=offered&site=${madrid}`]: "No such window",
    [`sessions/${theirs?.id}`]: "There is no such",
    [`participants/${theirs?.participant_id}`]: "There is no such participant.",
  };
  for (const [address, words] of Object.entries(hidden)) {
    await page.goto(`/studies/${study.id}/${address}`);
    await expect(page.getByRole("main")).toContainText(words);
  }
  await page.goto(`/studies/${study.id}/sessions/${ours?.id}`);
  await expect(page.getByRole("region", { name: "History" }).getByRole("row").nth(1)).toBeVisible();
});

test("an administrator checks on the server, and meets no participant", async ({ page, signIn, newStudy, inbox }) => {
  await inbox.linkFor((await (await newStudy()).enrol("S-001")).email);
  await signIn("admin");
  await page.goto("/studies");
  await goTo(page, "Operations");
  await expect(page.getByRole("region", { name: "Timers" })).toContainText("Longest wait");
  await expect(table(page, "Channels").getByRole("row", { name: /^Email/ })).not.toContainText("Not set up");
  await expect(page.getByRole("main")).not.toContainText(/S-\d/);
  await look(page, "operations");

  await table(page, "Channels")
    .getByRole("link", { name: /sent: Email/ })
    .click();
  const sent = page.getByRole("dialog", { name: "Email: sent" });
  await expect(sent.getByRole("row").nth(1)).toBeVisible();
  await expect(sent).not.toContainText(/S-\d|@/);
  await page.keyboard.press("Escape");

  // No job of a sound server fails on demand, so these replies are stood in for. OperationsTest has the real ones.
  let failed = ["101", "102", "103"].map((id) => ({
    id,
    process: "Window",
    step: "send_reminder",
    failed_at: "2027-01-05T16:05:00Z",
  }));
  await page.route("**/api/operations/failed-jobs?*", (route) =>
    route.fulfill({ json: { items: failed, page: 1, size: 10, total: failed.length } }),
  );
  await page.route("**/api/operations/failed-jobs/**", (route) => {
    const only = /(\d+)\/retry$/.exec(route.request().url())?.[1];
    const retried = failed.length;
    failed = failed.filter(({ id }) => only && id !== only);
    return route.fulfill(only ? { status: 204 } : { json: { retried } });
  });
  await page.reload();
  await button(page, "Retry job 102").click();
  await expect(column(table(page, "Failed jobs"), 1)).toHaveText([/Window: Send reminder.*101/, /103/]);
  await button(page, "Retry all").click();
  await expect(page.getByText("2 jobs will be tried again.")).toBeVisible();
  await expect(page.getByText("No job is waiting for a retry.")).toBeVisible();
});
