import type { Page } from "@playwright/test";
import { expect, passwordOf, test } from "../harness";
import { NOTHING_PUBLISHED, release, schedule } from "../surveys/study";
import { field, look, submit } from "./screens";

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).last().click();

test("a query is raised, answered and closed, and the casebook is signed, locked and amended", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy(NOTHING_PUBLISHED);
  await release(study, "habits", { title: "Habits", elements: [{ type: "number", name: "sleep", title: "Sleep" }] });
  await schedule(study, "habits");
  const { id } = await study.enrol("S-001");
  const { items } = await study.api.get<{ items: { id: string }[] }>(`/api/participants/${id}/windows`);
  const response = await study.api.post<{ id: string }>(`/api/activities/${items[0]?.id}/entries`, {
    answers: { sleep: 17 },
    reason: "From the paper form",
  });
  const dialog = page.locator(".mantine-Modal-content");

  await signIn("monitor");
  await page.goto(study.url(`participants/${id}/surveys?response=${response.id}`));
  await press(page, "Query Sleep");
  await submit(page, "Raise query", { Question: "Is 17 hours right?" });
  await expect(page.getByText("Query raised")).toBeVisible();

  await signIn("coordinator");
  await page.goto(study.url("tasks"));
  await page.getByText("Answer a query on S-001, Baseline").click();
  await press(page, "Answer");
  await submit(page, "Answer", { Answer: "The paper form says 17." });
  await expect(page.getByText("Query answered")).toBeVisible();

  await signIn("monitor");
  await page.goto(study.url("tasks"));
  await page.getByText("Review the answer to a query on S-001").click();
  await expect(page.getByText("The paper form says 17.")).toBeVisible();
  await look(page, "query");
  await press(page, "Close query");
  await submit(page, "Close query", { Comment: "Thank you." });
  await expect(page.getByText("Query closed")).toBeVisible();

  await study.api.post(`/api/records/casebook/${id}/signature-requests`, { meaning: "approval", lock: true });
  await signIn("investigator");
  await page.goto(study.url("tasks"));
  await page.getByRole("link", { name: "1 record waits for your signature" }).click();
  await press(page, "Casebook of S-001");
  await press(page, "Review and sign");
  await expect(dialog.getByRole("row", { name: "Sleep 17" })).toBeVisible();
  await field(dialog, "Username").fill("investigator");
  await field(dialog, "Password").fill(passwordOf("investigator"));
  await look(page, "signing");
  await press(page, "Sign");
  await expect(page.getByText("“I approve this record”")).toBeVisible();

  await signIn("study-admin");
  await page.goto(study.url(`participants/${id}/review`));
  await expect(page.locator(".tag", { hasText: "Locked" })).toBeVisible();
  await press(page, "Add an addendum");
  await field(dialog, "Addendum").fill("Recovering from night shifts.");
  await press(page, "Add");
  await expect(dialog.getByText("Record is locked")).toBeVisible();
  await press(page, "Cancel");
  await press(page, "Unlock");
  await submit(page, "Unlock", { Reason: "To add what the site learnt" });
  await expect(page.locator(".tag", { hasText: "Locked" })).toBeHidden();
  await study.api.post(`/api/responses/${response.id}/amendments`, { answers: { sleep: 7 }, reason: "Misread" });
  await page.reload();
  await expect(page.locator(".tag", { hasText: "Superseded" })).toBeVisible();
  await expect(page.locator(".tag", { hasText: "To be signed" })).toBeVisible();
  await look(page, "participant-review");
});
