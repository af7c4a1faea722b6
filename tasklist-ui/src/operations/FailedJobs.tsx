import { Button, Text } from "@mantine/core";
import { keepPreviousData } from "@tanstack/react-query";
import { api, bodyOf, http } from "../api/client";
import { useAction } from "../api/queries";
import { DataTable } from "../ui/DataTable";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { count, plural } from "../ui/words";
import { REFRESH_MS, stepName } from "./health";

export function FailedJobs() {
  const filters = useFilters();
  const jobs = api.useQuery(
    "get",
    "/api/operations/failed-jobs",
    { params: { query: { page: filters.page, size: 10 } } },
    { refetchInterval: REFRESH_MS, placeholderData: keepPreviousData },
  );
  const retry = useAction(
    (id: string) => http.POST("/api/operations/failed-jobs/{id}/retry", { params: { path: { id } } }),
    { done: "The job will be tried again." },
  );
  const retryAll = useAction(() => bodyOf(http.POST("/api/operations/failed-jobs/retry")), {
    done: ({ retried }) => `${plural(retried, "job")} will be tried again.`,
  });
  const total = jobs.data?.total;
  return (
    <Section
      title="Failed jobs"
      description="Steps that ran out of retries. The server's log has each cause, under the job's id."
      actions={
        total ? (
          <>
            <Tag tone="bad">{count(total)} failed</Tag>
            <Button size="xs" loading={retryAll.isPending} onClick={() => retryAll.mutate()}>
              Retry all
            </Button>
          </>
        ) : (
          total === 0 && <Tag tone="good">None</Tag>
        )
      }
    >
      <Loaded query={jobs}>
        {(page) =>
          page.total === 0 ? (
            <Text size="sm">No job is waiting for a retry.</Text>
          ) : (
            <>
              <DataTable
                label="Failed jobs"
                rows={page.items}
                rowKey={({ id }) => id}
                columns={[
                  {
                    title: "Step",
                    cell: (job) => (
                      <>
                        {stepName(job)}
                        <Text size="xs" c="dimmed">
                          Job {job.id}
                        </Text>
                      </>
                    ),
                  },
                  { title: "Study", cell: ({ study }) => study ?? "–" },
                  { title: "Failed", cell: ({ failed_at }) => <Timestamp at={failed_at} /> },
                  {
                    title: "",
                    align: "right",
                    cell: ({ id }) => (
                      <Button
                        size="xs"
                        variant="default"
                        aria-label={`Retry job ${id}`}
                        disabled={retry.isPending}
                        onClick={() => retry.mutate(id)}
                      >
                        Retry
                      </Button>
                    ),
                  },
                ]}
              />
              <Paging of={page} onChange={filters.setPage} />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}
