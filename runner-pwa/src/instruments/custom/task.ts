import type { Asset, Instrument, RunContext } from "../instrument";
import { inLanguage } from "../language";
import { randomFor } from "../shared/rules";
import { TaskRun } from "../shared/task-run";
import { type Parameters, rules, screensOf } from "./rules";
import { ScreenPlayer } from "./screen-player";
import "./custom.css";

export default {
  async run(step, context) {
    const task = step.parameters as unknown as Parameters;
    const run = new TaskRun(context, { audio: task.assets.some(isSound) });
    const urls = new Map<string, string>();
    try {
      for (const asset of task.assets) await preload(asset, context, run, urls);
      const player = new ScreenPlayer(run, context.language, urls);
      const practice = screensOf(task.practice, randomFor(context, step.key, "practice"));
      const test = screensOf(task.timeline, randomFor(context, step.key, "main"));
      const introduction = {
        title: inLanguage(step.name, context.language),
        instructions: inLanguage(task.instructions, context.language).split(/\n\s*\n/),
      };
      return await run.play(
        run.part(
          introduction,
          practice.length > 0 ? player.block("practice", practice) : null,
          player.block("test", test),
        ),
        (trials) => rules.score(task, trials),
        [
          ["accuracy", run.texts.accuracy, "percent"],
          ["median_rt_ms", run.texts.responseTime, "ms"],
        ],
      );
    } finally {
      run.end();
      void run.jsPsych.pluginAPI.audioContext()?.close();
      for (const url of urls.values()) URL.revokeObjectURL(url);
    }
  },
} satisfies Instrument;

function isSound(asset: Asset): boolean {
  return asset.media_type.startsWith("audio/");
}

/** A damaged file fails here, before the instructions, and not in the middle of the test. */
async function preload(asset: Asset, context: RunContext, run: TaskRun, urls: Map<string, string>): Promise<void> {
  const url = URL.createObjectURL(new Blob([await context.asset(asset.sha256)], { type: asset.media_type }));
  urls.set(asset.sha256, url);
  if (isSound(asset)) {
    await run.jsPsych.pluginAPI.getAudioPlayer(url);
  } else {
    const image = new Image();
    image.src = url;
    await image.decode();
  }
}
