import { describeDevice } from "../access/device";
import type { Profile } from "../access/profile";
import type { Entry } from "../agenda/agenda";
import type { Unfinished } from "../server/home";
import { cachedBundle } from "../storage/bundles";
import { corrected, now } from "../storage/clock";
import { db, stored } from "../storage/database";
import { language } from "../texts/texts";
import { sendQueued } from "../upload/courier";
import { afterInterruption } from "./policy";
import { ageAt, endedAt, endRun, holding, type Run, startedAt, storedRuns } from "./runs";

/**
 * Ends every interrupted session that may not go on, whoever's it was, and gives those that the signed-in participant
 * can take up. A session that is live in another tab is left alone.
 */
export async function recoverRuns(participantId: string | null, entries: Entry[]): Promise<Run[]> {
  const resumable: Run[] = [];
  for (const { start } of await storedRuns()) {
    await holding(start.id, async () => {
      const run = (await storedRuns()).find((current) => current.start.id === start.id);
      if (!run) return;
      const verdict = await verdictOn(run);
      if (verdict === "resume" && run.participantId === participantId && isDue(start.window_id, entries)) {
        resumable.push(run);
      } else {
        const outcome = verdict === "resume" ? "interrupted" : verdict;
        // On a full disk it stays as it is, until a later visit to the home screen finds room.
        await endRun(run, outcome, endedAt(run, outcome, run.lastActive)).catch(() => undefined);
        void sendQueued();
      }
    });
  }
  return resumable;
}

/** The sessions that other devices began and this one may take up. */
export async function runsFromElsewhere(profile: Profile, entries: Entry[]): Promise<Run[]> {
  const here = new Set(await stored(() => db.deliveries.toCollection().primaryKeys()));
  const runs: Run[] = [];
  for (const session of profile.home.unfinished) {
    const entry = entries.find((candidate) => candidate.window.id === session.window_id);
    if (here.has(session.id) || entry?.standing !== "due") continue;
    const run = asRun(session, profile, entry.window.battery);
    if ((await verdictOn(run)) === "resume") runs.push(run);
  }
  return runs;
}

function isDue(windowId: string, entries: Entry[]): boolean {
  return entries.some((entry) => entry.window.id === windowId && entry.standing === "due");
}

export async function verdictOn(run: Run) {
  const bundle = await cachedBundle(run.start.battery_version_id);
  const progress = { ...run, startedAt: startedAt(run), lastActiveAt: corrected(run.lastActive) };
  return bundle ? afterInterruption(bundle.battery, progress, now()) : "interrupted";
}

function asRun(session: Unfinished, profile: Profile, batteryCode: string): Run {
  const { id, window_id, battery_version_id, form, started_at, part, done } = session;
  // The server's times need no correction.
  const clock = { offset_ms: 0, synced_at: null };
  return {
    start: {
      id,
      window_id,
      battery_version_id,
      form,
      started_at,
      clock,
      language: language(),
      device: describeDevice(),
    },
    participantId: profile.participantId,
    batteryCode,
    part,
    done,
    results: {},
    age: ageAt(profile.home, Date.parse(started_at)),
    lastActive: { at: session.last_active_at, clock },
  };
}
