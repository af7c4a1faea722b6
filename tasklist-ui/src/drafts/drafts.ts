import { useNavigate } from "react-router";
import { WHOLE_LIST } from "../api/allPages";
import { api, bodyOf, http } from "../api/client";
import { hasStatus } from "../api/problem";
import { useStudy } from "../study/useStudy";
import type { DesignKind, DraftStore } from "./DraftSession";

/** The path parameters of one design's drafts and releases. */
export interface DesignPath {
  studyId: string;
  kind: DesignKind;
  code: string;
}

export const DRAFT = "/api/studies/{studyId}/drafts/{kind}/{code}";
export const TABS: Record<DesignKind, string> = { schedule: "schedule", decision: "decisions", battery: "batteries" };

export function storeOf(path: DesignPath): DraftStore {
  return {
    read: () =>
      bodyOf(http.GET(DRAFT, { params: { path } })).catch((error) =>
        hasStatus(error, 404) ? undefined : Promise.reject(error),
      ),
    write: (body) => bodyOf(http.PUT(DRAFT, { params: { path }, body })),
  };
}

/** The study's drafts, of one kind or of all. Those who may not design see none. */
export function useDrafts(kind?: DesignKind) {
  const { path, canChange } = useStudy();
  const query = api.useQuery(
    "get",
    "/api/studies/{studyId}/drafts",
    { params: { path } },
    { enabled: canChange("design") },
  );
  return query.data?.filter((draft) => !kind || draft.kind === kind) ?? [];
}

export function useEditor(kind: DesignKind) {
  const study = useStudy();
  const navigate = useNavigate();
  const open = (code: string) => navigate(study.url(`design/${TABS[kind]}?draft=${encodeURIComponent(code)}`));
  return {
    open,
    /** Stores a new draft and opens it. If there is one already, that is refused and stays as it is. */
    async begin(code: string, draft: { name: string; content: string; based_on: number }, onStored?: () => unknown) {
      await storeOf({ ...study.path, kind, code }).write(draft);
      await onStored?.();
      await open(code);
    },
  };
}

/** Newest first. */
export function useReleases(kind: DesignKind, code: string) {
  const params = { path: { ...useStudy().path, kind, code }, query: WHOLE_LIST };
  return api.useQuery("get", "/api/studies/{studyId}/releases/{kind}/{code}", { params });
}

/** Text is stored and downloaded as UTF-8, whatever an uploaded file's declaration said. */
export function asUtf8(xml: string): string {
  return xml.replace(/^(\s*<\?xml[^>]*encoding=["'])[^"']*/, "$1UTF-8");
}

/** "Week 4 (clinic)" as `week_4_clinic`, made different from the codes that are taken. */
export function codeFor(name: string, taken: Iterable<string>, fallback: string): string {
  const words = name
    .normalize("NFD")
    .toLowerCase()
    .replaceAll(/\p{M}/gu, "")
    .match(/[a-z0-9]+/g);
  const plain = (words?.join("_") ?? fallback).slice(0, 50);
  const stem = /^\d/.test(plain) ? `${fallback}_${plain}` : plain;
  const used = new Set(taken);
  let code = stem;
  for (let use = 2; used.has(code); use++) code = `${stem}_${use}`;
  return code;
}
