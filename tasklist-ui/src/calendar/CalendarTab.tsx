import { Alert, Card, Grid, Stack } from "@mantine/core";
import { IconCalendarOff, IconHourglass } from "@tabler/icons-react";
import { useState } from "react";
import { AdherenceFigure } from "../adherence/AdherenceFigure";
import { api } from "../api/client";
import type { Participant } from "../participants/participant";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { localDate } from "../ui/time";
import { Anchors } from "./Anchors";
import { MonthCalendar } from "./MonthCalendar";
import { Visits } from "./Visits";

export function CalendarTab({ participant }: { participant: Participant }) {
  const summary = api.useQuery("get", "/api/participants/{id}/calendar", { params: { path: { id: participant.id } } });
  const [day, setDay] = useState<string | null>(null);
  return (
    <Loaded query={summary}>
      {(calendar) =>
        calendar.schedule_version == null ? (
          <Card>
            <Empty title="No schedule yet" icon={IconCalendarOff}>
              Visits appear here once this participant follows a published schedule.
            </Empty>
          </Card>
        ) : (
          <Grid>
            <Grid.Col span={{ base: 12, lg: 8 }}>
              <Stack>
                {calendar.waiting_for.length > 0 && (
                  <Alert icon={<IconHourglass aria-hidden />} role="status">
                    The schedule is waiting for: {calendar.waiting_for.join(", ")}.
                  </Alert>
                )}
                <Visits
                  key={day}
                  participant={participant}
                  version={calendar.schedule_version}
                  now={calendar.now}
                  day={day}
                  onShowAll={() => setDay(null)}
                />
                <Anchors participant={participant} anchors={calendar.anchors} />
              </Stack>
            </Grid.Col>
            <Grid.Col span={{ base: 12, lg: 4 }}>
              <Stack>
                <AdherenceFigure
                  title="Adherence"
                  adherence={calendar.adherence}
                  filter={{ participant_id: participant.id }}
                />
                <MonthCalendar
                  participant={participant}
                  today={localDate(calendar.now, participant.timezone)}
                  chosen={day}
                  onChoose={setDay}
                />
              </Stack>
            </Grid.Col>
          </Grid>
        )
      }
    </Loaded>
  );
}
