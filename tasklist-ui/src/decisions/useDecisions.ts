import { useQueries, useQuery } from "@tanstack/react-query";
import { WHOLE_LIST } from "../api/allPages";
import { api, bodyOf, http } from "../api/client";
import { useScores } from "../batteries/useBatteries";
import { storeOf, useReleases } from "../drafts/drafts";
import { useStudy } from "../study/useStudy";
import { feelPath, literalResults } from "./dmn";

const VERSION = "/api/studies/{studyId}/decisions/{id}";

export function useDecisionVersions() {
  const { path } = useStudy();
  return api.useQuery("get", "/api/studies/{studyId}/decisions", { params: { path, query: WHOLE_LIST } });
}

export function useLatestDecisions() {
  return useDecisionVersions().data?.items.filter(({ latest }) => latest) ?? [];
}

function useLatestTables() {
  const { path } = useStudy();
  const queries = useLatestDecisions().map(({ id }) =>
    api.queryOptions("get", VERSION, { params: { path: { ...path, id } } }),
  );
  return useQueries({ queries }).flatMap(({ data }) => data ?? []);
}

/** The results that a published version can give. */
export async function resultsOf(studyId: string, id: string): Promise<string[]> {
  return literalResults((await bodyOf(http.GET(VERSION, { params: { path: { studyId, id } } }))).decision);
}

export function useDecisionResults(decisionId: string | undefined): string[] {
  const found = useLatestTables().find(({ decision }) => decision.id === decisionId);
  return found ? literalResults(found.decision) : [];
}

/** The codes of the visits whose scores a published decision reads. */
export function useCodesInDecisions(): string[] {
  return useLatestTables().flatMap(({ reads }) => reads.flatMap((path) => /^scores\.([^.]+)\./.exec(path)?.[1] ?? []));
}

export interface OfferedInput {
  /** As a check names what a table reads. */
  path: string;
  /** As a table spells it. */
  expression: string;
  label: string;
  type: "string" | "double";
  group: string;
}

/** What a table can read: at a branch of the schedule as it is being drawn, and inside a battery. */
export function useOfferedInputs(): OfferedInput[] {
  const { arms } = useStudy();
  const scores = useScores();
  const offer = (group: string, label: string, names: string[], type: OfferedInput["type"] = "double") => ({
    path: names.join("."),
    expression: feelPath(names),
    label,
    type,
    group,
  });
  const [inSchedule, inBattery] = ["To pick a path of the schedule", "To show a step of a battery"];
  return [
    ...(arms.length > 0 ? [offer(inSchedule, "Arm", ["arm"], "string")] : []),
    ...useVisits().flatMap((visit) =>
      scores
        .filter(({ battery }) => battery === visit.battery)
        .map(({ instrument, title, score, label }) =>
          offer(inSchedule, `${label} at ${visit.name} (${title})`, ["scores", visit.code, instrument, score]),
        ),
    ),
    offer(inBattery, "Age", ["age"]),
    ...scores.map(({ instrument, title, score, label }) =>
      offer(inBattery, `${label} (${title})`, ["scores", instrument, score]),
    ),
  ].filter((input, index, all) => all.findIndex(({ path }) => path === input.path) === index);
}

/** Read here, since a draft that still lacks its decision does not pass the server's check. */
function useVisits() {
  const { path, can } = useStudy();
  const releases = useReleases("schedule", "schedule").data?.items;
  const id = releases?.[0]?.id;
  const { data: diagram = "" } = useQuery({
    queryKey: ["schedule-at-hand", path, id],
    queryFn: async () =>
      (can("design") && (await storeOf({ ...path, kind: "schedule", code: "schedule" }).read())?.content) ||
      (id &&
        (await bodyOf(http.GET("/api/studies/{studyId}/schedules/{id}", { params: { path: { ...path, id } } })))
          .diagram) ||
      "",
    enabled: releases !== undefined,
    gcTime: 0,
  });
  const calls = diagram
    ? new DOMParser().parseFromString(diagram, "text/xml").getElementsByTagNameNS("*", "callActivity")
    : [];
  return [...calls].map((call) => {
    const property = (name: string) => call.querySelector(`property[name="${name}"]`)?.getAttribute("value")?.trim();
    const code = property("event_code") || call.id;
    return { code, name: call.getAttribute("name") || code, battery: property("battery") };
  });
}
