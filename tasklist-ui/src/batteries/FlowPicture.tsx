import { sentenceOf } from "../adaptive/sentence";
import { earlierThan, keyOf, type Outline, type StepEntry } from "./battery";
import type { Library } from "./library";

/** The way through a battery. A step that may be left out has a path around it. */
export function FlowPicture({ steps, library, outline }: { steps: StepEntry[]; library: Library; outline?: Outline }) {
  return (
    <ol className="flow" aria-label="Flow">
      <li className="flow-end">Start</li>
      {steps.map((step, index) => {
        const seconds = outline?.steps.length === steps.length ? outline.steps[index]?.seconds : undefined;
        const place = `${index} ${keyOf(step)}`;
        return (
          <li key={place} data-bypass={Boolean(step.when || step.optional)}>
            {step.when && <p className="flow-condition">{sentenceOf(step, earlierThan(index, steps, library))}</p>}
            <p className="flow-step" data-type={step.type}>
              <b>{library.titleOf(step)}</b>
              {[seconds !== undefined && lengthInWords(seconds), step.optional && "may be skipped"]
                .filter(Boolean)
                .join(", ")}
            </p>
          </li>
        );
      })}
      <li className="flow-end">Done</li>
    </ol>
  );
}

function lengthInWords(seconds: number): string {
  return seconds < 90 ? `${seconds} s` : `${Math.round(seconds / 30) / 2} min`;
}
