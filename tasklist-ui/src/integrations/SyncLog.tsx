import { Anchor, Text } from "@mantine/core";
import { IconArrowsExchange } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { api } from "../api/client";
import { ParticipantLink } from "../participants/participant";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { ChoiceFilter, LinkedFilter, labelsOf } from "../ui/Filters";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { DeliveryPanel } from "./DeliveryPanel";
import { DESTINATIONS, Outcome, RetryFailed, STATUSES } from "./delivery";

const REFRESH_MS = 2000;

/** Filters in the address: `destination`, `status`, `site`, `participant` and `target`. `delivery` opens a row. */
export function SyncLog() {
  const study = useStudy();
  const filters = useFilters();
  const status = filters.oneOf("status", STATUSES);
  const which = {
    destination: filters.get("destination"),
    site_id: filters.get("site"),
    participant_id: filters.get("participant"),
    target_id: filters.get("target"),
  };
  const open = filters.get("delivery");
  const deliveries = api.useQuery(
    "get",
    "/api/studies/{studyId}/deliveries",
    { params: { path: study.path, query: { ...which, status, page: filters.page } } },
    {
      placeholderData: keepPreviousData,
      refetchInterval: ({ state }) =>
        state.data?.items.some((row) => row.status === "queued" && !row.next_attempt_at) ? REFRESH_MS : false,
    },
  );
  return (
    <Section
      title="Sync log"
      description="Everything sent to other systems."
      actions={
        <>
          <LinkedFilter name="participant">One participant</LinkedFilter>
          <LinkedFilter name="target">One connection</LinkedFilter>
          <SiteFilter needs="work_sync_log" />
          <ChoiceFilter
            name="destination"
            label="Destination"
            any="Any destination"
            width={160}
            choices={DESTINATIONS}
          />
          <ChoiceFilter name="status" label="Outcome" any="Any outcome" width={170} choices={labelsOf(STATUSES)} />
          {deliveries.data?.items.some((row) => row.status === "failed") && (
            <RetryFailed which={which}>Retry all failed</RetryFailed>
          )}
        </>
      }
    >
      <Loaded query={deliveries}>
        {(found) =>
          found.total === 0 ? (
            status || Object.values(which).some(Boolean) ? (
              <Empty icon={IconArrowsExchange} title="Nothing matches these filters" />
            ) : (
              <Empty icon={IconArrowsExchange} title="Nothing has been sent yet">
                Connect REDCap and add a mapping, or add a webhook. Each delivery is then listed here.
              </Empty>
            )
          ) : (
            <>
              <DataTable
                label="Deliveries"
                rows={found.items}
                rowKey={(row) => row.id}
                columns={[
                  { title: "Queued", cell: (row) => <Timestamp at={row.queued_at} /> },
                  {
                    title: "Participant",
                    cell: (row) => (
                      <>
                        {row.participant_id ? (
                          <ParticipantLink id={row.participant_id} code={row.participant_code ?? ""} />
                        ) : (
                          "–"
                        )}
                        <Text size="xs" c="dimmed">
                          {row.site_name ?? "All sites"}
                        </Text>
                      </>
                    ),
                  },
                  {
                    title: "What",
                    cell: (row) => (
                      <Anchor component="button" fz="inherit" ta="left" onClick={() => filters.put("delivery", row.id)}>
                        {row.label}
                      </Anchor>
                    ),
                  },
                  { title: "To", cell: (row) => DESTINATIONS[row.destination] },
                  { title: "Outcome", width: "28%", cell: (row) => <Outcome of={row} /> },
                ]}
              />
              <Paging of={found} onChange={filters.setPage} />
            </>
          )
        }
      </Loaded>
      {open && <DeliveryPanel id={open} onClose={() => filters.put("delivery", null)} />}
    </Section>
  );
}
