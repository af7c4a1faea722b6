import { createHmac } from "node:crypto";
import type { Page } from "@playwright/test";
import { expect, test } from "../harness";
import { startProvider } from "./identity-provider";
import { button, choose, field, fromMenu, look, row, signInByForm, signOut, submit } from "./screens";

const PASSWORD = "loom of many threads";

/** What an authenticator app shows now. */
function codeFor(key: string): string {
  const bits = [...key.replaceAll(" ", "")]
    .map((letter) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"))
    .join("");
  const secret = Buffer.from((bits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)));
  const step = Buffer.alloc(8);
  step.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 30_000)));
  const hash = createHmac("sha1", secret).update(step).digest();
  return String((hash.readUInt32BE(hash.readUInt8(19) & 15) & 0x7fffffff) % 1_000_000).padStart(6, "0");
}

function tab(page: Page, name: string): Promise<void> {
  return page.getByRole("tab", { name, exact: true }).click();
}

test("an invited monitor gets a narrow role, an authenticator app and a key, and is signed out when idle", async ({
  page,
  signIn,
  newStudy,
  inbox,
  playwright,
  baseURL,
}) => {
  const study = await newStudy();
  const email = `visitor-${Date.now()}@example.org`;
  await signIn("admin");
  await page.goto("/accounts");
  await button(page, "New account").click();
  await submit(page, "Create account", { "Full name": "Test visitor", Username: email, "Email address": email });
  await button(page, "Done").click();
  await expect(row(page, "Accounts", email)).toContainText("Invited");
  await tab(page, "Sign-in rules");
  await look(page, "sign-in-rules");

  await page.goto(`/studies/${study.id}/settings/roles`);
  await button(page, "New role").click();
  await page.getByRole("checkbox", { name: "View sessions and scores" }).uncheck();
  await expect(page.getByRole("checkbox", { name: "Search the audit trail" })).not.toBeChecked();
  await look(page, "new-role");
  await submit(page, "Save role", { Name: "Summary monitor" });
  await look(page, "roles");
  await tab(page, "Team");
  await button(page, "Grant a role").click();
  await choose(page, "Role", "Summary monitor");
  await submit(page, "Grant role", { Username: email, "Last day": "2090-06-30" });
  await fromMenu(page, "Actions for Test visitor", "Instrument rights");
  await page.getByRole("dialog").getByText("Hidden").first().click();
  await look(page, "instrument-rights");
  await submit(page, "Save rights");
  await expect(row(page, "Roles", email)).toContainText(/1 instrument limited.*Summary monitor.*30 Jun 2090/);
  await look(page, "limited-team");
  await signOut(page);

  await page.clock.install();
  await page.goto(await inbox.linkFor(email));
  await field(page, "New password").fill(PASSWORD);
  await field(page, "Repeat the new password").fill(PASSWORD);
  await look(page, "choose-password");
  await button(page, "Save password").click();
  await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
  await signInByForm(page, email, PASSWORD);
  await expect(page.getByRole("navigation", { name: "Main" })).toContainText("Summary monitor");
  await expect(page.getByRole("link", { name: "Sessions" })).toHaveCount(0);

  await fromMenu(page, /^Account: /, "Your account");
  await button(page, "Set up").click();
  await submit(page, "Continue", { "Your password": PASSWORD });
  await look(page, "authenticator");
  const secret = page.getByRole("dialog").locator("code").first();
  await submit(page, "Turn on", { Code: codeFor(await secret.innerText()) });
  const recoveryCode = await secret.innerText();
  await look(page, "recovery-codes");
  await button(page, "Done").click();
  await look(page, "own-account");

  await page.clock.fastForward("10:10");
  await expect(page.getByText("You were signed out after 10 minutes without activity.")).toBeVisible();
  await expect.poll(async () => (await page.request.get("/api/me")).status()).toBe(401);
  await page.goto(`/studies/${study.id}/settings/api-keys`);
  await signInByForm(page, email, PASSWORD);
  await field(page, "Code").fill(recoveryCode);
  await look(page, "sign-in-code");
  await button(page, "Sign in").click();

  await button(page, "New key").click();
  await page.getByRole("checkbox", { name: "View participants" }).check();
  await submit(page, "Create key", { Name: "Nightly count" });
  const extraHTTPHeaders = { Authorization: `Bearer ${await secret.innerText()}` };
  const script = await playwright.request.newContext({ baseURL, extraHTTPHeaders });
  const read = async () => (await script.get(`/api/studies/${study.id}/participants`)).status();
  expect(await read()).toBe(200);
  await look(page, "new-key");
  await button(page, "Done").click();
  await look(page, "api-keys");
  await button(page, "Revoke").click();
  await submit(page, "Revoke key");
  expect(await read()).toBe(401);
});

test("an investigator signs in through the organisation's provider, and goes back to it to sign", async ({
  page,
  signIn,
  apiAs,
  newStudy,
}) => {
  const study = await newStudy();
  const { id } = await study.enrol("S-001");
  const email = `doctor-${Date.now()}@example.org`;
  await signIn("admin");
  await page.goto("/accounts/single-sign-on");
  const provider = await startProvider(await field(page, "Redirect URI").inputValue(), email);
  try {
    await tab(page, "Outbound addresses");
    await button(page, "Allow a server").click();
    await submit(page, "Allow server", { Address: provider.issuer, "What for": "Single sign-on" });
    await look(page, "outbound-addresses");
    await tab(page, "Single sign-on");
    await field(page, "Name").fill("Test Hospital");
    await field(page, "Issuer").fill(provider.issuer);
    await field(page, "Client ID").fill(provider.client_id);
    await field(page, "Client secret").fill(provider.client_secret);
    await button(page, "Check and save").click();
    await expect(page.getByText("Single sign-on is set up")).toBeVisible();
    await look(page, "single-sign-on");
    const admin = await apiAs("admin");
    await admin.post("/api/accounts", { username: email, name: "Test doctor", email, single_sign_on: true });
    await admin.post(`/api/studies/${study.id}/grants`, { username: email, role: "investigator" });
    await signOut(page);

    await page.goto(study.url(`participants/${id}/review`));
    await button(page, "Continue with Test Hospital").click();
    await button(page, "Prove it is me").click();
    await button(page, "Review and sign").click();
    const opened = page.context().waitForEvent("page");
    await button(page, "Confirm with Test Hospital").click();
    await button(await opened, "Prove it is me").click();
    await expect(page.getByText("Confirmed with Test Hospital")).toBeVisible();
    await look(page, "confirmed");
    await submit(page, "Sign");
    await expect(page.getByRole("region", { name: "Casebook signatures" })).toContainText("Test doctor");
  } finally {
    provider.stop();
  }
});
