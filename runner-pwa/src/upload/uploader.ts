import { isRefusal } from "../server/api";
import {
  atomically,
  type DeliveryRow,
  db,
  type EventRow,
  type OwnedRow,
  type Refusal,
  stored,
} from "../storage/database";
import { unseal, unsealText } from "../storage/sealing";
import {
  type Decline,
  MAX_EVENT_BYTES,
  type SessionEnding,
  type SessionStart,
  sendDecline,
  sendEnding,
  sendEvents,
  sendStart,
} from "./protocol";

const BATCH_EVENTS = 200;
const BATCH_BYTES = 512 * 1024;

/**
 * Sends everything that is queued, for whoever queued it, and says whether the server was reached for all of it.
 * A row is deleted only once the server names it, and none is ever marked as under way, so this can be cut off at
 * any point and run again, in any tab or in the service worker.
 */
export async function upload({ retryRefused = false } = {}): Promise<boolean> {
  let reached = true;
  // One visit's completion may date or unlock the next, so a participant's sessions must arrive in order.
  const heldUp = new Set<string>();
  for (const delivery of await stored(() => db.deliveries.orderBy("place").toArray())) {
    if (heldUp.has(delivery.participant_id)) continue;
    await deliver(delivery, retryRefused).catch((failure) => {
      reached = false;
      // A fault that is this session's own must not keep the others on the device.
      if (!isRefusal(failure, 400, 409, 422, 500)) heldUp.add(delivery.participant_id);
    });
  }
  for (const row of await stored(() => db.declines.toArray())) {
    await deliverDecline(row).catch(() => {
      reached = false;
    });
  }
  await dropIdleSenders();
  return reached;
}

async function deliverDecline(row: OwnedRow): Promise<void> {
  await sendDecline(await unseal<Decline>(row.sealed), await tokenOf(row.participant_id));
  await stored(() => db.declines.delete(row.id));
}

async function deliver(delivery: DeliveryRow, retryRefused: boolean): Promise<void> {
  if (delivery.refused && delivery.ending_stored && !retryRefused) return;
  // These notes only save requests. A full disk refuses them, just when emptying the queue matters most.
  const update = (changes: Partial<DeliveryRow>) =>
    stored(() => db.deliveries.update(delivery.id, changes)).catch(() => 0);
  const token = await tokenOf(delivery.participant_id);
  try {
    if (!delivery.announced) {
      await sendStart(await unseal<SessionStart>(delivery.start), token);
      await update({ announced: true });
    }
    // The ending was read before the events, so every event that precedes it is sent before it.
    const refused = await deliverEvents(delivery.id, token);
    await update({ refused });
    if (!delivery.ending) return;
    await sendEnding(delivery.id, await unseal<SessionEnding>(delivery.ending), token);
    await (refused ? update({ ending_stored: true }) : stored(() => db.deliveries.delete(delivery.id)));
  } catch (failure) {
    // A server restored from a backup may have forgotten the session.
    if (isRefusal(failure, 404)) await update({ announced: false });
    if (isRefusal(failure, 400, 409, 422)) await update({ refused: "rejected" });
    throw failure;
  }
}

async function deliverEvents(sessionId: string, token: string): Promise<Refusal | null> {
  let refused: Refusal | null = null;
  for (const batch of batches(await stored(() => db.events.where({ session_id: sessionId }).toArray()))) {
    refused = (await deliverBatch(sessionId, batch, token)) ?? refused;
  }
  return refused;
}

async function deliverBatch(sessionId: string, batch: EventRow[], token: string): Promise<Refusal | null> {
  if (batch.some((row) => row.bytes > MAX_EVENT_BYTES)) return "too_large";
  try {
    const texts = await Promise.all(batch.map((row) => unsealText(row.sealed)));
    const named = new Set((await sendEvents(sessionId, texts, token)).map((key) => `${key.part}/${key.index}`));
    const safe = batch.filter((row) => named.has(`${row.part}/${row.index}`));
    await stored(() => db.events.bulkDelete(safe.map((row) => [row.session_id, row.part, row.index])));
    if (safe.length < batch.length) throw new Error("The server did not name every event");
    return null;
  } catch (failure) {
    if (!isRefusal(failure, 413)) throw failure;
    // A proxy may have a lower limit than the server.
    if (batch.length === 1) return "too_large";
    const half = Math.ceil(batch.length / 2);
    const first = await deliverBatch(sessionId, batch.slice(0, half), token);
    return (await deliverBatch(sessionId, batch.slice(half), token)) ?? first;
  }
}

/** An event larger than a batch travels alone. */
function batches(rows: EventRow[]): EventRow[][] {
  const all: EventRow[][] = [];
  let bytes = 0;
  for (const row of rows) {
    const last = all.at(-1);
    if (last && last.length < BATCH_EVENTS && bytes + row.bytes <= BATCH_BYTES) {
      last.push(row);
      bytes += row.bytes;
    } else {
      all.push([row]);
      bytes = row.bytes;
    }
  }
  return all;
}

async function tokenOf(participantId: string): Promise<string> {
  const sealed = await stored(() => db.senders.get(participantId));
  if (!sealed) throw new Error("Another tab has finished this delivery");
  return unseal<string>(sealed);
}

function dropIdleSenders(): Promise<void> {
  return atomically(async () => {
    for (const participant_id of await db.senders.toCollection().primaryKeys()) {
      const queued =
        (await db.deliveries.where({ participant_id }).count()) + (await db.declines.where({ participant_id }).count());
      if (queued === 0) await db.senders.delete(participant_id);
    }
  });
}
