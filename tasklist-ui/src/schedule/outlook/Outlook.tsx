import { Alert, Group, Select, Stack, Tabs, Text, TextInput } from "@mantine/core";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { bodyOf, http, type Schemas } from "../../api/client";
import { useBatteries } from "../../batteries/useBatteries";
import { useStudy } from "../../study/useStudy";
import { Loaded } from "../../ui/Loaded";
import { Num } from "../../ui/Num";
import { browserZone, localDate } from "../../ui/time";
import type { Drawing } from "../modeler/Drawing";
import { arrowsOut, decisionBefore, kindOf, nameOf, setting } from "../modeler/elements";
import { eventChoices } from "../modeler/fields";
import type { VisitSummary } from "../timing";
import { Assessments } from "./Assessments";
import { Burden } from "./Burden";
import type { SampleWindow } from "./burden";
import { SampleCalendar } from "./SampleCalendar";
import "./outlook.css";

type Participant = Schemas["ScheduleVersionsSampleParticipant"];

export const OUTLOOKS = { assessments: "Schedule of assessments", calendar: "Sample calendar", burden: "Burden" };

/** The draft as it last was when it could be read as a schedule. */
export interface Sound {
  diagram: string;
  visits: VisitSummary[];
}

/** The tab panels that say what the diagram means for a participant. */
export function Outlook({ drawing, sound, stale }: { drawing: Drawing; sound: Sound | undefined; stale: boolean }) {
  const { arms } = useStudy();
  const batteries = useBatteries().data?.items ?? [];
  const [participant, setParticipant] = useState<Participant>(() => ({
    enrolled_on: localDate(Date.now(), browserZone),
    arm: arms[0],
    answers: {},
    event_days: {},
  }));
  const panel = (value: keyof typeof OUTLOOKS, content: (sound: Sound) => ReactNode) => (
    <Tabs.Panel value={value}>
      <Stack gap="sm">
        {sound && stale && (
          <Alert data-tone="warning" p="xs">
            This shows the draft as it was before its present problems.
          </Alert>
        )}
        {sound ? content(sound) : <Text size="sm">This appears once the problems under Checks are fixed.</Text>}
      </Stack>
    </Tabs.Panel>
  );
  const sampled = (diagram: string, content: (windows: SampleWindow[]) => ReactNode) => (
    <>
      <SampleFields drawing={drawing} participant={participant} onChange={setParticipant} />
      <Sample diagram={diagram} participant={participant}>
        {content}
      </Sample>
    </>
  );
  return (
    <>
      {panel("assessments", ({ visits }) => (
        <Assessments visits={visits} batteries={batteries} />
      ))}
      {panel("calendar", ({ diagram, visits }) =>
        sampled(diagram, (windows) => <SampleCalendar windows={windows} visits={visits} />),
      )}
      {panel("burden", ({ diagram, visits }) =>
        sampled(diagram, (windows) => (
          <Burden windows={windows} visits={visits} batteries={batteries} enrolledOn={participant.enrolled_on} />
        )),
      )}
    </>
  );
}

function Sample(props: { diagram: string; participant: Participant; children: (all: SampleWindow[]) => ReactNode }) {
  const { children, ...body } = props;
  const { path } = useStudy();
  const query = useQuery({
    queryKey: ["sample", path, body],
    queryFn: () => bodyOf(http.POST("/api/studies/{studyId}/schedules/sample", { params: { path }, body })),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return <Loaded query={query}>{children}</Loaded>;
}

interface FieldsProps {
  drawing: Drawing;
  participant: Participant;
  onChange: (participant: Participant) => void;
}

function SampleFields({ drawing, participant, onChange }: FieldsProps) {
  const { arms } = useStudy();
  const change = (part: Partial<Participant>) => onChange({ ...participant, ...part });
  const branches = drawing.steps().filter((step) => kindOf(step) === "branch" && decisionBefore(step));
  return (
    <Group gap="xs" align="flex-end">
      <TextInput
        type="date"
        size="xs"
        label="Enrolled on"
        defaultValue={participant.enrolled_on}
        onChange={({ target }) => /^(19|20|21)\d\d-/.test(target.value) && change({ enrolled_on: target.value })}
      />
      {arms.length > 0 && (
        <Select
          size="xs"
          label="In the arm"
          allowDeselect={false}
          data={arms}
          value={participant.arm}
          onChange={(arm) => change({ arm })}
        />
      )}
      {eventChoices(drawing).map(({ value, label }) => (
        <Num
          key={value}
          size="xs"
          label={`${label} on day`}
          placeholder="0"
          allowDecimal={false}
          value={participant.event_days[value] || undefined}
          onChange={(days) => change({ event_days: { ...participant.event_days, [value]: days ?? 0 } })}
        />
      ))}
      {branches.map((branch) => (
        <Select
          key={branch.id}
          size="xs"
          label={nameOf(branch)}
          placeholder="Otherwise"
          data={[...new Set(arrowsOut(branch).map((arrow) => setting(arrow, "when")))].filter(Boolean)}
          value={participant.answers[branch.id] || null}
          onChange={(result) => change({ answers: { ...participant.answers, [branch.id]: result ?? "" } })}
        />
      ))}
      <Text size="xs" c="dimmed" pb={6}>
        They do everything on its target day.
      </Text>
    </Group>
  );
}
