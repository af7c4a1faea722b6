import { api, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Tag, type Tone } from "../ui/Tag";

export type Lifecycle = Schemas["StudyLifecycleRoutesLifecycleView"];
export type Status = Lifecycle["status"];

export const STATUSES: Record<Status, { label: string; tone: Tone; title: string; meaning: string }> = {
  draft: {
    label: "Draft",
    tone: "info",
    title: "The study is a draft",
    meaning: "Its design can change freely. Nobody can be enrolled until it goes live.",
  },
  active: {
    label: "Active",
    tone: "good",
    title: "The study is running",
    meaning: "Participants can be enrolled. Its design changes only by amendment.",
  },
  paused: {
    label: "Paused",
    tone: "warning",
    title: "The study is paused",
    meaning: "Nobody is enrolled, no window opens and no reminder goes out until it is resumed in Settings.",
  },
  completed: {
    label: "Completed",
    tone: "neutral",
    title: "The study is completed",
    meaning: "No window opens and no message goes out. Its data can still be corrected, signed and exported.",
  },
  archived: {
    label: "Archived",
    tone: "neutral",
    title: "The study is archived",
    meaning: "It can be read and exported, but not changed. Results that devices still deliver are kept.",
  },
};

export function StatusTag({ status }: { status: Status }) {
  return <Tag tone={STATUSES[status].tone}>{STATUSES[status].label}</Tag>;
}

export function useLifecycle() {
  return api.useQuery("get", "/api/studies/{studyId}/lifecycle", { params: { path: useStudy().path } });
}
