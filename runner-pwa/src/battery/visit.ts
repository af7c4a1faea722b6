import { describeDevice, platform, shorterSidePx } from "../access/device";
import type { Profile } from "../access/profile";
import { whileInSession } from "../access/unattended";
import { agenda, type Entry } from "../agenda/agenda";
import { declineWindow, localOutcomes } from "../agenda/outcomes";
import type { Battery, BatteryBundle } from "../instruments/instrument";
import { canRun } from "../instruments/load";
import type { Unfinished } from "../server/home";
import { loadAssets } from "../storage/bundles";
import { now, stamp } from "../storage/clock";
import { language, t } from "../texts/texts";
import { h } from "../ui/dom";
import { ask, type Choice, confirm } from "../ui/screen";
import { sendQueued } from "../upload/courier";
import { showEnding } from "./ending";
import { play } from "./player";
import { obstacle } from "./policy";
import { verdictOn } from "./recovery";
import { ageAt, holding, openRun, type Run, storedRuns } from "./runs";

/** A window that is due, its battery, and the session to take up if there is one. */
export interface Visit {
  entry: Entry;
  bundle: BatteryBundle;
  interrupted: Run | undefined;
}

/** From the visit's first screen to its last. Says whether a session was played. */
export async function doVisit(profile: Profile, visit: Visit): Promise<boolean> {
  const { entry, bundle } = visit;
  const title = entry.window.name;
  const blocked = obstacleText(bundle.battery);
  if (blocked) return tell(title, blocked);
  if (!(await agreesToBegin(profile, visit))) return false;

  const assets = await loadAssets(bundle);
  if (!assets) return tell(title, t().notDownloaded);
  const outcomes = await localOutcomes(profile.participantId);
  const current = agenda(profile.home.windows, outcomes, now()).find(({ window }) => window.id === entry.window.id);
  if (current?.standing !== "due") return tell(title, t().noLongerOpen);

  const earlier = outcomes.filter(
    (outcome) => outcome.kind === "completed" && outcome.battery_code === bundle.battery.code,
  );
  const form = (profile.home.batteries[bundle.battery.code]?.completed ?? 0) + earlier.length;
  const id = visit.interrupted?.start.id ?? crypto.randomUUID();
  const played = await holding(id, async () => {
    const run = visit.interrupted
      ? await resumed(visit.interrupted, profile.home.unfinished)
      : newRun(id, profile, visit, form);
    if (!run) return t().cannotResume;
    try {
      await openRun(run, profile.token);
    } catch {
      return t().noRoom;
    }
    profile.home.unfinished = profile.home.unfinished.filter((session) => session.id !== id);
    return { run, ending: await whileInSession(() => play(run, bundle.battery, assets, profile.token)) };
  });
  if (typeof played !== "object") return tell(title, played ?? t().openElsewhere);
  await showEnding(played.ending, played.run, bundle.battery);
  return true;
}

function obstacleText({ delivery, steps }: Battery): string | undefined {
  if (!steps.every((step) => step.kind !== "instrument" || canRun(step))) return t().needsUpdate;
  const found = obstacle(delivery, { platform: platform(), shorterSidePx: shorterSidePx() });
  if (found !== "platform") return found && t().screenTooSmall;
  const kinds = delivery.platforms.map((kind) => t().platforms[kind]);
  return t().wrongPlatform(new Intl.ListFormat(language(), { type: "disjunction" }).format(kinds));
}

async function agreesToBegin(profile: Profile, { entry, bundle, interrupted }: Visit): Promise<boolean> {
  const { window } = entry;
  const options: Choice<"begin" | "back" | "decline">[] = [
    [interrupted ? t().continue : t().begin, "primary", "begin"],
    [t().notNow, "secondary", "back"],
  ];
  if (!window.persistent) options.push([t().decline, "quiet", "decline"]);
  for (;;) {
    const minutes = bundle.battery.estimated_minutes;
    const lines = [
      interrupted ? t().resumeText : t().takesAbout(minutes),
      t().quietPlace,
      entry.closesAt - now() < minutes * 60_000 && t().closingSoon,
    ];
    const content = lines.map((line) => line && h("p", {}, line));
    const answer = await ask(window.name, content, options);
    if (answer !== "decline") return answer === "begin";
    if (await confirm(t().declineTitle, t().declineText, t().goBack, t().declineConfirm)) {
      await declineWindow(profile, window);
      void sendQueued();
      return false;
    }
  }
}

function newRun(id: string, profile: Profile, { entry, bundle }: Visit, form: number): Run {
  const moment = stamp();
  return {
    start: {
      id,
      window_id: entry.window.id,
      battery_version_id: bundle.id,
      form,
      language: language(),
      device: describeDevice(),
      started_at: moment.at,
      clock: moment.clock,
    },
    participantId: profile.participantId,
    batteryCode: bundle.battery.code,
    part: 0,
    done: [],
    results: {},
    age: ageAt(profile.home, now()),
    lastActive: moment,
  };
}

/** Read again under the session's lock, since another tab or another device may have gone on with it. */
async function resumed(offered: Run, unfinished: Unfinished[]): Promise<Run | undefined> {
  let run = (await storedRuns()).find(({ start }) => start.id === offered.start.id) ?? offered;
  const elsewhere = unfinished.find(({ id, part }) => id === run.start.id && part > run.part);
  if (elsewhere) run = { ...run, part: elsewhere.part, done: [...new Set([...run.done, ...elsewhere.done])] };
  return (await verdictOn(run)) === "resume" ? { ...run, part: run.part + 1, lastActive: stamp() } : undefined;
}

function tell(title: string, text: string): Promise<false> {
  return ask(title, [h("p", {}, text)], [[t().goBack, "primary", false]]);
}
