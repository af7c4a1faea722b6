import { expect, test } from "../harness";
import type { Username } from "../harness/api";
import { arrive } from "./demo";
import { keyboardFaults } from "./reach";
import { button, goTo } from "./screens";
import { pageNames, settled, tour, tourTabs } from "./tour";

const HOMES: [Username, string][] = [
  ["coordinator", "Tasks"],
  ["clinician", "Tasks"],
  ["investigator", "Overview"],
  ["data-manager", "Overview"],
  ["monitor", "Audit trail"],
  ["designer", "Design"],
];

test("the check notices a control that only a mouse can use, and a focus that does not show", async ({ page }) => {
  await page.setContent(`<main>
    <a href="#fine">Fine</a> <button tabindex="-1">Skipped</button> <div style="cursor: pointer">Clicked</div>
    <button style="outline: none">Unseen</button></main>`);
  expect(await keyboardFaults(page)).toEqual([
    expect.stringMatching(/not reached.*Skipped/),
    expect.stringMatching(/not reached.*Clicked/),
    expect.stringMatching(/no visible focus.*Unseen/),
  ]);
});

// The two administrators have every page between them, with all of its controls. The other roles have some of those.
test("the keyboard reaches every control of every page, and shows where it is", async ({ page }) => {
  test.slow();
  const faults: string[] = [];
  const check = async (within?: string) => void faults.push(...(await keyboardFaults(page, within)));
  const open = async (name: string | RegExp) => {
    await page.getByRole("main").getByRole("link", { name }).first().click();
    await tourTabs(page, check);
  };

  await arrive(page, "study-admin", "Overview");
  const toured = await pageNames(page);
  expect(toured).toContain("Settings");
  await check("header");
  await check("nav");
  await tour(page, toured, check);
  await goTo(page, "Participants");
  await open("Import a file");
  await goTo(page, "Participants");
  await open("S-008");
  await goTo(page, "Sessions");
  await open("Baseline");
  await goTo(page, "Integrations");
  await page.getByRole("tab", { name: "REDCap", exact: true }).click();
  await button(page, "Thinking speed").click();
  await settled(page);
  await check();

  await arrive(page, "admin", "Settings");
  await tour(page, await pageNames(page, "Platform"), check);
  await page.goto("/account");
  await tourTabs(page, check);

  for (const [username, home] of HOMES) {
    await arrive(page, username, home);
    expect(toured).toEqual(expect.arrayContaining(await pageNames(page)));
    await check();
  }
  await page.context().clearCookies();
  await page.reload();
  await settled(page);
  await check();
  expect(faults).toEqual([]);
});
