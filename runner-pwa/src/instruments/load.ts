import type { Instrument, InstrumentStep } from "./instrument";

type Loader = () => Promise<{ default: Instrument }>;

/** By type and version. A published battery must run for years, so an entry is never removed. */
const builtIn: Record<string, Loader> = {
  "dsst/1": () => import("./dsst/task"),
  "simple_rt/1": () => import("./simple-rt/task"),
  "choice_rt/1": () => import("./choice-rt/task"),
  "cpt/1": () => import("./cpt/task"),
  "flanker/1": () => import("./flanker/task"),
  "stroop/1": () => import("./stroop/task"),
  "n_back/1": () => import("./n-back/task"),
  "digit_span/1": () => import("./digit-span/task"),
  "corsi/1": () => import("./corsi/task"),
  "trail_making/1": () => import("./trail-making/task"),
  "cat/1": () => import("./cat/task"),
  "custom/1": () => import("./custom/task"),
  "survey/1": () => import("./survey/task"),
};

/** False when the battery is newer than this copy of the app. */
export function canRun(step: InstrumentStep): boolean {
  return `${step.type}/${step.version}` in builtIn;
}

export async function loadInstrument(step: InstrumentStep): Promise<Instrument> {
  const load = builtIn[`${step.type}/${step.version}`];
  if (!load) throw new Error(`This app cannot run version ${step.version} of "${step.type}".`);
  return (await load()).default;
}
