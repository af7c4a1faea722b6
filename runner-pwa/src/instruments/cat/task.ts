import "./cat.css";
import type { PinnedDecision } from "../../decisions/decision";
import type { Instrument, InstrumentResult, Language } from "../instrument";
import { at } from "../shared/random";
import { measured, unmeasured } from "../shared/statistics";
import { AdaptiveTest, type Bank, type Settings, tScore } from "./engine";
import { ask } from "./question";
import { texts } from "./texts";

interface Parameters {
  bank: Bank;
  settings: Settings;
  rule: PinnedDecision;
  allow_skip: boolean;
}

/** What is kept for resuming. The items need not be: they follow from the responses. */
interface Given {
  response: number | null;
  onset_ms: number;
  ended_ms: number;
}

const adaptiveTest: Instrument = {
  async run(step, { container, language, signal }, journal) {
    const { bank, settings, rule, allow_skip } = step.parameters as unknown as Parameters;
    const test = new AdaptiveTest(bank, settings, rule);
    const given = [...((journal.saved as Given[] | undefined) ?? [])];
    const began = performance.now() - (given.at(-1)?.ended_ms ?? 0);
    const elapsed = () => Math.round(performance.now() - began);
    try {
      for (let item = test.next(), index = 0; item; item = test.next(), index++) {
        // Answers from before an interruption are recorded again, so that each attempt is whole.
        const carried = index < given.length;
        if (!carried) {
          const onset_ms = elapsed();
          const response = await ask(item, { container, language, signal, first: index === 0, skippable: allow_skip });
          given.push({ response, onset_ms, ended_ms: elapsed() });
        }
        const { response, onset_ms, ended_ms } = at(given, index);
        const timing = { onset_ms, ended_ms, response_ms: response === null ? null : ended_ms };
        const trial = {
          phase: "test",
          block: "main",
          index,
          stimulus: item.id,
          response: response === null ? null : String(response),
          ...timing,
          rt_ms: response === null ? null : ended_ms - onset_ms,
          carried,
          trace: test.respond(item, response),
        };
        journal.record("trial", trial, given);
      }
    } finally {
      container.replaceChildren();
    }
    return resultOf(test, bank, language);
  },
};

function resultOf(test: AdaptiveTest, bank: Bank, language: Language): InstrumentResult {
  const responses = test.trace.flatMap(({ response }) => response ?? []);
  const estimate = (value: number) => (responses.length === 0 ? unmeasured("no_responses") : measured(value));
  const t_score = estimate(tScore(bank.scale, test.theta));
  const shown = t_score.value?.toLocaleString(language, { maximumFractionDigits: 0 });
  return {
    scores: {
      t_score,
      theta: estimate(test.theta),
      se: estimate(test.se),
      items: measured(responses.length),
      skipped: measured(test.trace.length - responses.length),
    },
    answers: Object.fromEntries(test.answered.map(({ id, options }, n) => [id, at(options, at(responses, n)).value])),
    summary: shown === undefined ? [] : [{ label: texts[language].score, value: shown }],
    refresh_rate_hz: null,
  };
}

export default adaptiveTest;
