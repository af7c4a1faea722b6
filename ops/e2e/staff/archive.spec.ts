import { expect, test } from "../harness";
import { tourTabs } from "./tour";

/** What an archived study still allows: reading, checking, exporting, and keeping access and identities in hand. */
const STILL_OPEN = [
  "Contact details",
  "Data dictionary",
  "Download diagram",
  "Download everything",
  "Erase identity",
  "Export CSV",
  "Export package",
  "File",
  "Grant a role",
  "New key",
  "New role",
  "Report",
  "Restore study",
  "Review",
  "Revoke everything",
  "Revoke link",
  "Save retention",
  "Show history",
  "View",
];

test("an archived study offers no change that it would refuse, and does not stop the demo's clock", async ({
  page,
  signIn,
  newStudy,
  serverClock,
}) => {
  const events = [{ event_code: "baseline", battery: "core" }];
  const staff_tasks = [{ id: "call", name: "Call", role: "site_coordinator", due_hours: 1 }];
  const study = await newStudy({ schedule: { name: "With a task", events, staff_tasks } });
  const { id } = await study.enrol("S-001");
  await serverClock.advance("PT0S");
  await study.api.post(`/api/studies/${study.id}/archive`, { reason: "Finished" });
  // The task's timer fires on the way, and writes to the study's trail.
  await serverClock.advance("PT2H");
  await signIn("study-admin");
  const offered = new Set<string>();
  for (const address of ["participants", `participants/${id}`, "messages", "integrations", "design", "settings"]) {
    await page.goto(study.url(address));
    await tourTabs(page, async () => {
      const buttons = page.locator("main :is(button, a).mantine-Button-root");
      for (const words of await buttons.allInnerTexts()) offered.add(words);
    });
  }
  expect([...offered].sort()).toEqual(STILL_OPEN);
});
