import { useQuery } from "@tanstack/react-query";
import { bodyOf, fileBody, http } from "../api/client";
import { type Finding, hasStatus } from "../api/problem";
import type { Draft } from "../drafts/OpenDraft";
import { PublishDialog } from "../drafts/PublishDialog";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Differences } from "./Differences";

export function PublishSchedule(props: { draft: Draft; warnings: Finding[]; onClose: () => void }) {
  const { path, content } = props.draft;
  const request = { params: { path: { studyId: path.studyId } }, ...fileBody(new Blob([content])) };
  const comparison = useQuery({
    queryKey: ["draft-comparison", path, content],
    queryFn: () =>
      bodyOf(http.POST("/api/studies/{studyId}/schedules/comparison", request)).catch((error) =>
        hasStatus(error, 404) ? null : Promise.reject(error),
      ),
    gcTime: 0,
  });
  return (
    !comparison.isPending && (
      <PublishDialog
        {...props}
        effect="New participants follow it. Those already enrolled stay on their version until an amendment moves them."
        suggested={comparison.data?.size}
      >
        <ProblemAlert error={comparison.error} onRetry={comparison.refetch} />
        {comparison.data && <Differences of={comparison.data} />}
      </PublishDialog>
    )
  );
}
