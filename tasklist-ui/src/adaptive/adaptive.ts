import { WHOLE_LIST } from "../api/allPages";
import { api, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";

export type BankSummary = Schemas["InstrumentItemBankRoutesBankSummary"];
export type BankView = Schemas["InstrumentItemBankRoutesBankView"];
export type Replay = Schemas["SessionSessionReplay"];

export const BANK_FILES = ".csv,.tsv,.txt,.xlsx,.json";
export const DEFAULT_RULE = "stop_default";

/** Every version, by code and newest first. */
export function useBanks() {
  const { path } = useStudy();
  return api.useQuery("get", "/api/studies/{studyId}/item-banks", { params: { path, query: WHOLE_LIST } });
}

export function latestOf(versions: BankSummary[]): BankSummary[] {
  return versions.filter(({ code }, index) => versions[index - 1]?.code !== code);
}

export function useStoppingRules() {
  const { path } = useStudy();
  const query = api.useQuery("get", "/api/studies/{studyId}/stopping-rules", { params: { path, query: WHOLE_LIST } });
  return query.data?.items ?? [];
}

export function textOf(texts: Record<string, string>): string {
  return texts.en ?? Object.values(texts)[0] ?? "";
}

const REASONS = new Map([
  ["se", "Precise enough"],
  ["se_change", "Precision levelled off"],
  ["max_items", "Longest allowed"],
  ["screened_out", "Screened out"],
  ["bank_exhausted", "No items left"],
]);

/** A study's own rule may give any reason. */
export function stopReason(reason: string): string {
  return REASONS.get(reason) ?? reason;
}
