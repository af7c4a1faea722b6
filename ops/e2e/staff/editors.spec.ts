import { expect, test } from "../harness";
import { expectUsable, pick, press, tryDialog, tryDialogs, turnTo } from "./keys";
import { button, field, row } from "./screens";
import { expectSaved, settings, step } from "./studio";

test("a schedule is drawn without the mouse", async ({ page, signIn, newStudy }) => {
  const study = await newStudy();
  await signIn("designer");
  await page.goto(study.url("design/schedule"));
  await press(page, "Edit");
  const chosen = field(page, "Settings of");
  await expect(chosen).toBeVisible();
  await expectUsable(page, "editor-schedule");
  await tryDialogs(page, "Publish…", ["More", "Discard the draft"]);

  const side = "section[aria-label=Settings]";
  for (const entry of ["Staff task", "Wait for event", "Split by arm", "Decision", "Diary burst", "Visit"]) {
    await pick(page, chosen, "Visit: Baseline");
    await press(page, entry);
    await expect(chosen).not.toHaveValue("Visit: Baseline");
    await expectUsable(page, `editor-schedule-${entry}`, side);
  }

  const arrows = page.locator(".modeler .djs-connection");
  const visits = step(page, "New visit");
  const before = { arrows: await arrows.count(), visits: await visits.count() };
  await pick(page, field(page, "Draw an arrow to"), "Visit: Week 4");
  await expect(arrows).toHaveCount(before.arrows + 1);
  await button(settings(page), "Remove").last().press("Enter");
  await expect(chosen).toBeFocused();
  await expect(visits).toHaveCount(before.visits - 1);

  await pick(page, chosen, "Visit: Baseline");
  const baseline = step(page, "Baseline");
  const place = await baseline.getAttribute("transform");
  await page.locator(".modeler svg[tabindex='0']").press("Shift+ArrowUp");
  await expect(baseline).not.toHaveAttribute("transform", place ?? "");
  await press(page, "Add a note");
  await field(page, "Note").pressSequentially("In clinic");
  await expect(page.locator(".modeler").getByText("In clinic")).toBeVisible();
  await expectSaved(page);
});

test("a decision table is written without the mouse", async ({ page, signIn, newStudy }) => {
  const study = await newStudy();
  await signIn("designer");
  await page.goto(study.url("design/decisions"));
  await tryDialog(page, "New decision");
  await press(page, "New decision");
  await field(page, "Name").fill("Retest needed");
  await field(page, "Score").fill("Correct at Baseline");
  await pick(page, field(page, "Score"), /Correct at Baseline/);
  await field(page, "Cut-off").fill("25");
  await page.keyboard.press("Enter");
  await expect(button(page, "Try these values")).toBeVisible();
  await expectUsable(page, "editor-decision");

  await tryDialog(page, "Columns and rules…", {
    meanwhile: async () => {
      await press(page, "Move rule 3 up");
      await press(page, "Remove rule 3");
      await press(page, "Add a result");
      await press(page, "Remove result 2");
      await field(page, "Input 1").fill("Speed");
      await page.getByLabel("How the rules decide").press("ArrowDown");
    },
  });
  await press(page, "Add a rule");
  await page.locator(".decision-editor td.input-cell [tabindex='0']").last().focus();
  await expect(page.locator("td.input-cell .cm-content")).toBeFocused();
  await page.keyboard.type(">= 25");
  await page.keyboard.press("Tab");
  await expect(page.locator("td.output-cell .cm-content")).toBeFocused();
  await page.keyboard.type('"fine"');
  const stored = () => study.api.get<{ content: string }>(`/api/studies/${study.id}/drafts/decision/retest_needed`);
  await expect.poll(async () => (await stored()).content).toContain('"fine"');
  await expectSaved(page);
  await press(page, "Publish…");
  await press(page, "Publish");

  await expect(row(page, "Rules of Retest needed", /./)).toHaveText([
    /When: Speed/,
    /< 25"low"/,
    /null"missing"/,
    />= 25"fine"/,
  ]);
  await expect(page.getByText("At most one rule may match.")).toBeVisible();
  await expectUsable(page, "decisions");
});

test("the battery, survey and consent editors work by keyboard", async ({ page, signIn, newStudy }) => {
  const study = await newStudy();
  await signIn("designer");
  await page.goto(study.url("design/batteries"));
  await press(page, "Edit");
  await press(page, "Add Choice reaction time");
  await expectUsable(page, "editor-battery");
  await page
    .getByRole("group", { name: /^2\. / })
    .getByRole("button", { name: /^Move up/ })
    .press("Enter");
  await expect(page.getByRole("group", { name: "1. Choice reaction time" })).toBeVisible();
  await tryDialog(page, "Preview", { ready: page.frameLocator("iframe").getByRole("button").first() });
  await expectSaved(page);

  await turnTo(page, study.url("design/consent"));
  await press(page, "Write the form");
  await press(page, "Add a comprehension question");
  await expectUsable(page, "editor-consent");

  await turnTo(page, study.url("design/surveys"));
  await press(page, "Build a survey");
  await press(page, ["Add a question", "Rating"]);
  await expect(page.getByText("Ready to release: 1 item.")).toBeVisible();
  await expectUsable(page, "editor-survey");
  for (const tab of ["Scales", "Question map", "Preview"]) {
    await page.getByRole("tab", { selected: true }).last().press("ArrowRight");
    await expect(page.getByRole("tabpanel", { name: tab })).toBeVisible();
    if (tab === "Scales") await press(page, "Add a scale");
    await expectUsable(page, `editor-survey-${tab}`, "[role=tabpanel]:not([style*='none'])");
  }
});
