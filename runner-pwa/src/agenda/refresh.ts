import { type Profile, saveProfile } from "../access/profile";
import { storedRuns } from "../battery/runs";
import { call, isRefusal } from "../server/api";
import type { Home } from "../server/home";
import { cacheBundle, dropBundlesExcept } from "../storage/bundles";
import { setClock } from "../storage/clock";
import { db, stored } from "../storage/database";
import { deliveredOutcomes } from "./outcomes";

export async function fetchHome(token: string): Promise<Home> {
  const askedAt = Date.now();
  const home = await call<Home>("/participants/self/home", { token });
  await setClock(home.server_time, askedAt, Date.now());
  return home;
}

let underWay: Promise<unknown> = Promise.resolve();

/** Brings the profile's windows and batteries up to date, and says whether the server was reached. */
export function refresh(profile: Profile): Promise<boolean> {
  // One at a time, so that a slow old reply cannot replace a newer one.
  const result = underWay.then(() => fetchAll(profile)).catch(() => false);
  underWay = result;
  return result;
}

async function fetchAll(profile: Profile): Promise<boolean> {
  const delivered = await deliveredOutcomes();
  try {
    profile.home = await fetchHome(profile.token);
    profile.lapsed = false;
  } catch (failure) {
    if (!isRefusal(failure, 401)) throw failure;
    profile.lapsed = true;
  }
  await saveProfile(profile);
  if (profile.lapsed) return true;
  await stored(() => db.outcomes.bulkDelete(delivered));
  await cacheBatteries(profile);
  return true;
}

/** One battery that will not download does not hold up the others; the home screen says which is missing. */
export async function cacheBatteries({ home, token, participantId }: Profile): Promise<void> {
  const needed = [
    ...Object.values(home.batteries).map((battery) => battery.version_id),
    ...home.unfinished.map((session) => session.battery_version_id),
    ...(await storedRuns(participantId)).map((run) => run.start.battery_version_id),
  ];
  await Promise.allSettled([...new Set(needed)].map((id) => cacheBundle(id, token)));
  await dropBundlesExcept(needed);
}
