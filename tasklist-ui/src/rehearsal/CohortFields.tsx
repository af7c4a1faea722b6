import { Button, Group, NumberInput, type NumberInputProps, Stack, Text, TextInput } from "@mantine/core";
import { IconChevronDown, IconChevronUp } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { DataTable } from "../ui/DataTable";
import { inWords } from "../ui/words";
import { type Assumptions, type Entered, type Score, scoreId, USUAL_PARTICIPANTS } from "./choices";

interface Props {
  usual: Assumptions;
  entered: Entered;
  onChange: (entered: Entered) => void;
  /** The button that starts the rehearsal. */
  children: ReactNode;
}

const PERCENT = { max: 100, suffix: "%" };

export function CohortFields({ usual, entered, onChange, children }: Props) {
  const [more, setMore] = useState(false);
  const field = (name: string, fallback: number, props: NumberInputProps) => {
    const shown = Math.round(fallback * 100) / 100;
    return (
      <NumberInput
        w={props.label ? 170 : 110}
        min={0}
        hideControls
        value={entered[name] ?? shown}
        placeholder={String(shown)}
        onChange={(value) => onChange({ ...entered, [name]: value })}
        {...props}
      />
    );
  };
  const typed = (name: string, fallback: number) => (typeof entered[name] === "number" ? entered[name] : fallback);
  const timings = [
    ...usual.anchors.map((anchor) => ({ ...anchor, at: `anchors.${anchor.id}` })),
    ...usual.staff_tasks.map((task) => ({
      ...task,
      at: `staff_tasks.${task.id}`,
      days: typed("staff_hours", usual.staff_hours) / 24,
    })),
  ];

  return (
    <Stack>
      <Group align="flex-end">
        {field("participants", USUAL_PARTICIPANTS, { label: "Virtual participants", min: 1, allowDecimal: false })}
        {field("completion", 100 * usual.completion, { label: "Windows completed", ...PERCENT })}
        {children}
        <Button
          variant="subtle"
          aria-expanded={more}
          onClick={() => setMore(!more)}
          rightSection={more ? <IconChevronUp size={16} aria-hidden /> : <IconChevronDown size={16} aria-hidden />}
        >
          Timing and scores
        </Button>
      </Group>
      {more && (
        <>
          <Group align="flex-end">
            {field("enrolment_weeks", usual.enrolment_weeks, { label: "Weeks of enrolment", allowDecimal: false })}
            {field("response_hours", usual.response_hours, { label: "Most hours to respond" })}
            {field("staff_hours", usual.staff_hours, { label: "Hours for a staff task" })}
            <TextInput
              w={170}
              label="Seed, to repeat a run"
              value={entered.seed ?? usual.seed}
              onChange={(event) => onChange({ ...entered, seed: event.currentTarget.value })}
            />
          </Group>
          {timings.length > 0 && (
            <div>
              <DataTable
                label="Timing of clinic events and staff tasks"
                rows={timings}
                rowKey={({ at }) => at}
                columns={[
                  { title: "Clinic event or staff task", cell: ({ name }) => name },
                  {
                    title: "After (days)",
                    width: 150,
                    cell: ({ at, name, days }) => field(`${at}.days`, days, { "aria-label": `Days until ${name}` }),
                  },
                  {
                    title: "Give or take (days)",
                    width: 150,
                    cell: ({ at, name, days }) =>
                      field(`${at}.spread_days`, typed(`${at}.days`, days) / 2, { "aria-label": `Spread of ${name}` }),
                  },
                  {
                    title: "Happens for",
                    width: 150,
                    cell: ({ at, name, probability }) =>
                      field(`${at}.percent`, 100 * probability, { "aria-label": `Chance of ${name}`, ...PERCENT }),
                  },
                ]}
              />
              <Text size="xs" c="dimmed">
                Days count from when a participant reaches a step that needs it.
              </Text>
            </div>
          )}
          {usual.scores.length > 0 && (
            <div>
              <DataTable
                label="Score distributions"
                rows={usual.scores}
                rowKey={scoreId}
                columns={[
                  { title: "Score", cell: scoreName },
                  {
                    title: "Mean",
                    width: 150,
                    cell: (score) =>
                      field(`scores.${scoreId(score)}.mean`, score.mean, {
                        "aria-label": `Mean of ${scoreName(score)}`,
                        min: undefined,
                      }),
                  },
                  {
                    title: "Standard deviation",
                    width: 150,
                    cell: (score) =>
                      field(`scores.${scoreId(score)}.sd`, score.sd, {
                        "aria-label": `Standard deviation of ${scoreName(score)}`,
                      }),
                  },
                ]}
              />
              <Text size="xs" c="dimmed">
                The defaults come from your cut-offs, so that each path is tried. Put in what you expect of real
                participants.
              </Text>
            </div>
          )}
        </>
      )}
    </Stack>
  );
}

function scoreName({ visit, instrument, score }: Score): string {
  return `${inWords(score)} (${instrument}) at ${visit ? inWords(visit) : "every visit"}`;
}
