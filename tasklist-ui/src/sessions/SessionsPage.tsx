import { Card, Group } from "@mantine/core";
import { keepPreviousData } from "@tanstack/react-query";
import { api } from "../api/client";
import { ExportMenu } from "../exports/ExportMenu";
import { KINDS } from "../exports/exports";
import { SiteFilter } from "../study/SiteFilter";
import { ArmFilter, VisitFilter } from "../study/StudyFilters";
import { useStudy } from "../study/useStudy";
import { Empty } from "../ui/Empty";
import { ChoiceFilter, DaysFilter, LinkedFilter } from "../ui/Filters";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { SearchInput } from "../ui/SearchInput";
import { useFilters } from "../ui/useFilters";
import { useSorting } from "../ui/useSorting";
import { plural } from "../ui/words";
import { FlagFilter, ScoreFilter, useScoreChoices } from "./SessionFilters";
import { SessionTable } from "./SessionTable";
import { FLAGS, STATUSES } from "./session";

export function SessionsPage() {
  const study = useStudy();
  const filters = useFilters();
  const score = filters.get("score");
  const bound = (name: string) => (score && filters.get(name) ? Number(filters.get(name)) : undefined);
  const filter = {
    site_id: filters.get("site"),
    ...filters.pick("participant", "arm", "visit", "from", "to"),
    status: filters.oneOf("status", STATUSES),
    flag: filters.oneOf("flag", FLAGS),
    flagged: filters.flag("flagged"),
    counts: filters.flag("counts"),
    score,
    min: bound("min"),
    max: bound("max"),
  };
  const filtered = Object.values(filter).some((value) => value !== undefined);
  const sorting = useSorting(
    { started: "desc", participant: "asc", visit: "asc", status: "asc", duration: "desc", score: "desc" },
    "started",
  );
  const { sort, order } = sorting;
  const sessions = api.useQuery(
    "get",
    "/api/studies/{studyId}/sessions",
    { params: { path: study.path, query: { ...filter, sort, order, page: filters.page } } },
    { placeholderData: keepPreviousData },
  );
  const scores = useScoreChoices();
  return (
    <>
      <PageHeader
        title="Sessions"
        description={sessions.data ? `${plural(sessions.data.total, "session")}${filtered ? " found" : ""}` : "\u00a0"}
      >
        <ExportMenu kinds={[KINDS.sessions, KINDS.scores, KINDS.items, KINDS.trials]} filter={filter} />
      </PageHeader>
      <Group gap="xs" mb="md">
        <SearchInput
          label="Participant code"
          w={180}
          value={filter.participant}
          onSearch={(text) => filters.set("participant", text)}
        />
        <SiteFilter needs="view_data" />
        <ArmFilter />
        <VisitFilter />
        <ChoiceFilter name="status" label="Status" any="Any status" choices={STATUSES} />
        <FlagFilter />
        <DaysFilter verb="Started" />
        <ScoreFilter choices={scores} />
        <LinkedFilter name="counts">
          {filter.counts ? "Sessions that count" : "Sessions that do not count"}
        </LinkedFilter>
      </Group>
      <Card p={0}>
        <Loaded query={sessions}>
          {(found) =>
            found.total > 0 ? (
              <SessionTable
                found={found}
                withParticipant
                sorting={sorting}
                score={scores.find(({ id }) => id === score)}
              />
            ) : filtered ? (
              <Empty title="No session matches">Try fewer filters.</Empty>
            ) : (
              <Empty title="No sessions yet">A session appears as soon as a participant's device reports it.</Empty>
            )
          }
        </Loaded>
      </Card>
    </>
  );
}
