import { expect, passwordOf, test } from "../harness";
import { button, choose, field, goTo, look, row, signInByForm, signOut, submit, upload } from "./screens";

test("an administrator sets up a study and its coordinator, who must choose a password", async ({ page }) => {
  const unique = `sleep-${Date.now()}`;
  await page.goto("/");
  await signInByForm(page, "admin", "not the password");
  await expect(page.getByRole("alert")).toHaveText("The username or password is wrong.");
  await look(page, "sign-in");
  await signInByForm(page, "admin", passwordOf("admin"));
  await expect(page.getByRole("heading", { name: "Studies" })).toBeVisible();
  await look(page, "studies");

  await goTo(page, "Accounts");
  await button(page, "New account").click();
  await submit(page, "Create account", { "Full name": "Test coordinator", Username: unique });
  const temporary = await page.getByRole("dialog").locator("code").innerText();
  await look(page, "temporary-password");
  await button(page, "Done").click();
  await expect(row(page, "Accounts", unique)).toContainText("Temporary password");
  await look(page, "accounts");

  await goTo(page, "All studies");
  await button(page, "New study").click();
  await look(page, "new-study");
  await submit(page, "Create study", { Name: "Sleep <b>& mood</b>", Code: unique });
  await page.getByRole("link", { name: "Add a site" }).click();
  await expect(page.getByText("No sites yet")).toBeVisible();
  await button(page, "Add a site").click();
  await choose(page, "Time zone", "Asia/Kolkata");
  await submit(page, "Save site", { Name: "Pune", Code: "PUN" });
  await expect(row(page, "Sites", "Pune")).toContainText("Asia/Kolkata");
  await look(page, "sites");

  await page.getByRole("tab", { name: "General" }).click();
  await field(page, "Adherence threshold").fill("65");
  await button(page, "Save settings").click();
  await expect(page.getByText("Settings saved")).toBeVisible();
  await look(page, "settings");

  await page.getByRole("tab", { name: "Team" }).click();
  await button(page, "Grant a role").click();
  await field(page, "Username").fill("nobody");
  await button(page, "Grant role").click();
  await expect(page.getByText('There is no account named "nobody"')).toBeVisible();
  await look(page, "grant");
  await field(page, "Username").fill(unique);
  await field(page, "Username").press("Tab");
  await submit(page, "Grant role");
  await expect(row(page, "Roles", unique)).toContainText("Site coordinator");
  await look(page, "team");
  await signOut(page);

  await signInByForm(page, unique, temporary);
  await field(page, "Current password").fill(temporary);
  await field(page, "New password").fill("loom of many threads");
  await field(page, "Repeat the new password").fill("loom of many threads");
  await look(page, "first-password");
  await button(page, "Change password").click();
  await expect(page.getByText("Nothing to follow up")).toBeVisible();
  await expect(page.getByRole("navigation")).toContainText("Sleep <b>& mood</b>");
  await expect(page.getByRole("link", { name: "Accounts" })).toHaveCount(0);
  await look(page, "no-tasks");
  await goTo(page, "Settings");
  await expect(page.getByText("65%")).toBeVisible();
});

test("a wrong set-up link creates nobody", async ({ page }) => {
  await page.goto("/setup#wrong");
  await field(page, "Full name").fill("Someone");
  await field(page, "Username").fill("someone");
  await field(page, "Password").fill("loom of many threads");
  await field(page, "Repeat the password").fill("loom of many threads");
  await button(page, "Create administrator").click();
  await expect(page.getByRole("alert")).toContainText("This link has been used or replaced");
  await look(page, "set-up");
});

test("an import names its errors and asks about what the file leaves open", async ({ page, signIn, newStudy }) => {
  const study = await newStudy();
  await signIn("coordinator");
  await page.goto(study.url("participants/import"));

  await upload(page, "list.csv", "Code;Arm;DOB;Phone\n007;control;03/04/1960;(416) 555-0100\n008;placebo;;\n");
  await expect(row(page, "Problems", "placebo")).toContainText("3arm");
  await expect(button(page, /^Enrol/)).toHaveCount(0);
  await look(page, "import-problems");

  await upload(page, "list.csv", "Code;Arm;DOB;Phone\n007;control;03/04/1960;(416) 555-0100\n008;training;;\n");
  await page.getByRole("radio", { name: "3 April (day first)" }).check();
  await choose(page, "Which country .*", "Canada");
  await expect(row(page, "Participants in the file", "007")).toContainText("+141655501003 Apr 1960");
  await look(page, "import-preview");
  await button(page, "Enrol 2 participants").click();

  await page.getByRole("searchbox", { name: "Search by code" }).fill("08");
  await expect(row(page, "Participants", "Active")).toHaveText([/^008/]);
});

test("each role lands on its own work, and sees only what it may", async ({ page, signIn, newStudy }) => {
  const study = await newStudy();
  const { id } = await study.enrol("S-001");
  const homes = {
    coordinator: "Tasks",
    designer: "Design",
    investigator: "Overview",
    monitor: "Audit trail",
  } as const;
  for (const [username, home] of Object.entries(homes)) {
    await signIn(username as keyof typeof homes);
    await page.goto(study.url());
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(home);
  }

  await page.goto(study.url(`participants/${id}`));
  await expect(row(page, "Visits", "Baseline")).toBeVisible();
  await expect(button(page, /^(Contact details|Manage|Change .*|Correct .*)$/)).toHaveCount(0);

  await signIn("coordinator-madrid");
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("There is no such participant.");
  await look(page, "not-visible");

  await page.context().clearCookies({ name: "STUDYLOOM_SESSION" });
  await goTo(page, "Participants");
  await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
});
