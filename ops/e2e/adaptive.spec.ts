import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./harness";
import { ROOT } from "./harness/launcher";
import { inspect, ParticipantApp } from "./participant/app";
import { Records } from "./participant/records";
import { newBattery, publish } from "./staff/studio";
import { playDsst } from "./tasks/dsst";

const BANK = readFileSync(join(ROOT, "ops/demo/tiredness.bank.csv"), "utf8");
const file = (content: object | string) => Buffer.from(typeof content === "string" ? content : JSON.stringify(content));

/** Answers one question, and says whether another follows. */
async function answer(phone: Page, option: string): Promise<boolean> {
  const asked = await phone.locator("#cat-question").innerText();
  await phone.getByRole("radio", { name: option }).check();
  await phone.getByRole("button", { name: "Next" }).click();
  await expect(phone.getByText(asked)).toBeHidden();
  return phone.locator("#cat-question").isVisible();
}

async function choose(page: Page, button: string, text: string) {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: button }).click();
  await (await chooser).setFiles({ name: "tiredness.csv", mimeType: "text/csv", buffer: file(text) });
}

async function select(within: Locator | Page, page: Page, label: string, option: string) {
  await within.getByRole("combobox", { name: label, exact: true }).click();
  await page.getByRole("option", { name: option, exact: true }).click();
}

test("offline and across a reload, an adaptive test's score opens a task, and the server's replay agrees", async ({
  page,
  phone,
  signIn,
  newStudy,
}) => {
  const study = await newStudy({ batteries: [], schedule: null });
  const base = `/api/studies/${study.id}`;
  const score = { type: "score_threshold", instrument: "tiredness", score: "t_score", threshold: 60 };
  const adult = { type: "age_range", min_age: 18 };
  const steps = [
    { type: "cat", bank: "tiredness", name: "Tiredness", parameters: { content_balancing: true } },
    { type: "stroop", when: { ...score, comparison: "lt" } },
    { type: "dsst", parameters: { duration_s: 5 }, when: { type: "and", conditions: [score, adult] } },
  ];
  await study.api.post(`${base}/item-banks?file_name=tiredness.csv`, file(BANK));
  await study.api.post(`${base}/batteries`, file({ code: "core", name: "Core", steps }));
  const events = [{ event_code: "baseline", name: "Baseline", battery: "core" }];
  await study.api.post(`${base}/schedules`, file({ name: "One visit", events }));
  const records = await Records.enrol(study, "S-001", { date_of_birth: "1960-02-29" });
  const app = new ParticipantApp(phone);
  await app.open(await records.link());

  await phone.context().setOffline(true);
  await phone.reload();
  await app.begin("Baseline");
  await phone.getByRole("radio", { name: "Often" }).check();
  await inspect(phone, "cat-question");
  await answer(phone, "Often");
  const skipped = await phone.locator("#cat-question").innerText();
  await expect(async () => {
    await app.press("Skip this question");
    await expect(phone.getByText(skipped)).toBeHidden({ timeout: 500 });
  }).toPass();
  const third = await phone.locator("#cat-question").innerText();
  await expect(phone.locator(".session")).toHaveAttribute("data-saving", "saved");
  phone.once("dialog", (dialog) => dialog.accept());
  await phone.reload();
  await app.resume("Baseline");
  await expect(phone.locator("#cat-question")).toHaveText(third);
  while (await answer(phone, "Often"));
  await playDsst(phone, { correct: 3 });
  await app.finish();
  await app.expectWaiting(1);
  await phone.context().setOffline(false);
  await app.expectAllSent();

  const [session] = await records.sessions();
  expect(session?.flags.filter((flag) => flag !== "dropped_frames")).toEqual(["resumed"]);
  expect(session?.instruments.map(({ outcome }) => outcome)).toEqual(["finished", "not_shown", "finished"]);
  expect(session?.instruments[0]?.scores).toContainEqual(expect.objectContaining({ name: "skipped", value: 1 }));

  await signIn("monitor");
  await page.goto(study.url(`sessions/${session?.id}`));
  await expect(page.getByText("Replay agrees")).toHaveCount(3);
  await expect(page.getByRole("table", { name: "Steps of Tiredness" })).toContainText("Skipped");
  await page.getByRole("img", { name: /^Theta after each item/ }).evaluate((plot) => plot.scrollIntoView());
  await inspect(page, "cat-trace");
});

test("a designer corrects a bank, tries a rule on it, and builds a battery that branches on its score", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy({ batteries: [], schedule: null });
  await signIn("designer");
  await page.goto(study.url("design/item-banks"));
  await choose(page, "Upload an item bank", BANK.replace("2.8,-0.5,0.3", "2.8,0.5,0.3"));
  await expect(page.getByRole("listitem").filter({ hasText: "Row 3, column b2" })).toContainText("must rise");
  await choose(page, "Choose another file", BANK);
  await page.getByRole("textbox", { name: "Name" }).fill("Tiredness");
  await inspect(page, "bank-review");
  await page.getByRole("button", { name: "Publish", exact: true }).click();

  await select(page, page, "Stopping rule", "PROMIS adult, recommended: 4 to 8 items");
  await page.getByRole("button", { name: "Simulate" }).click();
  await expect(page.getByRole("status").filter({ hasText: "Mean length" })).toContainText(/[4-7]\.\d items/);
  await inspect(page, "bank");

  await page.goto(study.url("design/batteries"));
  await newBattery(page, "Core", "Adaptive test: Tiredness", "Break");
  const second = page.getByRole("group", { name: "2. Break" });
  await select(second, page, "Show this step", "If any of these");
  await select(second, page, "Instrument", "tiredness");
  await select(second, page, "Score", "t_score");
  await second.getByRole("textbox", { name: "Threshold" }).pressSequentially("60.05");
  await inspect(page, "battery-branch");
  await publish(page, "1.0.0");
  const { items } = await study.api.get<{ items: { id: string }[] }>(`/api/studies/${study.id}/batteries`);
  expect(JSON.stringify(await study.api.get(`/api/batteries/${items[0]?.id}/bundle`))).toContain(">= 60.05");
});
