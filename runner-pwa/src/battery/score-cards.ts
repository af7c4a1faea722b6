import type { Battery, InstrumentResult } from "../instruments/instrument";
import { inLanguage } from "../instruments/language";
import { language } from "../texts/texts";
import { h } from "../ui/dom";

export function scoreCards(results: Record<string, InstrumentResult>, battery: Battery): HTMLElement[] {
  return battery.steps.flatMap((step) => {
    const summary = results[step.key]?.summary ?? [];
    if (step.kind !== "instrument" || summary.length === 0) return [];
    const rows = summary.flatMap(({ label, value }) => [h("dt", {}, label), h("dd", {}, value)]);
    return [h("section", { class: "card" }, h("h2", {}, inLanguage(step.name, language())), h("dl", {}, ...rows))];
  });
}
