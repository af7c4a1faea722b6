import type { Profile } from "../access/profile";
import { agenda, type Entry } from "../agenda/agenda";
import { localOutcomes } from "../agenda/outcomes";
import { participation } from "../agenda/participation";
import { recoverRuns, runsFromElsewhere } from "../battery/recovery";
import type { Run } from "../battery/runs";
import type { BatteryBundle } from "../instruments/instrument";
import { cachedBundle } from "../storage/bundles";
import { now } from "../storage/clock";
import { isAppCached } from "../updates";

const SHOWN_AHEAD = 3;

/** What the home screen shows. */
export interface Overview {
  due: { entry: Entry; bundle: BatteryBundle | undefined; interrupted: Run | undefined }[];
  next: Entry[];
  /** The app and every battery of the coming 30 days are on the device. */
  readyOffline: boolean;
}

export async function overview(profile: Profile): Promise<Overview> {
  const { home, participantId } = profile;
  const current = async () => {
    // Outcomes first: a sync drops one only after the windows reflect it.
    const outcomes = await localOutcomes(participantId);
    return participation(profile.home) === "active" ? agenda(profile.home.windows, outcomes, now()) : [];
  };
  const own = await recoverRuns(participantId, await current());
  // Recovery completes a session whose last instrument had finished, which changes what is due.
  const entries = await current();
  const runs = [...own, ...(await runsFromElsewhere(profile, entries))];

  const due: Overview["due"] = [];
  for (const entry of entries.filter(({ standing }) => standing === "due")) {
    const interrupted = runs.find((run) => run.start.window_id === entry.window.id);
    const id = interrupted?.start.battery_version_id ?? home.batteries[entry.window.battery]?.version_id;
    due.push({ entry, interrupted, bundle: id === undefined ? undefined : await cachedBundle(id) });
  }
  const bundles = await Promise.all(Object.values(home.batteries).map(({ version_id }) => cachedBundle(version_id)));
  return {
    due,
    next: entries.filter(({ standing }) => standing !== "due").slice(0, SHOWN_AHEAD),
    readyOffline: isAppCached() && bundles.every(Boolean),
  };
}
