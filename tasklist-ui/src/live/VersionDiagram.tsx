import type { ComponentProps } from "react";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Loaded } from "../ui/Loaded";
import { PaintedDiagram } from "./PaintedDiagram";

/** How often a live view reads its counts again. */
export const LIVE = { refetchInterval: 30_000 };

export function VersionDiagram({
  id,
  ...painting
}: { id: string } & Omit<ComponentProps<typeof PaintedDiagram>, "xml">) {
  const study = useStudy();
  const version = api.useQuery("get", "/api/studies/{studyId}/schedules/{id}", {
    params: { path: { ...study.path, id } },
  });
  return <Loaded query={version}>{({ diagram }) => <PaintedDiagram xml={diagram} {...painting} />}</Loaded>;
}
