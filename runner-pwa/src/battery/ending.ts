import { sendingStatus } from "../home/sending";
import type { Battery } from "../instruments/instrument";
import { inLanguage } from "../instruments/language";
import { language, t } from "../texts/texts";
import { h } from "../ui/dom";
import { ask } from "../ui/screen";
import type { Ending } from "./player";
import type { Run } from "./runs";

export async function showEnding(ending: Ending, run: Run, battery: Battery): Promise<void> {
  if (ending === "stopped") return;
  const { title, text } = t().endings[ending];
  const shown = new AbortController();
  const scores = ending === "completed" && battery.show_scores ? scoreCards(run, battery) : [];
  const status = await sendingStatus(run.participantId, shown.signal);
  await ask(title, [h("p", {}, text), ...scores, status], [[t().done, "primary", true]]);
  shown.abort();
}

function scoreCards(run: Run, battery: Battery): HTMLElement[] {
  return battery.steps.flatMap((step) => {
    const summary = run.results[step.key]?.summary ?? [];
    if (step.kind !== "instrument" || summary.length === 0) return [];
    const rows = summary.flatMap(({ label, value }) => [h("dt", {}, label), h("dd", {}, value)]);
    return [h("section", { class: "card" }, h("h2", {}, inLanguage(step.name, language())), h("dl", {}, ...rows))];
  });
}
