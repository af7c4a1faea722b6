import { describe, expect, it } from "vitest";
import type { Battery, InstrumentStep } from "../instruments/instrument";
import { afterInterruption, obstacle } from "./policy";

const MINUTE = 60_000;

const task = (key: string): InstrumentStep => ({
  kind: "instrument",
  key,
  type: "dsst",
  version: 1,
  name: {},
  optional: false,
  parameters: {},
});

const battery: Battery = {
  code: "core",
  name: {},
  steps: [task("a"), task("b"), { kind: "instructions", key: "goodbye", title: {}, text: {} }],
  branches: [],
  delivery: { min_screen_px: 600, fullscreen: false, platforms: ["tablet", "desktop"] },
  resume: { max_count: 2, max_age_minutes: 30, same_device: true },
  timeout_minutes: 120,
  show_scores: false,
  estimated_minutes: 5,
  assets: [],
};

describe("an interrupted session", () => {
  const progress = { startedAt: 0, lastActiveAt: 10 * MINUTE, part: 0, done: ["a"] };

  it.each([
    ["resume", "at the age limit", {}, 40 * MINUTE],
    ["interrupted", "past the age limit", {}, 40 * MINUTE + 1],
    ["resume", "with one resumption left", { part: 1 }, 11 * MINUTE],
    ["interrupted", "with none left", { part: 2 }, 11 * MINUTE],
    ["timed_out", "at the battery's time limit", { lastActiveAt: 119 * MINUTE }, 120 * MINUTE],
    ["completed", "whenever only closing words were left", { done: ["a", "b"], part: 2 }, 999 * MINUTE],
  ])("gets %s %s", (verdict, _, change, now) => {
    expect(afterInterruption(battery, { ...progress, ...change }, now)).toBe(verdict);
  });
});

it("names what keeps a device from running a battery", () => {
  expect(obstacle(battery.delivery, { platform: "phone", shorterSidePx: 700 })).toBe("platform");
  expect(obstacle(battery.delivery, { platform: "desktop", shorterSidePx: 599 })).toBe("screen");
  expect(obstacle(battery.delivery, { platform: "tablet", shorterSidePx: 600 })).toBeUndefined();
});
