import { Button, Card, Stack } from "@mantine/core";
import { IconTimeline } from "@tabler/icons-react";
import { useState } from "react";
import { DraftNotices } from "../drafts/DraftNotices";
import { useDrafts, useReleases } from "../drafts/drafts";
import { type Release, ReleaseTable } from "../drafts/ReleaseTable";
import { RecordSignatures } from "../signatures/RecordSignatures";
import { useStudy } from "../study/useStudy";
import { Download } from "../ui/Download";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { useFilters } from "../ui/useFilters";
import { CompareDialog } from "./CompareDialog";
import { PublishedSchedule } from "./PublishedSchedule";
import { Starters } from "./Starters";

const WHAT_IT_IS = "A schedule says which battery each participant does, and when.";

export function ScheduleTab() {
  const study = useStudy();
  const filters = useFilters();
  const releases = useReleases("schedule", "schedule");
  const drafting = useDrafts("schedule").length > 0;
  const mayBegin = study.canChange("design") && !drafting;
  const [compared, setCompared] = useState<Release>();
  const show = ({ number }: Release) => {
    filters.put("version", String(number));
    window.scrollTo({ top: 0 });
  };
  return (
    <Stack>
      <DraftNotices kind="schedule" />
      <Loaded query={releases}>
        {({ items }) => {
          const shown = items.find(({ number }) => String(number) === filters.get("version")) ?? items[0];
          if (!shown) {
            return mayBegin ? (
              <Starters title="No schedule yet" description={`${WHAT_IT_IS} Choose a start, then adapt it.`} />
            ) : (
              <Card>
                <Empty title="No schedule yet" icon={IconTimeline}>
                  {WHAT_IT_IS} It appears here once it is published.
                </Empty>
              </Card>
            );
          }
          return (
            <>
              <PublishedSchedule release={shown} latest={shown === items[0]} editable={mayBegin} />
              <Section title="Versions">
                <ReleaseTable
                  label="Schedule versions"
                  kind="schedule"
                  code="schedule"
                  onShow={show}
                  actions={(row) => (
                    <>
                      {row.number > 1 && (
                        <Button size="compact-sm" variant="subtle" onClick={() => setCompared(row)}>
                          Compare
                        </Button>
                      )}
                      <Download href={`/api/studies/${study.id}/schedules/${row.id}/file`}>File</Download>
                    </>
                  )}
                />
              </Section>
              <RecordSignatures type="protocol" id={study.id} />
              {mayBegin && (
                <Starters
                  title="Start afresh"
                  description="Begin the next version from something other than this one."
                />
              )}
              {compared && <CompareDialog all={items} of={compared} onClose={() => setCompared(undefined)} />}
            </>
          );
        }}
      </Loaded>
    </Stack>
  );
}
