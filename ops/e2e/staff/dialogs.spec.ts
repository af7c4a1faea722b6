import { expect, test } from "../harness";
import { arrive, demoStudy } from "./demo";
import { expectUsable, type Opener, press, tryDialog, tryDialogs, turnTo } from "./keys";
import { button, field } from "./screens";
import { settled } from "./tour";

// None of these is submitted, so the demo stays as it is.
const OF_A_STUDY: Record<string, Opener[]> = {
  participants: ["Enrol a participant"],
  "messages/templates": ["New template", "Edit"],
  "integrations/log": [/Thinking speed/],
  "integrations/redcap": ["Settings", ["Actions for Madrid", "Change address or token"]],
  "integrations/fhir": ["Connect a server", "Add a code"],
  "integrations/webhooks": ["Add a webhook"],
  "design/schedule": ["Rehearse", "Start from a table of visits"],
  "design/batteries": ["Upload a file", ["Actions for Weekly check-in", "Versions"]],
  "design/surveys": ["Versions"],
  "design/instruments": ["Choice reaction time"],
  "design/norms": ["Upload norms"],
  settings: ["Complete study"],
  "settings/sites": ["Add a site"],
  "settings/team": ["Grant a role", ["Actions for Demo clinician", "Instrument rights"]],
  "settings/roles": ["New role"],
  "settings/api-keys": ["New key"],
};

const OF_A_PARTICIPANT: Record<string, Opener[]> = {
  calendar: ["Contact details", "Correct Enrolment", ["Manage", "Add an unscheduled visit"], ["Manage", "Withdraw"]],
  review: ["Review and sign", "Ask for a signature", "Lock", "Add an addendum"],
  messages: ["Change"],
  history: [/S-012/],
};

const OF_THE_PLATFORM: Record<string, Opener[]> = {
  "/studies": ["New study"],
  "/accounts": ["New account", ["Actions for Demo clinician", "Edit"]],
  "/accounts/outbound": ["Allow a server"],
  "/security": ["Rotate the key"],
  "/account": ["Change password"],
};

test("a study's dialogs work by keyboard", async ({ page, apiAs }) => {
  test.slow();
  const api = await apiAs("study-admin");
  const { id } = await demoStudy(api);
  const first = async (list: string) =>
    (await api.get<{ items: { id: string }[] }>(`/api/studies/${id}/${list}`)).items[0]?.id;
  const participant = `/studies/${id}/participants/${await first("participants?q=S-012")}`;
  await arrive(page, "study-admin", "Overview");
  for (const [address, openers] of [
    ...Object.entries(OF_A_STUDY).map(([path, openers]) => [`/studies/${id}/${path}`, openers] as const),
    ...Object.entries(OF_A_PARTICIPANT).map(([tab, openers]) => [`${participant}/${tab}`, openers] as const),
  ]) {
    await turnTo(page, address);
    await tryDialogs(page, ...openers);
  }

  await turnTo(page, `${participant}/surveys`);
  await tryDialog(page, "Answers", { meanwhile: () => tryDialog(page, /^Amend/) });
  await turnTo(page, `/studies/${id}/tasks`);
  await tryDialog(page, /missed/, { meanwhile: () => tryDialog(page, "Resolve") });
  await turnTo(page, `/studies/${id}/sessions/${await first("sessions?participant=S-012&visit=baseline")}`);
  await tryDialog(page, "Query Correct");
});

test("the platform's dialogs and the pages before signing in work by keyboard", async ({ page }) => {
  for (const path of ["/setup#token", "/forgot-password", "/choose-password#token"]) {
    await page.goto(path);
    await expectUsable(page, `doorway-${path.replaceAll(/\W/g, "")}`);
  }
  await arrive(page, "admin", "Settings");
  for (const [address, openers] of Object.entries(OF_THE_PLATFORM)) {
    await turnTo(page, address);
    await tryDialogs(page, ...openers);
  }

  await test.step("a dialog that follows another gives the focus to what opened the first", async () => {
    await turnTo(page, "/accounts");
    await press(page, "New account");
    await field(page, "Full name").fill("Keyboard user");
    await field(page, "Username").fill(`keys-${Date.now()}`);
    await page.keyboard.press("Enter");
    await expect(page.getByRole("dialog", { name: "Temporary password" })).toBeVisible();
    await expectUsable(page, "dialog-temporary-password", "[role=dialog]");
    await press(page, "Done");
    await expect(button(page, "New account")).toBeFocused();
  });

  await turnTo(page, "/operations");
  await page.getByRole("link", { name: /entries behind$/ }).press("Enter");
  await expect(page.getByRole("dialog").getByRole("status")).toHaveText(/None at present|in all/);
});

test("a coordinator compares with REDCap by keyboard, and each total leads to its rows", async ({ page }) => {
  await arrive(page, "coordinator", "Tasks");
  await turnTo(page, new URL(page.url()).pathname.replace(/tasks$/, "participants/redcap"));
  await expectUsable(page, "from-redcap");
  for (const group of ["Matched", "With different values", "Only in Studyloom", "Only in REDCap"]) {
    const total = page.getByRole("link", { name: new RegExp(`^\\d+ ${group}$`) });
    const number = Number(await total.innerText());
    await total.press("Enter");
    const panel = page.getByRole("dialog", { name: group });
    await expect(panel.getByRole("status")).toHaveText(number > 0 ? `${number} in all` : "None at present");
    await expect(panel.getByRole("cell")).toHaveCount(number);
    await settled(page);
    await button(panel, "Close").press("Escape");
    await expect(total).toBeFocused();
  }
});
