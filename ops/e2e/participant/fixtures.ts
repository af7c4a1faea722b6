import { test as base } from "../harness";
import { runningDemo } from "../harness/server";
import type { Study } from "../harness/study";
import { battery, Hurried, schedule } from "./hurried";
import { Line } from "./line";

export { expect } from "../harness";

interface Fixtures {
  app: Hurried;
  line: Line;
  /** By default, one DSST in one visit named Baseline. */
  studyOf(batteryFile?: object, scheduleFile?: object): Promise<Study>;
}

export const test = base.extend<Fixtures>({
  app: async ({ phone }, use) => use(await Hurried.on(phone)),

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  line: async ({}, use) => {
    const line = await Line.to(runningDemo().url);
    await use(line);
    line.close();
  },

  studyOf: ({ newStudy }, use) =>
    use((batteryFile = battery(), scheduleFile = schedule({})) =>
      newStudy({ batteries: [batteryFile], schedule: scheduleFile }),
    ),
});

export function setAccess(study: Study, changes: object): Promise<unknown> {
  const usual = { link_days: 60, sign_in_days: 180, device_binding: false, pin_required: false };
  return study.api.put(`/api/studies/${study.id}/access-policy`, { ...usual, ...changes });
}
