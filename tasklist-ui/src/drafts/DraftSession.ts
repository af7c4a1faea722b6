import type { Schemas } from "../api/client";
import { hasStatus } from "../api/problem";

export type DraftHead = Schemas["StudioDraftsDraftHead"];
export type StoredDraft = Schemas["StudioDraftsDraft"];
export type DesignKind = DraftHead["kind"];

export interface DraftStore {
  /** Undefined if there is none. */
  read(): Promise<StoredDraft | undefined>;
  write(form: Schemas["StudioDraftsDraftForm"]): Promise<DraftHead>;
}

export interface DraftState {
  name: string;
  content: string;
  /** In `conflict` nothing is saved until the designer has chosen whose changes stay. */
  status: "saved" | "saving" | "failed" | "conflict";
  problem?: string;
  /** Counts the times that the content was replaced from outside the editor, which must then start afresh. */
  edition: number;
}

const QUIET_MS = 700;

/** One open draft. It saves itself after a pause, one request at a time, each on top of the last known revision. */
export class DraftSession {
  state: DraftState;
  basedOn: number;
  private revision: string | undefined;
  private saved: string | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly store: DraftStore,
    { head, content }: StoredDraft,
  ) {
    this.state = { name: head.name, content, status: "saved", edition: 0 };
    this.basedOn = head.based_on;
    this.revision = head.revision;
    this.saved = content;
  }

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  edit(content: string, name: string): void {
    if (content === this.state.content) return;
    const status = this.state.status === "conflict" ? "conflict" : "saving";
    this.set({ content, name: name.trim().slice(0, 200) || this.state.name, status });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.saveQuietly(), QUIET_MS);
  }

  /** Puts a file in the place of what is being edited. */
  replace(content: string): void {
    this.edit(content, this.state.name);
    this.set({ edition: this.state.edition + 1 });
  }

  /** Resolves with the revision that holds everything edited so far. */
  save(): Promise<string> {
    clearTimeout(this.timer);
    const saving = this.queue.then(() => this.write());
    this.queue = saving.catch(() => undefined);
    return saving;
  }

  /** A failure shows in the state. */
  saveQuietly(): Promise<unknown> {
    return this.save().catch(() => undefined);
  }

  /** Gives up what is unsaved, and says under which revision the draft is stored. */
  async abandon(): Promise<string | undefined> {
    clearTimeout(this.timer);
    await this.queue;
    return this.revision;
  }

  /** The draft has been published or discarded, so nothing is left to save. */
  close(): void {
    this.saved = this.state.content;
    this.set({ status: "saved", problem: undefined });
  }

  /** Settles a conflict by saving over the other person's changes. */
  async keepMine(): Promise<void> {
    this.revision = (await this.store.read())?.head.revision;
    this.saved = undefined;
    this.set({ status: "saving" });
    await this.saveQuietly();
  }

  /** Settles a conflict the other way. False if their draft is gone. */
  async takeTheirs(): Promise<boolean> {
    const theirs = await this.store.read();
    if (theirs) {
      this.revision = theirs.head.revision;
      this.basedOn = theirs.head.based_on;
      this.set({ content: theirs.content, name: theirs.head.name, edition: this.state.edition + 1 });
    }
    this.close();
    return theirs !== undefined;
  }

  private async write(): Promise<string> {
    const { name, content, status, problem } = this.state;
    if (status === "conflict") throw new Error(problem);
    try {
      if (content !== this.saved || this.revision === undefined) {
        const head = await this.store.write({ name, content, based_on: this.basedOn, revision: this.revision });
        this.revision = head.revision;
        this.saved = content;
      }
    } catch (error) {
      this.set({ status: hasStatus(error, 409) ? "conflict" : "failed", problem: (error as Error).message });
      throw error;
    }
    if (this.state.content !== content) return this.write();
    this.set({ status: "saved", problem: undefined });
    return this.revision;
  }

  private set(change: Partial<DraftState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}
