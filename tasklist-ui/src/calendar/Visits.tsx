import { Button, Text } from "@mantine/core";
import { IconCalendar } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { useState } from "react";
import { api } from "../api/client";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { RowMenu } from "../ui/RowMenu";
import { Section } from "../ui/Section";
import { formatDate, instantAt } from "../ui/time";
import { addDays } from "./month";
import { useRemedies } from "./useRemedies";
import { WindowScores } from "./WindowScores";
import { WindowDates, WindowState } from "./WindowState";
import type { VisitWindow } from "./windows";

const PAGE_SIZE = 12;

interface Props {
  participant: Participant;
  version?: number | null;
  now: string;
  /** Shows only the windows that are open at some time on this date. */
  day: string | null;
  onShowAll: () => void;
}

export function Visits({ participant, version, now, day, onShowAll }: Props) {
  const study = useStudy();
  const path = { id: participant.id };
  const [turnedTo, setPage] = useState<number>();
  // A long diary begins on the page that holds its latest window. The moment is fixed, so the page stays put.
  const [to] = useState(now);
  const opened = api.useQuery("get", "/api/participants/{id}/windows", { params: { path, query: { to, size: 1 } } });
  const page = turnedTo ?? (day ? 1 : Math.ceil((opened.data?.total || 1) / PAGE_SIZE));
  const zone = participant.timezone;
  const range = day && { from: instantAt(`${day}T00:00`, zone), to: instantAt(`${addDays(day, 1)}T00:00`, zone) };
  const windows = api.useQuery(
    "get",
    "/api/participants/{id}/windows",
    { params: { path, query: { ...range, page, size: PAGE_SIZE } } },
    { placeholderData: keepPreviousData, enabled: !opened.isPending },
  );
  const remedies = useRemedies(participant);

  const menu = (window: VisitWindow) => (
    <RowMenu name={window.name} items={remedies.for(window).map(({ label, start }) => [label, start])} />
  );

  return (
    <Section
      title={day ? `Visits on ${formatDate(day, "UTC")}` : "Visits"}
      description={`Schedule version ${version}. Dates are in ${zone.replaceAll("_", " ")} time.`}
      actions={
        day && (
          <Button variant="default" size="xs" onClick={onShowAll}>
            Show all
          </Button>
        )
      }
    >
      <Loaded query={windows}>
        {(found) =>
          found.total === 0 ? (
            <Empty title={day ? "No window on this day" : "No visit on this participant's path"} icon={IconCalendar} />
          ) : (
            <>
              <DataTable
                label="Visits"
                rows={found.items}
                rowKey={({ id }) => id}
                columns={[
                  { title: "Visit", width: "39%", cell: (window) => <Visit window={window} zone={zone} /> },
                  { title: "State", cell: (window) => <WindowState window={window} /> },
                  study.can("view_data", participant.site_id) && {
                    title: "Score",
                    cell: (window) => <WindowScores window={window} />,
                  },
                  { title: "", width: 50, cell: menu },
                ]}
              />
              <Paging of={found} onChange={setPage} />
            </>
          )
        }
      </Loaded>
      {remedies.dialog}
    </Section>
  );
}

function Visit({ window, zone }: { window: VisitWindow; zone: string }) {
  return (
    <>
      <Text size="sm" fw={600}>
        {window.name}
        {!window.required && (
          <Text span inherit c="dimmed" fw={400}>
            {" "}
            (optional)
          </Text>
        )}
      </Text>
      <Text size="xs" c="dimmed">
        <WindowDates window={window} zone={zone} />
      </Text>
    </>
  );
}
