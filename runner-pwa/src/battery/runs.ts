import type { LocalOutcome } from "../agenda/agenda";
import type { InstrumentResult } from "../instruments/instrument";
import type { Home } from "../server/home";
import { corrected, type Stamp } from "../storage/clock";
import { atomically, db, stored } from "../storage/database";
import { seal, unseal } from "../storage/sealing";
import type { Outcome, SessionEnding, SessionEvent, SessionStart } from "../upload/protocol";

/** A session in progress: where to take it up after an interruption. */
export interface Run {
  start: SessionStart;
  participantId: string;
  batteryCode: string;
  /** How often it has been resumed. */
  part: number;
  /** The keys of the steps that are finished or skipped. */
  done: string[];
  /** By step key. */
  results: Record<string, InstrumentResult>;
  /** By step key: where an unfinished survey or adaptive test stands. */
  saved?: Record<string, unknown>;
  /** In whole years at the start, for branches. */
  age: number | null;
  lastActive: Stamp;
  /** When an instrument last ended. That, not the leaving of any closing words, is when a visit is finished. */
  lastInstrumentAt?: Stamp;
}

export function startedAt(run: Run): number {
  return corrected({ at: run.start.started_at, clock: run.start.clock });
}

export function ageAt({ age }: Home, instant: number): number | null {
  return age ? age.years + Number(instant >= Date.parse(age.next_birthday)) : null;
}

/** One participant's, or without an id everyone's. */
export async function storedRuns(participantId?: string): Promise<Run[]> {
  const rows = await stored(() =>
    (participantId === undefined ? db.runs : db.runs.where({ participant_id: participantId })).toArray(),
  );
  return Promise.all(rows.map((row) => unseal<Run>(row.sealed)));
}

/** Queues the session, unless it is queued already, and stores its checkpoint. */
export async function openRun(run: Run, token: string): Promise<void> {
  const [start, sealed, sender] = await Promise.all([seal(run.start), seal(run), seal(token)]);
  const row = { id: run.start.id, participant_id: run.participantId };
  await atomically(async () => {
    await db.senders.put(sender, run.participantId);
    await db.runs.put({ ...row, sealed });
    if (await db.deliveries.get(row.id)) return;
    const unsent = { announced: false, ending: null, ending_stored: false, refused: null };
    const last = await db.deliveries.orderBy("place").last();
    await db.deliveries.put({ ...row, ...unsent, place: (last?.place ?? 0) + 1, start });
  });
}

/** The event and the checkpoint that follows from it are stored together. */
export async function appendEvent(run: Run, event: SessionEvent): Promise<void> {
  const [sealed, checkpoint] = await Promise.all([seal(event), seal(run)]);
  const { id } = run.start;
  await stored(() =>
    db.transaction("rw", db.events, db.runs, async () => {
      const bytes = sealed.content.byteLength;
      await db.events.put({ session_id: id, part: event.part, index: event.index, bytes, sealed });
      await db.runs.put({ id, participant_id: run.participantId, sealed: checkpoint });
    }),
  );
}

export function endedAt(run: Run, outcome: Outcome, otherwise: Stamp): Stamp {
  return (outcome === "completed" && run.lastInstrumentAt) || otherwise;
}

export function endingOf(outcome: Outcome, moment: Stamp): SessionEnding {
  return { outcome, finished_at: moment.at, clock: moment.clock };
}

export async function endRun(run: Run, outcome: Outcome, moment: Stamp): Promise<void> {
  const { id, window_id } = run.start;
  const local: LocalOutcome = { window_id, battery_code: run.batteryCode, kind: "completed", at: corrected(moment) };
  const [ending, sealed] = await Promise.all([seal(endingOf(outcome, moment)), seal(local)]);
  await atomically(async () => {
    if (!(await db.runs.get(id))) return;
    await db.runs.delete(id);
    await db.deliveries.update(id, { ending });
    if (outcome === "completed") await db.outcomes.put({ id, participant_id: run.participantId, sealed });
  });
}

/** Forgets a session whose ending went straight to the server, unless some of its events are still queued. */
export function dropRun({ start: { id } }: Run): Promise<void> {
  return atomically(async () => {
    if ((await db.events.where({ session_id: id }).count()) > 0) return;
    await db.runs.delete(id);
    await db.deliveries.delete(id);
  });
}

const LOCK_PREFIX = "session:";

/** Does the work unless another tab has this session. The browser frees the lock when a tab dies. */
export async function holding<T>(sessionId: string, work: () => Promise<T>): Promise<T | undefined> {
  return navigator.locks.request(LOCK_PREFIX + sessionId, { ifAvailable: true }, (lock) => (lock ? work() : undefined));
}

export async function anyTabInSession(): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  return held.some((lock) => lock.name?.startsWith(LOCK_PREFIX));
}
