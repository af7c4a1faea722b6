import { expect, test } from "../harness";
import { Launch } from "../harness/launcher";
import { button, field, goTo, look, row, submit } from "./screens";

test("a study is inspected, archived and its participant erased, and the trail still verifies", async ({
  page,
  signIn,
  newStudy,
}) => {
  const study = await newStudy();
  const { id, email } = await study.enrol("S-001");
  const save = async (name: string) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
    return download.path();
  };
  await signIn("study-admin");
  await page.goto(study.url("settings"));
  await button(page, "Close the amendment").click();
  await expect(button(page, "Open an amendment")).toBeVisible();
  await look(page, "lifecycle");
  await button(page, "Archive study").click();
  await submit(page, "Archive study", { Reason: "The report is out" });
  await expect(page.getByText("This study is archived.")).toBeVisible();

  await page.getByRole("tab", { name: "Retention" }).click();
  await field(page, "Months after the study ends").fill("24");
  await field(page, "Reason").fill("As the protocol says");
  await button(page, "Save retention").click();
  await expect(page.getByText("The identity of 1 participant will be erased")).toBeVisible();
  await look(page, "retention");

  await page.goto(study.url(`participants/${id}/privacy`));
  await button(page, "Show history").click();
  await expect(row(page, "Contact history", "Email")).toContainText(email);
  await look(page, "privacy");
  await button(page, "Erase identity").click();
  await submit(page, "Erase for good", { "Participant's code": "S-001", Reason: "They asked" });
  await button(page, "Show history").click();
  await expect(row(page, "Contact history", "Email")).toContainText("[erased]");

  await goTo(page, "Integrity");
  await button(page, "Check now").click();
  await expect(page.getByText("Everything matches")).toBeVisible();
  await look(page, "integrity");
  const verify = new Launch(["audit", "verify", await save("Signed trail"), "--key", await save("Public key")]);
  expect(await verify.status).toBe(0);
  expect(verify.out).toContain("Signer verified");

  await signIn("admin");
  await page.goto("/security");
  await button(page, "Rotate the key").click();
  await submit(page, "Rotate", { Reason: "Yearly" });
  await expect(page.getByText("The key was rotated.")).toBeVisible();
  await look(page, "security");
});
