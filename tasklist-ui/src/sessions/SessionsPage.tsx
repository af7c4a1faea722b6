import { Button, Card, Checkbox, Group, Menu, Select, TextInput } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { api } from "../api/client";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { SearchInput } from "../ui/SearchInput";
import { useFilters } from "../ui/useFilters";
import { SessionDrawer } from "./SessionDrawer";
import { SessionTable } from "./SessionTable";
import { type Session, STATUSES } from "./session";

export function SessionsPage() {
  const study = useStudy();
  const filters = useFilters();
  const filter = {
    site_id: filters.get("site"),
    participant: filters.get("participant"),
    status: filters.get("status") as Session["status"] | undefined,
    flagged: filters.get("flagged") ? true : undefined,
    from: filters.get("from"),
    to: filters.get("to"),
  };
  const set = Object.entries(filter).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  const sessions = api.useQuery(
    "get",
    "/api/studies/{studyId}/sessions",
    { params: { path: study.path, query: { ...filter, page: filters.page } } },
    { placeholderData: keepPreviousData },
  );
  const exportUrl = (rows: string) => `/api/exports/study/${study.id}?${new URLSearchParams([...set, ["rows", rows]])}`;
  const day = (name: "from" | "to", label: string) => (
    <TextInput
      type="date"
      aria-label={`Started ${name}`}
      leftSection={label}
      leftSectionWidth={48}
      value={filter[name] ?? ""}
      onChange={(event) => filters.set(name, event.currentTarget.value)}
    />
  );
  return (
    <>
      <PageHeader title="Sessions" description="Every attempt at a battery, scored on the server from its raw trials.">
        {study.can("export") && (
          <Menu position="bottom-end">
            <Menu.Target>
              <Button leftSection={<IconDownload size={16} aria-hidden />}>Export CSV</Button>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Label>{set.length > 0 ? "The sessions that match the filters" : "All sessions"}</Menu.Label>
              <Menu.Item component="a" href={exportUrl("sessions")} download>
                One row per session
              </Menu.Item>
              <Menu.Item component="a" href={exportUrl("trials")} download>
                One row per trial
              </Menu.Item>
              <Menu.Item component="a" href={exportUrl("answers")} download>
                One row per survey answer
              </Menu.Item>
              <Menu.Item component="a" href={`/api/exports/study/${study.id}/odm?${new URLSearchParams(set)}`} download>
                Survey answers as ODM XML instead
              </Menu.Item>
            </Menu.Dropdown>
          </Menu>
        )}
      </PageHeader>
      <Group gap="xs" mb="md">
        <SearchInput
          label="Participant code"
          w={180}
          initial={filter.participant ?? ""}
          onSearch={(text) => filters.set("participant", text)}
        />
        <SiteFilter needs="view_data" />
        <Select
          aria-label="Status"
          placeholder="Any status"
          clearable
          w={150}
          data={Object.entries(STATUSES).map(([value, label]) => ({ value, label }))}
          value={filter.status ?? null}
          onChange={(status) => filters.set("status", status)}
        />
        {day("from", "From")}
        {day("to", "To")}
        <Checkbox
          label="Flagged"
          checked={filter.flagged ?? false}
          onChange={(event) => filters.set("flagged", event.currentTarget.checked ? "true" : null)}
        />
      </Group>
      <Card p={0}>
        <Loaded query={sessions}>
          {(found) =>
            found.total > 0 ? (
              <SessionTable found={found} withParticipant />
            ) : set.length > 0 ? (
              <Empty title="No session matches">Try fewer filters.</Empty>
            ) : (
              <Empty title="No sessions yet">A session appears as soon as a participant's device reports it.</Empty>
            )
          }
        </Loaded>
      </Card>
      <SessionDrawer />
    </>
  );
}
