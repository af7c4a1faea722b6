import { Button, Card, Group } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconFileImport, IconUserPlus, IconUsers } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { Link } from "react-router";
import { api } from "../api/client";
import { ExportMenu } from "../exports/ExportMenu";
import { KINDS } from "../exports/exports";
import { FromRedcapButton } from "../redcap/FromRedcapButton";
import { SiteFilter } from "../study/SiteFilter";
import { ArmFilter } from "../study/StudyFilters";
import { useStudy } from "../study/useStudy";
import { Empty } from "../ui/Empty";
import { ChoiceFilter, DaysFilter, LinkedFilter } from "../ui/Filters";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Paging } from "../ui/Paging";
import { SearchInput } from "../ui/SearchInput";
import { useFilters } from "../ui/useFilters";
import { useSorting } from "../ui/useSorting";
import { inWords, plural } from "../ui/words";
import { EnrolDialog } from "./EnrolDialog";
import { ParticipantTable } from "./ParticipantTable";
import { STATUS_TONES } from "./participant";

export function ParticipantsPage() {
  const study = useStudy();
  const filters = useFilters();
  const chosen = {
    site_id: filters.get("site"),
    ...filters.pick("q", "arm", "version_id", "from", "to"),
    erased: filters.flag("erased"),
    status: filters.oneOf("status", STATUS_TONES),
  };
  const sorting = useSorting(
    { code: "asc", status: "asc", site: "asc", arm: "asc", enrolled: "desc", adherence: "asc", last_completed: "asc" },
    "code",
  );
  const { sort, order } = sorting;
  const filtered = Object.values(chosen).some((value) => value !== undefined);
  const participants = api.useQuery(
    "get",
    "/api/studies/{studyId}/participants",
    { params: { path: study.path, query: { ...chosen, sort, order, page: filters.page } } },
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
        <ExportMenu kinds={[KINDS.participants, KINDS.adherence]} filter={chosen} />
        {study.canChange("enrol") && (
          <>
            <FromRedcapButton />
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
        <SearchInput label="Search by code" w={170} value={chosen.q} onSearch={(text) => filters.set("q", text)} />
        <SiteFilter needs="view_participants" />
        <ArmFilter />
        <ChoiceFilter
          name="status"
          label="Status"
          any="Any status"
          width={130}
          choices={Object.fromEntries(Object.keys(STATUS_TONES).map((status) => [status, inWords(status)]))}
        />
        <DaysFilter verb="Enrolled" />
        <LinkedFilter name="version_id">One schedule version</LinkedFilter>
        <LinkedFilter name="erased">{chosen.erased ? "Identity erased" : "Identity not erased"}</LinkedFilter>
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
                <ParticipantTable participants={page.items} sorting={sorting} />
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
