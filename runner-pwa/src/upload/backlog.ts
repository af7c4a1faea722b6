import { db, type Refusal, stored } from "../storage/database";
import { unseal } from "../storage/sealing";

export interface Backlog {
  /** Sessions and declines of which some part is only on this device. */
  waiting: number;
  refused: Refusal | null;
}

/** One participant's, or without an id the whole device's. */
export function backlog(participantId?: string): Promise<Backlog> {
  const theirs = (row: { participant_id: string }) =>
    participantId === undefined || row.participant_id === participantId;
  return stored(async () => {
    let waiting = await db.declines.filter(theirs).count();
    let refused: Refusal | null = null;
    for (const row of await db.deliveries.filter(theirs).toArray()) {
      if (row.ending || !row.announced || (await db.events.where({ session_id: row.id }).count()) > 0) waiting++;
      refused ??= row.refused;
    }
    return { waiting, refused };
  });
}

/** What the server would not take, in the clear, for the participant to hand to the study team. */
export async function refusedData(participantId: string): Promise<Blob> {
  const sessions = [];
  for (const row of await stored(() => db.deliveries.where({ participant_id: participantId }).toArray())) {
    if (!row.refused) continue;
    const events = await stored(() => db.events.where({ session_id: row.id }).toArray());
    sessions.push({
      start: await unseal(row.start),
      events: await Promise.all(events.map((event) => unseal(event.sealed))),
      ending: row.ending && (await unseal(row.ending)),
    });
  }
  return new Blob([JSON.stringify({ sessions })], { type: "application/json" });
}
