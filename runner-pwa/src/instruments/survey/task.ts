import type { Instrument } from "../instrument";
import type { Survey } from "./model";

/** survey-core is large, so each runtime is fetched only for a survey that uses it. */
const runtimes = {
  jspsych: () => import("./jspsych-runtime"),
  surveyjs: () => import("./surveyjs-runtime"),
};

const instrument: Instrument = {
  async run(step, context, journal) {
    const given = step.parameters as unknown as Survey;
    const survey = { ...given, title: Object.keys(given.title).length > 0 ? given.title : { ...step.name } };
    const { play } = await runtimes[survey.manifest.runtime]();
    context.signal.throwIfAborted();
    const ending = new AbortController();
    const stopped = new Promise<never>((_, reject) => {
      context.signal.addEventListener("abort", () => reject(context.signal.reason), { signal: ending.signal });
    });
    try {
      return await Promise.race([play(survey, { ...context, signal: ending.signal }, journal), stopped]);
    } finally {
      ending.abort();
      context.container.replaceChildren();
    }
  },
};

export default instrument;
