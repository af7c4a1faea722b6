import { createHmac } from "node:crypto";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, test } from "../harness";
import { NOTHING_PUBLISHED, release, schedule } from "../surveys/study";
import { button, choose, field, fromMenu, goTo, look, row, submit } from "./screens";

const STAND_IN_TOKEN = "DE30DE30DE30DE30DE30DE30DE30DE30";

test("a data manager maps a survey to REDCap, mends a failed push and adds a webhook", async ({
  page,
  signIn,
  apiAs,
  newStudy,
  serverClock,
}) => {
  const admin = await apiAs("admin");
  const manager = await apiAs("data-manager");
  const study = await newStudy(NOTHING_PUBLISHED);
  await release(study, "paper", { elements: [{ type: "rating", name: "correct", title: "Correct", rateMax: 9 }] });
  await schedule(study, "paper");
  const { id, code } = await study.enrol(`P-${study.id.slice(0, 6)}`);
  const unanswered = await study.api.get<{ items: { activity_instance_id: string }[] }>(
    `/api/participants/${id}/unanswered-surveys`,
  );
  await study.api.post(`/api/activities/${unanswered.items[0]?.activity_instance_id}/entries`, {
    answers: { correct: 7 },
    answered_at: await serverClock.now(),
    reason: "Paper form",
  });

  const studies = await manager.get<{ items: { id: string; code: string }[] }>("/api/studies?size=500");
  const demo = `/api/studies/${studies.items.find((one) => one.code === "DEMO")?.id}`;
  const sent = async () => (await manager.get<{ total: number }>(`${demo}/deliveries?status=sent`)).total;
  await expect.poll(sent, { message: "the demo's own sessions reach the stand-in" }).toBeGreaterThan(0);
  const [standIn] = await manager.get<{ url: string }[]>(`${demo}/redcap/connections`);

  await test.step("connect and map", async () => {
    await signIn("data-manager");
    await page.goto(study.url("integrations/redcap"));
    await button(row(page, "Connections", "Toronto"), "Connect").click();
    await submit(page, "Test and save", { "API address": standIn?.url ?? "", "API token": STAND_IN_TOKEN });
    await button(page, "New mapping").click();
    await field(page, "Name").fill("Paper test");
    await choose(page, "REDCap form", "thinking_speed");
    await choose(page, "Event", "Baseline");
    await button(page, "Suggest fields").click();
    await field(page, "Session").click();
    await page.getByRole("option", { name: code }).click();
    await expect(row(page, "Fields sent", "dsst_correct")).toContainText("7");
    await look(page, "mapping-editor");
    await button(page, "Save mapping").click();
    await fromMenu(page, "Actions for Paper test", "Send existing sessions");
    await expect(page.getByText("1 session queued.")).toBeVisible();
    await look(page, "redcap");
  });

  await test.step("retry from the task", async () => {
    await serverClock.advance("PT0S");
    await button(row(page, "Connections", "Toronto"), "Settings").click();
    await page.getByLabel("A push may create a record").check();
    await field(page, "Data access group").fill("tor");
    await choose(page, "Enrolment date", "enrolled_on · Date of enrolment");
    await look(page, "redcap-settings");
    await submit(page, "Save");
    await goTo(page, "Tasks");
    await page.getByText(/did not reach REDCap/).click();
    await expect(page.getByRole("dialog")).toContainText(`REDCap has no record ${code}`);
    await look(page, "failed-sync");
    await button(page, "Retry").click();
    await expect(page.getByText("Trying again: 1.")).toBeVisible();
    await serverClock.advance("PT0S");
    await page.goto(study.url("integrations/log?status=sent&destination=redcap"));
    await row(page, "Deliveries", code).getByRole("button").click();
    await expect(row(page, "Attempts", "Accepted")).toBeVisible();
    await look(page, "sync-log");
  });

  await test.step("add a webhook that checks its signature", async () => {
    const calls: { headers: IncomingHttpHeaders; body: string }[] = [];
    const receiver = createServer(async (request, response) => {
      calls.push({ headers: request.headers, body: Buffer.concat(await request.toArray()).toString() });
      response.end();
    });
    await new Promise<void>((listening) => receiver.unref().listen(0, "127.0.0.1", listening));
    const address = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}`;
    await admin.post("/api/outbound-addresses", { address, note: "A test's receiver" });
    await page.goto(study.url("integrations/webhooks"));
    await button(page, "Add a webhook").click();
    await page.getByLabel("Visit missed").check();
    await submit(page, "Add", { Name: "Registry", Address: `${address}/hook` });
    const secret = await page.getByText(/^whsec_/).innerText();
    await button(page, "Done").click();
    await button(page, "Test").click();
    await expect(page.getByText("The test call was accepted.")).toBeVisible();
    await look(page, "webhooks");
    receiver.close();
    const { headers = {}, body } = calls[0] ?? {};
    const signature = createHmac("sha256", Buffer.from(secret.slice("whsec_".length), "base64"))
      .update(`${headers["webhook-id"]}.${headers["webhook-timestamp"]}.${body}`)
      .digest("base64");
    expect(headers["webhook-signature"]).toBe(`v1,${signature}`);
  });

  await test.step("a coordinator enrols from REDCap", async () => {
    await signIn("coordinator");
    await page.goto(study.url("participants"));
    await page.getByRole("link", { name: "From REDCap" }).click();
    await page.getByLabel("Choose R-TOR-1").check();
    await look(page, "reconciliation");
    await button(page, "Enrol 1 participant").click();
    await expect(page.getByText("1 participant enrolled.")).toBeVisible();
    await expect(row(page, "Records only in REDCap", "R-TOR-1")).toHaveCount(0);
  });
});
