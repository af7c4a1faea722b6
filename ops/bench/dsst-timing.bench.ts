import { cpus, loadavg } from "node:os";
import { expect, test } from "../e2e/harness";
import { answerSymbol } from "../e2e/tasks/dsst";
import { Player } from "../e2e/tasks/player";
import { begin, offer, scoredSession } from "../e2e/tasks/visit";

const SLOWDOWN = 4;
const SECONDS = Number(process.env.DSST_SECONDS ?? 90);
const RUNS = Number(process.env.DSST_RUNS ?? 3);
/** About twice as fast as a quick adult, so storage has more to do than it will in use. */
const PACE_MS = 400;

interface Watched {
  began?: number;
  ended?: number;
  longTasks: { startTime: number; duration: number }[];
}

declare global {
  interface Window {
    watched: Watched;
  }
}

/** Times the test from outside the task's own code: from the first symbol until the legend is gone. */
function watch(): void {
  const watched: Watched = { longTasks: [] };
  window.watched = watched;
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries()) watched.longTasks.push({ startTime, duration });
  }).observe({ type: "longtask" });
  new MutationObserver(() => {
    if (document.querySelector(".dsst-stimulus svg")) watched.began ??= performance.now();
    if (document.querySelector(".task-closing")) watched.ended ??= performance.now();
  }).observe(document.body, { subtree: true, childList: true });
}

for (let run = 1; run <= RUNS; run++) {
  test(`a ${SECONDS} s DSST at ${SLOWDOWN}x CPU slowdown, run ${run}`, async ({ phone, newStudy, inbox }) => {
    test.setTimeout((SECONDS + 120) * 1000);
    const study = await newStudy({ batteries: [], schedule: null });
    await offer(study, [{ type: "dsst", parameters: { duration_s: SECONDS, practice_trials: 0 } }]);
    const participant = await study.enrol("S-001");
    await begin(phone, await inbox.linkFor(participant.email));
    const devtools = await phone.context().newCDPSession(phone);
    await devtools.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    await phone.evaluate(watch);

    const player = new Player(phone, "keyboard");
    await player.goOn();
    await player.trial(0);
    // Answers go on up to and past the limit, so that it falls while trials are being stored.
    const lastCall = Date.now() + (SECONDS - 2) * 1000;
    for (let index = 0; Date.now() < lastCall; index++) await answerSymbol(player, index, true, PACE_MS);
    while (await player.sees(".dsst-legend")) {
      await phone.keyboard.press("1");
      await player.wait(PACE_MS);
    }

    const { began = Number.NaN, ended = Number.NaN, longTasks } = await phone.evaluate(() => window.watched);
    const [dsst] = (await scoredSession(study, participant.id)).instruments;
    const during = longTasks.filter(({ startTime, duration }) => startTime + duration > began && startTime < ended);
    const result = {
      machine: `${cpus().length} × ${cpus()[0]?.model}`,
      load: Number(loadavg()[0]?.toFixed(1)),
      answers: dsst?.scores.find(({ name }) => name === "attempted")?.value,
      frame_ms: Number((1000 / (dsst?.refresh_rate_hz ?? 60)).toFixed(1)),
      ended_late_by_ms: Number((ended - began - SECONDS * 1000).toFixed(1)),
      long_tasks_ms: during.map(({ duration }) => duration),
    };
    console.log(JSON.stringify(result));
    expect.soft(Math.abs(result.ended_late_by_ms)).toBeLessThanOrEqual(result.frame_ms);
    expect(result.long_tasks_ms).toEqual([]);
  });
}
