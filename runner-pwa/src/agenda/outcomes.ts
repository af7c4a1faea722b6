import type { Profile } from "../access/profile";
import type { VisitWindow } from "../server/home";
import { corrected, stamp } from "../storage/clock";
import { atomically, db, stored } from "../storage/database";
import { seal, unseal } from "../storage/sealing";
import type { Decline } from "../upload/protocol";
import type { LocalOutcome } from "./agenda";

export async function localOutcomes(participantId: string): Promise<LocalOutcome[]> {
  const rows = await stored(() => db.outcomes.where({ participant_id: participantId }).toArray());
  const outcomes = await Promise.all(rows.map((row) => unseal<LocalOutcome>(row.sealed)));
  return outcomes.sort((a, b) => a.at - b.at);
}

/** The ids of the outcomes that the server has taken. Any home fetched after this call reflects them. */
export function deliveredOutcomes(): Promise<string[]> {
  return atomically(async () => {
    const delivered = [];
    for (const id of await db.outcomes.toCollection().primaryKeys()) {
      const delivery = await db.deliveries.get(id);
      if ((!delivery || delivery.ending_stored) && !(await db.declines.get(id))) delivered.push(id);
    }
    return delivered;
  });
}

export async function declineWindow(profile: Profile, window: VisitWindow): Promise<void> {
  const moment = stamp();
  const decline: Decline = { window_id: window.id, declined_at: moment.at, clock: moment.clock };
  const outcome: LocalOutcome = {
    window_id: window.id,
    battery_code: window.battery,
    kind: "declined",
    at: corrected(moment),
  };
  const [sealedDecline, sealedOutcome, sender] = await Promise.all([seal(decline), seal(outcome), seal(profile.token)]);
  const row = { id: window.id, participant_id: profile.participantId };
  await atomically(async () => {
    await db.senders.put(sender, profile.participantId);
    await db.declines.put({ ...row, sealed: sealedDecline });
    await db.outcomes.put({ ...row, sealed: sealedOutcome });
  });
}
