import { expect, expectAccessible, test } from "./harness";

test("a designer rewords a template, and the next participant gets those words", async ({
  page,
  signIn,
  newStudy,
  inbox,
}) => {
  const study = await newStudy();
  await signIn("designer");
  await page.goto(study.url("messages"));
  const french = page.getByRole("region", { name: "Window open" }).getByRole("row", { name: "French" });
  await expect(french).toContainText("Built in");
  await expect(page.getByRole("tab", { name: "Delivery log" })).toHaveCount(0);
  await expectAccessible(page);

  await french.getByRole("button", { name: "Edit" }).click();
  await page.getByLabel("Subject").fill("Bonjour {prénom}");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("{prénom} is not a placeholder")).toBeVisible();
  await page.getByLabel("Subject").fill("<b>À vous</b>, {code}");
  await page.getByText("Preview with sample values").click();
  await expect(page.getByText("<b>À vous</b>, S-001")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save" }).click();
  await expect(french).toContainText("This study's");

  const { email } = await study.enrol("F-7", { language: "fr" });
  expect(await inbox.sentTo(email)).toMatchObject([{ subject: "<b>À vous</b>, F-7" }]);

  await french.getByRole("button", { name: "Reset" }).click();
  await page.getByRole("button", { name: "Drop wording" }).click();
  await expect(french).toContainText("Built in");
});

test("a coordinator sets quiet hours, sends a link and follows it in the log", async ({
  page,
  signIn,
  newStudy,
  inbox,
}) => {
  const study = await newStudy();
  const participant = await study.enrol("S-001");
  const elsewhere = await study.enrol("M-001", { site: "MAD" });
  await inbox.linkFor(elsewhere.email);
  await signIn("coordinator");
  await page.goto(study.url("messages"));
  const rows = page.getByRole("table", { name: "Messages" }).locator("tbody tr");
  await expect(rows).toHaveText([/S-001.*Window open.*Baseline.*Email.*Sent/]);
  await expectAccessible(page);

  await rows.getByRole("link", { name: "S-001" }).click();
  await page.getByRole("region", { name: "Preferences" }).getByRole("button", { name: "Change" }).click();
  await page.getByLabel("Quiet from").fill("21:30");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Quiet hours need a start and an end.")).toBeVisible();
  await page.getByLabel("Quiet until").fill("07:00");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("21:30 to 07:00")).toBeVisible();

  await page.getByRole("button", { name: "Send their link" }).click();
  await expect(rows.first()).toHaveText(/Invitation.*Sent/);
  expect((await inbox.sentTo(participant.email))[0]?.subject).toBe(`Your link for ${study.name}`);
});
