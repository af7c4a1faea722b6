import { stamp } from "../storage/clock";
import { sendQueued } from "../upload/courier";
import { type Outcome, type SessionEvent, sendEnding, sendEvents, sendStart } from "../upload/protocol";
import { appendEvent, dropRun, endedAt, endingOf, endRun, type Run } from "./runs";

const RETRY_MS = 2_000;

/** `failing`: something is held only in this page's memory. */
export type Saving = "saved" | "saving" | "failing";

/** Writes one part of a session to the device, in order, without ever making a trial wait. */
export class Recorder {
  private nextIndex = 0;
  private pending = 0;
  private written: Promise<void> = Promise.resolve();

  constructor(
    readonly run: Run,
    private readonly token: string,
    private readonly report: (state: Saving) => void,
  ) {}

  record(type: string, step: string | null, data: unknown = {}): void {
    this.run.lastActive = stamp();
    const { part, lastActive } = this.run;
    const event: SessionEvent = { part, index: this.nextIndex++, type, step, at: lastActive.at, data };
    const checkpoint = { ...this.run, done: [...this.run.done] };
    this.keep(
      () => appendEvent(checkpoint, event),
      async () => {
        const named = await sendEvents(this.run.start.id, [JSON.stringify(event)], this.token);
        if (named.length === 0) throw new Error("The server did not name the event");
      },
    );
  }

  /** Records the event that ends a step. A resumed session goes on from the next one. */
  finishStep(type: string, step: string, data?: unknown): void {
    this.run.done.push(step);
    if (type !== "step_finished") this.run.lastInstrumentAt = stamp();
    this.record(type, step, data);
  }

  end(outcome: Outcome): Promise<void> {
    const moment = endedAt(this.run, outcome, stamp());
    this.keep(
      () => endRun(this.run, outcome, moment),
      async () => {
        await sendEnding(this.run.start.id, endingOf(outcome, moment), this.token);
        await succeeds(() => dropRun(this.run));
      },
    );
    return this.written;
  }

  /** Resolves once everything recorded so far is on the device or the server. */
  flushed(): Promise<void> {
    return this.written;
  }

  private keep(store: () => Promise<void>, send: () => Promise<void>): void {
    if (this.pending++ === 0) this.report("saving");
    this.written = this.written.then(async () => {
      while (!(await succeeds(store)) && !(await succeeds(() => this.bypassStorage(send)))) {
        this.report("failing");
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
      if (--this.pending === 0) this.report("saved");
    });
  }

  /** When the disk is full or broken, the server is the only other place. Emptying the queue first also makes room. */
  private async bypassStorage(send: () => Promise<void>): Promise<void> {
    await sendStart(this.run.start, this.token);
    await sendQueued();
    await send();
  }
}

function succeeds(work: () => Promise<void>): Promise<boolean> {
  return work().then(
    () => true,
    () => false,
  );
}
