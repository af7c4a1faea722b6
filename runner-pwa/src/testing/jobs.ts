/** The questions that the engine's tests put to this app's code, through `scripts/answer-jobs.mjs`. */
import { decideBranch, type Facts } from "../battery/branching";
import type { PinnedDecision, Values } from "../decisions/decision";
import { decide, Undecidable } from "../decisions/evaluate";
import { AdaptiveTest, type Bank, type Settings } from "../instruments/cat/engine";
import type { Branch } from "../instruments/instrument";

type Job =
  | { kind: "table"; decision: PinnedDecision; cases: Values[] }
  | { kind: "branch"; branch: Branch; cases: Facts[] }
  | { kind: "cat"; bank: Bank; settings: Settings; rule: PinnedDecision; cases: Record<string, number>[] };

/** One answer for each of the job's cases. */
export function answer(job: Job): unknown[] {
  switch (job.kind) {
    case "table":
      return job.cases.map((inputs) => {
        try {
          return decide(job.decision, inputs);
        } catch (failure) {
          if (failure instanceof Undecidable) return "refused";
          throw failure;
        }
      });
    case "branch":
      return job.cases.map((facts) => decideBranch(job.branch, facts));
    case "cat":
      return job.cases.map((responses) => {
        const test = new AdaptiveTest(job.bank, job.settings, job.rule);
        for (let item = test.next(); item; item = test.next()) test.respond(item, responses[item.id] ?? null);
        return test.trace;
      });
  }
}
