import { Button, Checkbox, Text } from "@mantine/core";
import { useState } from "react";
import { bodyOf, http, type Schemas } from "../api/client";
import { useAction } from "../api/queries";
import { describeValue } from "../audit/values";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Paging } from "../ui/Paging";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { plural } from "../ui/words";

const PAGE_SIZE = 100;

export function OnlyInRedcap({
  siteId,
  records,
}: {
  siteId: string;
  records: Schemas["RedcapReconciliationOnlyThere"][];
}) {
  const study = useStudy();
  const enrols = study.canChange("enrol", siteId);
  const [ticked, setTicked] = useState<string[]>([]);
  const [wanted, setPage] = useState(1);
  const page = Math.min(wanted, Math.ceil(records.length / PAGE_SIZE));
  const items = records.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  const ready = items.filter(({ problems }) => problems.length === 0).map(({ code }) => code);
  const codes = ready.filter((code) => ticked.includes(code));
  const enrol = useAction(
    () =>
      bodyOf(
        http.POST("/api/studies/{studyId}/sites/{siteId}/redcap/enrolments", {
          params: { path: { ...study.path, siteId } },
          body: { codes },
        }),
      ),
    { done: ({ count }) => `${plural(count, "participant")} enrolled.`, showsError: true },
  );
  return (
    <Section
      title="Only in REDCap"
      description={
        enrols
          ? "Enrolling starts their schedule, with the details that REDCap has now."
          : "The site’s coordinator can enrol them, from the list of participants."
      }
      actions={
        enrols && (
          <Button disabled={codes.length === 0} loading={enrol.isPending} onClick={() => enrol.mutate()}>
            Enrol {codes.length > 0 ? plural(codes.length, "participant") : "the chosen"}
          </Button>
        )
      }
    >
      <ProblemAlert error={enrol.error} />
      <DataTable
        label="Records only in REDCap"
        rows={items}
        rowKey={({ code }) => code}
        columns={[
          enrols && {
            title: "Choose",
            width: 40,
            heading: (
              <Checkbox
                aria-label="Choose all on this page"
                checked={codes.length > 0 && codes.length === ready.length}
                onChange={(event) => setTicked(event.currentTarget.checked ? ready : [])}
              />
            ),
            cell: ({ code }) => (
              <Checkbox
                aria-label={`Choose ${code}`}
                disabled={!ready.includes(code)}
                checked={codes.includes(code)}
                onChange={(event) =>
                  setTicked(event.currentTarget.checked ? [...codes, code] : codes.filter((other) => other !== code))
                }
              />
            ),
          },
          { title: "Record", cell: ({ code }) => code },
          { title: "Arm", cell: ({ arm }) => arm ?? "–" },
          {
            title: "Enrolment date",
            cell: ({ enrollment_date: day }) => (day ? describeValue(day) : "None: the day of enrolling"),
          },
          {
            title: "Can be enrolled",
            cell: ({ problems }) =>
              problems.length === 0 ? (
                <Tag tone="good">Yes</Tag>
              ) : (
                <>
                  <Tag tone="bad">No</Tag>
                  <Text size="xs" c="dimmed">
                    {problems.join(" ")}
                  </Text>
                </>
              ),
          },
        ]}
      />
      <Paging of={{ page, size: PAGE_SIZE, total: records.length }} onChange={setPage} />
    </Section>
  );
}
