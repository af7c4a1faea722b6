import { expect, test } from "vitest";
import type { Trial } from "../instrument";
import { at } from "./random";
import { isCorrect, type Rules, randomFor, tenths } from "./rules";

/**
 * A run whose scores were worked out apart from either implementation. The server's `SharedCasesTest`
 * plays the same files. A block's trials are written `stimulus response milliseconds; ...`, with `-` for
 * no response and `''` for an empty one; each begins as the one before it ends.
 */
interface Case {
  name: string;
  seed: string;
  form: number;
  parameters: object;
  blocks: Partial<Record<string, string[]>>;
  /** A number, or the reason why there is none. */
  scores: Partial<Record<string, number | string>>;
}

export function testCases<P>(key: string, rules: Rules<P>, cases: Case[]): void {
  test.each(cases)("$name", (given) => {
    const parameters = given.parameters as P;
    const trials = rules.blocks(parameters).flatMap((block) => {
      const items = rules.items(parameters, block, randomFor(given, key, block), given.form);
      let clock = 0;
      return (given.blocks[block] ?? [])
        .flatMap((line) => line.split("; "))
        .map((written, index): Trial => {
          const [stimulus, pressed = "", ms] = written.split(" ");
          const item = at(items, index);
          expect(item.stimulus, `${block} ${index}`).toBe(stimulus);
          const response = pressed === "-" ? null : pressed.replace("''", "");
          const rt = response === null ? null : Number(ms);
          const onset = clock;
          clock = tenths(clock + Number(ms));
          return {
            ...{ phase: "test", block, index, stimulus: item.stimulus, response },
            correct: key === "custom" && item.answer === null ? null : isCorrect(item, response, rt),
            ...{ onset_ms: onset, response_ms: rt === null ? null : clock, ended_ms: clock, rt_ms: rt },
            ...{ input: null, frames: 0, dropped_frames: 0, focus_lost: false },
          };
        });
    });
    const scores = Object.entries(rules.score(parameters, trials));
    expect(Object.fromEntries(scores.map(([name, score]) => [name, score.value ?? score.reason]))).toEqual(
      given.scores,
    );
  });
}
