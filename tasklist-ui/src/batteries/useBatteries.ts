import { WHOLE_LIST } from "../api/allPages";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";

/** The latest version of each. */
export function useBatteries() {
  const { path } = useStudy();
  return api.useQuery("get", "/api/studies/{studyId}/batteries", { params: { path, query: WHOLE_LIST } });
}

/** Every score of every published battery. */
export function useScores() {
  const { path } = useStudy();
  return api.useQuery("get", "/api/studies/{studyId}/design/scores", { params: { path } }).data ?? [];
}
