import { inspect, ParticipantApp } from "./app";
import { expect, setAccess, test } from "./fixtures";
import { battery, schedule } from "./hurried";
import { Records } from "./records";
import { dumpDatabase } from "./storage";

test("a mail scanner that runs the page neither spends the link nor takes the device's place", async ({
  app,
  page: scanner,
  phone,
  studyOf,
  inbox,
}) => {
  const study = await studyOf();
  await setAccess(study, { device_binding: true });
  const { id, email } = await study.enrol("S-001");
  await study.api.post(`/api/participants/${id}/invitation`);
  const link = await inbox.linkFor(email);
  await scanner.goto(link);
  await new ParticipantApp(scanner).expectHeading("Use this device for the study?");

  await phone.goto(link);
  await app.press("Use this device");

  await app.expectText("Participant S-001");
  expect(phone.url()).not.toContain("#");
  await new ParticipantApp(scanner).press("Use this device");
  await new ParticipantApp(scanner).expectText("This study is set up on another of your devices.");
});

test("a coordinator hands out a password, the app locks with a PIN, and revoking loses no result", async ({
  app,
  page,
  phone,
  signIn,
  studyOf,
}) => {
  const study = await studyOf();
  const records = await Records.enrol(study);
  await signIn("study-admin");
  await page.goto(study.url("settings/access"));
  await page.getByLabel("Lock the app with a PIN").check();
  await page.getByRole("button", { name: "Save access settings" }).click();
  await expect(page.getByText("Access settings saved")).toBeVisible();
  await inspect(page, "staff-access-settings");
  await page.goto(study.url(`participants/${records.id}/access`));
  await page.getByRole("button", { name: "Make password" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Make password" }).click();
  await expect(page.getByRole("dialog").locator("dd")).toHaveCount(4);
  const [address = "", studyCode = "", code = "", password = ""] = await page
    .getByRole("dialog")
    .locator("dd")
    .allTextContents();

  await phone.goto(`${address}#mistyped`);
  await app.expectText("This link is not valid.");
  await phone.getByText("I have a code and a password").click();
  await phone.getByLabel("Study code").fill(studyCode);
  await phone.getByLabel("Your code").fill(code);
  await phone.getByLabel("Password").fill("not it");
  await app.press("Sign in");
  await app.expectText("The codes or the password are not right.");
  await inspect(phone, "app-welcome");
  await phone.getByLabel("Password").fill(password);
  await app.press("Sign in");
  await phone.getByLabel("New PIN").fill("2580");
  await phone.getByLabel("The same PIN again").fill("2580");
  await app.press("Save");
  await app.expectText("Ready to use without internet.");
  await phone.context().setOffline(true);
  await app.doVisit("Baseline", "12");

  await phone.clock.fastForward("06:00");
  await phone.getByLabel("PIN", { exact: true }).fill("1111");
  await app.press("Unlock");
  await app.expectText("That PIN is not right. Tries left: 4.");
  await inspect(phone, "app-pin");
  await phone.getByLabel("PIN", { exact: true }).fill("2580");
  await app.press("Unlock");
  await app.expectWaiting(1);

  await page.reload();
  await expect(page.getByRole("cell", { name: "Android phone" })).toBeVisible();
  await inspect(page, "staff-access");
  await page.getByRole("button", { name: "Revoke everything" }).click();
  await page.getByLabel("Reason").fill("Phone lost");
  await page.getByRole("dialog").getByRole("button", { name: "Revoke everything" }).click();
  await expect(page.getByText("No device is signed in.")).toBeVisible();
  await phone.context().setOffline(false);
  await app.expectText("Your sign-in has ended.");
  expect(await records.answers()).toEqual(["12"]);
});

test("a clinic tablet shows the next participant nothing of the last, and still delivers both", async ({
  app,
  page,
  phone,
  signIn,
  studyOf,
  line,
}) => {
  const study = await studyOf(battery(), schedule({ persistent: true }));
  const [first, second] = [await Records.enrol(study, "S-001"), await Records.enrol(study, "S-002")];
  await signIn("coordinator");
  await page.goto(study.url(`participants/${first.id}/access`));
  await page.getByRole("button", { name: "Supervised visit" }).click();
  await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
  await inspect(page, "staff-qr-code");
  const link = line.via(await page.getByRole("dialog").locator("code").innerText());

  await phone.goto(link);
  await app.press("Begin on this device");
  await app.expectText("Ready to use without internet.");
  line.rewritePath = (path) => path.replace("/api/sessions", "/api/unreachable");
  await app.doVisit("Baseline", "11");
  await app.press("Finish and hand back the device");
  await app.expectText("This device has results that are not sent yet.");
  await inspect(phone, "app-handed-back");

  await phone.goto(link);
  await app.expectText("This link is no longer in use.");
  await phone.goto(line.via(await second.link(true)));
  await app.press("Begin on this device");
  await app.expectText("Participant S-002");
  await app.expectAllSent();
  expect((await phone.content()) + (await dumpDatabase(phone))).not.toContain("S-001");

  line.rewritePath = (path) => path;
  await app.doVisit("Baseline", "22");
  await app.expectAllSent();
  await app.begin("Baseline");
  await phone.clock.fastForward("11:00");
  await app.expectHeading("Welcome");
  expect([await first.answers(), await second.answers()]).toEqual([["11"], ["22"]]);
  expect(await first.sessions()).toMatchObject([{ counts: true, supervised: true }]);
});
