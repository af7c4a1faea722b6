import type { InstrumentResult, Language, Scores } from "../instrument";
import { commonTexts } from "./texts";

const formats = {
  count: { maximumFractionDigits: 0 },
  percent: { style: "percent" },
  ms: { style: "unit", unit: "millisecond", maximumFractionDigits: 0 },
  seconds: { style: "unit", unit: "second", maximumFractionDigits: 1 },
} satisfies Record<string, Intl.NumberFormatOptions>;

/** A score that means something to a participant. */
export type SummaryLine = [score: string, label: string, format: keyof typeof formats];

export function summarise(lines: SummaryLine[], scores: Scores, language: Language): InstrumentResult["summary"] {
  return lines.map(([name, label, format]) => ({
    label,
    value: scores[name]?.value?.toLocaleString(language, formats[format]) ?? commonTexts[language].notMeasured,
  }));
}
