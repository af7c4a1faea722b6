import { Button, Card, Group, Select } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconFileImport, IconUserPlus, IconUsers } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { Link } from "react-router";
import { api } from "../api/client";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Paging } from "../ui/Paging";
import { SearchInput } from "../ui/SearchInput";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { inWords, languageName, plural } from "../ui/words";
import { EnrolDialog } from "./EnrolDialog";
import { type Participant, ParticipantLink, ParticipantStatus, STATUS_TONES } from "./participant";

export function ParticipantsPage() {
  const study = useStudy();
  const filters = useFilters();
  const chosen = {
    q: filters.get("q"),
    site_id: filters.get("site"),
    arm: filters.get("arm"),
    status: filters.get("status") as Participant["status"] | undefined,
  };
  const filtered = Object.values(chosen).some(Boolean);
  const participants = api.useQuery(
    "get",
    "/api/studies/{studyId}/participants",
    { params: { path: study.path, query: { ...chosen, page: filters.page } } },
    { placeholderData: keepPreviousData },
  );
  const [enrolling, { open, close }] = useDisclosure();

  return (
    <>
      <PageHeader
        title="Participants"
        description={
          participants.data && `${plural(participants.data.total, "participant")}${filtered ? " found" : ""}`
        }
      >
        {study.can("enrol") && (
          <>
            <Button
              component={Link}
              to={study.url("participants/import")}
              variant="default"
              leftSection={<IconFileImport size={16} aria-hidden />}
            >
              Import a file
            </Button>
            <Button leftSection={<IconUserPlus size={16} aria-hidden />} onClick={open}>
              Enrol a participant
            </Button>
          </>
        )}
      </PageHeader>
      <Group gap="xs" mb="md">
        <SearchInput label="Search by code" initial={chosen.q ?? ""} onSearch={(text) => filters.set("q", text)} />
        <SiteFilter needs="view_participants" />
        {study.arms.length > 0 && (
          <Select
            aria-label="Arm"
            placeholder="All arms"
            clearable
            w={170}
            data={study.arms}
            value={chosen.arm ?? null}
            onChange={(arm) => filters.set("arm", arm)}
          />
        )}
        <Select
          aria-label="Status"
          placeholder="Any status"
          clearable
          w={170}
          data={Object.keys(STATUS_TONES).map((value) => ({ value, label: inWords(value) }))}
          value={chosen.status ?? null}
          onChange={(status) => filters.set("status", status)}
        />
      </Group>
      <Card padding={0}>
        <Loaded query={participants}>
          {(page) =>
            page.total === 0 ? (
              <Empty title={filtered ? "Nobody matches" : "Nobody is enrolled yet"} icon={IconUsers}>
                {filtered
                  ? "Try fewer filters, or part of the code."
                  : "Participants appear here once they are enrolled, one by one or from a spreadsheet."}
              </Empty>
            ) : (
              <>
                <ParticipantTable participants={page.items} />
                <Paging of={page} onChange={filters.setPage} />
              </>
            )
          }
        </Loaded>
      </Card>
      {enrolling && <EnrolDialog onClose={close} />}
    </>
  );
}

function ParticipantTable({ participants }: { participants: Participant[] }) {
  const study = useStudy();
  return (
    <DataTable
      label="Participants"
      rows={participants}
      rowKey={({ id }) => id}
      columns={[
        { title: "Code", cell: ({ id, code }) => <ParticipantLink id={id} code={code} /> },
        { title: "Status", cell: ({ status }) => <ParticipantStatus status={status} /> },
        { title: "Site", cell: ({ site_id }) => study.site(site_id)?.name },
        study.arms.length > 0 && { title: "Arm", cell: ({ arm }) => arm ?? "–" },
        { title: "Language", cell: ({ language }) => languageName(language) },
        { title: "Enrolled", cell: ({ enrolled_at, timezone }) => <Timestamp at={enrolled_at} zone={timezone} /> },
      ]}
    />
  );
}
