import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import type { Player } from "./player";
import type { Script } from "./script";

const MARKUP = '<img src=x onerror="document.title=1"> & co';
const CHOICE = { choices: ["<b>Yes</b>", { en: "No", fr: "Non" }], keys: ["f", "ArrowRight"] };

/** A tenth of a second of 8-bit tone. */
function beep(): Buffer {
  const samples = Buffer.from(Array.from({ length: 800 }, (_, index) => 128 + Math.round(60 * Math.sin(index / 3))));
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  const format = words(16, 0x0001_0001, 8000, 8000, 0x0008_0001);
  const chunks = [Buffer.from("WAVEfmt "), format, Buffer.from("data"), words(samples.length), samples];
  return Buffer.concat([Buffer.from("RIFF"), words(36 + samples.length), ...chunks]);
}

export const CUSTOM_FILES = {
  "logo.png": readFileSync(new URL("../../../runner-pwa/public/icon-512.png", import.meta.url)),
  "beep.wav": beep(),
};

export const CUSTOM_TASK = {
  code: "pictures",
  name: "Pictures and sounds",
  instructions: `Choose Yes for a picture.\n\n${MARKUP}`,
  practice: [{ type: "html-button-response", stimulus: MARKUP, ...CHOICE, correct: 1 }],
  timeline: [
    {
      timeline: [
        { type: "html-button-response", stimulus: "+", trial_duration: 200 },
        {
          type: { variable: "type" },
          stimulus: { variable: "shows" },
          prompt: "A picture?",
          ...CHOICE,
          correct: { variable: "answer" },
        },
      ],
      timeline_variables: [
        { type: "image-button-response", shows: "logo.png", answer: 0 },
        { type: "html-button-response", shows: "Word", answer: 1 },
      ],
      randomize_order: true,
      repetitions: 2,
    },
    {
      type: "audio-button-response",
      stimulus: "beep.wav",
      prompt: "How loud?",
      choices: ["Silent", "Faint", "Soft", "Clear", "Loud", "Too loud"],
    },
  ],
};

const choose = (player: Player, yes: boolean) => (yes ? player.press("0", "f") : player.press("1", "ArrowRight"));

export const custom: Script = {
  step: { type: "custom", task: CUSTOM_TASK.code },
  async practise(player) {
    await player.trial(0);
    await expect(player.page.locator(".custom-screen")).toContainText(MARKUP);
    await expect(player.page.getByRole("button", { name: "<b>Yes</b>" })).toBeVisible();
    await player.onView("practice-still");
    await choose(player, false);
  },
  async play(player) {
    for (const [round, ms] of [300, 400, 500, 350].entries()) {
      await player.trial(2 * round + 1);
      const picture = await player.sees(".custom-screen img");
      if (picture) {
        await expect(player.page.locator(".custom-screen img")).toHaveJSProperty("naturalWidth", 512);
        if (round < 2) await player.onView("picture");
      }
      await player.think(ms);
      await choose(player, round < 3 ? picture : !picture);
    }
    await player.trial(8);
    await player.onView("sound");
    await player.press("3", "4");
  },
  scores: {
    accuracy: 0.75,
    median_rt_ms: 400,
    mean_rt_ms: 400,
    sd_rt_ms: 100,
    correct: 3,
    errors: 1,
    anticipations: 0,
    misses: 0,
  },
};
