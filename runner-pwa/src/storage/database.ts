import { Dexie, type Table } from "dexie";
import type { BatteryBundle } from "../instruments/instrument";

/** AES-GCM ciphertext. Whatever a participant did or was told is stored only in this form. */
export interface Sealed {
  nonce: Uint8Array<ArrayBuffer>;
  content: ArrayBuffer;
}

/** A session that the server does not yet have in full. It stays until its ending and every event are named as stored. */
export interface DeliveryRow {
  id: string;
  participant_id: string;
  /** Its place in the queue. The device's clock cannot be trusted for that. */
  place: number;
  start: Sealed;
  announced: boolean;
  ending: Sealed | null;
  ending_stored: boolean;
  refused: Refusal | null;
}

export type Refusal = "too_large" | "rejected";

export interface EventRow {
  session_id: string;
  part: number;
  index: number;
  bytes: number;
  sealed: Sealed;
}

export interface OwnedRow {
  id: string;
  participant_id: string;
  sealed: Sealed;
}

export const db = new Dexie("studyloom", { chromeTransactionDurability: "strict", cache: "disabled" }) as Dexie & {
  /** The device's id and key, its clock's error and the signed-in profile. */
  facts: Table<unknown, string>;
  /** The token that delivers each participant's queue, kept only while something is queued. */
  senders: Table<Sealed, string>;
  deliveries: Table<DeliveryRow, string>;
  events: Table<EventRow, [string, number, number]>;
  declines: Table<OwnedRow, string>;
  runs: Table<OwnedRow, string>;
  outcomes: Table<OwnedRow, string>;
  bundles: Table<BatteryBundle, string>;
  assets: Table<{ type: string; content: ArrayBuffer }, string>;
};

db.version(1).stores({
  facts: "",
  senders: "",
  deliveries: "id, participant_id, place",
  events: "[session_id+part+index], session_id",
  declines: "id, participant_id",
  runs: "id, participant_id",
  outcomes: "id, participant_id",
  bundles: "id",
  assets: "",
});

/** Browsers close IndexedDB connections without warning. This reopens and tries once more, so the work must be repeatable. */
export async function stored<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch {
    db.close({ disableAutoOpen: false });
    await db.open();
    return work();
  }
}

/** All of the work is written, or none. It may await nothing but the database. */
export function atomically<T>(work: () => Promise<T>): Promise<T> {
  return stored(() => db.transaction("rw", db.tables, work));
}

export function fact<T>(name: string): Promise<T | undefined> {
  return stored(() => db.facts.get(name)) as Promise<T | undefined>;
}

/** The stored fact, or else the candidate, which is then stored. Two tabs that race get the same answer. */
export function settledFact<T>(name: string, candidate: T): Promise<T> {
  return atomically(async () => {
    const earlier = (await db.facts.get(name)) as T | undefined;
    if (earlier === undefined) await db.facts.put(candidate, name);
    return earlier ?? candidate;
  });
}
