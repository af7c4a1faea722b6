import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { devices, request } from "@playwright/test";
import { Api, passwordOf } from "../harness/api";
import { Launch } from "../harness/launcher";
import { type Demo, runningDemo } from "../harness/server";
import { createStudy } from "../harness/study";
import { expect, test } from "./fixtures";
import { battery, dsst, Hurried, schedule } from "./hurried";
import { Line } from "./line";
import { Records } from "./records";

/** The long form has a server of its own, which it kills and starts again. */
const LONG = process.env.STUDYLOOM_E2E_FAULTS === "long";
const SESSIONS = LONG ? 100 : 6;
const SEED = Number(process.env.STUDYLOOM_E2E_SEED ?? 1);
const KILLS = LONG ? 3 : 0;

const FAULTS = ["offline", "reload", "killed tab", "dropped replies", "server away", "database away"] as const;
type Fault = (typeof FAULTS)[number] | "killed server";

/** A whole number below the bound, from a Lehmer generator. */
function seeded(seed: number): (bound: number) => number {
  let state = (seed * 7919) % 2147483647 || 1;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
}

test(`${SESSIONS} sessions with faults at random points store each finished trial exactly once`, async ({
  browser,
}) => {
  test.setTimeout(LONG ? 30 * 60_000 : 120_000);
  const random = seeded(SEED);
  const launch = (port: string) => new Launch(["demo", "--port", port, "--data", dataFolder, "--json"]);
  const dataFolder = LONG ? await mkdtemp(join(tmpdir(), "studyloom-faults-")) : "";
  let server = LONG ? launch("0") : undefined;
  const demo = server ? await server.ready<Demo>() : runningDemo();
  const line = await Line.to(demo.url);
  const context = await browser.newContext(devices["Pixel 7"]);
  try {
    const as = async (name: "admin" | "study-admin") =>
      Api.signIn(await request.newContext({ baseURL: demo.url }), name, passwordOf(name, demo));
    const batteries = [battery([dsst("dsst")], { resume: { max_count: 1 } })];
    const study = await createStudy(await as("admin"), await as("study-admin"), {
      batteries,
      schedule: schedule({ persistent: true }),
    });
    const records = await Records.enrol(study, "S-001", {}, demo);
    context.on("dialog", (dialog) => dialog.accept());
    let app = await Hurried.on(await context.newPage());
    await app.open(line.via(await records.link()));

    let restarted: Promise<unknown> = Promise.resolve();
    const strike = async (fault: Fault) => {
      if (fault === "killed server") {
        await restarted;
        await mend();
        // The clock's jump sets off an upload, for the kill to land in or near.
        await app.page.clock.fastForward(10_000);
        await server?.signal("SIGKILL");
        server = launch(new URL(demo.url).port);
        restarted = server.ready();
      }
      if (fault === "offline") await context.setOffline(true);
      if (fault === "server away") line.down = true;
      if (fault === "database away") line.unavailable = true;
      if (fault === "dropped replies") line.losesReply = (path) => path.startsWith("/api/");
      if (fault === "reload") await app.page.reload();
      if (fault === "killed tab") {
        // A crash runs no unload handler.
        const { page } = app;
        await Promise.all([page.waitForEvent("crash"), page.goto("chrome://crash").catch(() => undefined)]);
        await page.close();
        app = new Hurried(await context.newPage());
        await app.page.goto(line.via("/run/"));
      }
    };
    const mend = async () => {
      line.down = false;
      line.unavailable = false;
      line.losesReply = () => false;
      await context.setOffline(false);
    };

    const attempts: string[] = [];
    const killedIn = new Set(
      Array.from({ length: KILLS }, (_, kill) => Math.floor((SESSIONS / KILLS) * kill) + random(20)),
    );
    for (let session = 0; session < SESSIONS; session++) {
      // Every kind comes once before chance takes over, so that the short form has them all.
      const planned: (Fault | undefined)[] = [
        FAULTS[session] ?? FAULTS[random(FAULTS.length)],
        FAULTS[random(FAULTS.length * 2)],
      ];
      if (killedIn.has(session)) planned[0] = "killed server";
      for (let finished = false; !finished; ) {
        await app.page.getByRole("button", { name: /^(Start|Continue): Baseline/ }).click();
        await app.page.getByRole("button", { name: /^(Begin|Continue)$/ }).click();
        await app.startTask();
        const fault = planned.shift();
        const digits = Array.from({ length: 3 + random(4) }, () => 1 + random(9)).join("");
        const point = random(digits.length + 1);
        await app.answer(digits.slice(0, point));
        if (fault) await strike(fault);
        finished = fault !== "reload" && fault !== "killed tab";
        if (finished) await app.answer(digits.slice(point));
        attempts.push(finished ? digits : digits.slice(0, point));
      }
      await app.endTask();
      await app.expectHeading("Thank you");
      // These strike while the result is on its way.
      const late = planned.shift();
      if (late) await strike(late);
      if (late !== "reload" && late !== "killed tab") await app.finish();
      if (random(3) > 0) await mend();
    }

    await restarted;
    await mend();
    await app.page.reload();
    await expect(app.page.getByText("Everything has been sent.")).toBeVisible({ timeout: 60_000 });
    expect((await records.answers()).sort()).toEqual(attempts.filter(Boolean).sort());
    const sessions = await records.sessions();
    expect(sessions.filter(({ counts }) => counts)).toHaveLength(SESSIONS);
    const doubts = ["kept_for_review", "missing_trials", "replay_mismatch", "late_events"];
    expect(sessions.flatMap(({ flags }) => flags).filter((flag) => doubts.includes(flag))).toEqual([]);
    console.log(
      `${attempts.join("").length} answers in ${attempts.length} attempts and ${sessions.length} sessions, seed ${SEED}`,
    );
  } finally {
    await context.close();
    line.close();
    await server?.signal("SIGINT");
    if (LONG) await rm(dataFolder, { recursive: true, force: true });
  }
});
