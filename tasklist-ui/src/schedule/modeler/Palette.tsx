import { Group, Text, Tooltip, UnstyledButton } from "@mantine/core";
import {
  IconArrowsSplit,
  IconCalendarEvent,
  IconChecklist,
  IconFlag,
  IconGitFork,
  IconHourglass,
  IconNotebook,
  IconSignature,
  IconTable,
} from "@tabler/icons-react";
import type { DragEvent } from "react";
import { type Addition, add, type Defaults, loose } from "./adding";
import type { Drawing } from "./Drawing";
import { arrowsOut, isArrow, isGateway, kindOf, nameOf, repeats, type Shape } from "./elements";

const ENTRIES = [
  { what: "visit", label: "Visit", Icon: IconCalendarEvent, hint: "The participant does a battery within a window" },
  { what: "burst", label: "Diary burst", Icon: IconNotebook, hint: "Daily prompts for some days, again and again" },
  { what: "task", label: "Staff task", Icon: IconChecklist, hint: "The path waits until staff have done something" },
  {
    what: "signature",
    label: "Signature",
    Icon: IconSignature,
    hint: "The path waits until an investigator has signed the casebook",
  },
  {
    what: "wait",
    label: "Wait for event",
    Icon: IconHourglass,
    hint: "The path waits for a date, such as a first dose",
  },
  { what: "arms", label: "Split by arm", Icon: IconArrowsSplit, hint: "Each arm takes its own path" },
  { what: "decision", label: "Decision", Icon: IconTable, hint: "A table of rules picks the path from scores" },
  { what: "side", label: "Side path", Icon: IconGitFork, hint: "A second path that runs at the same time" },
  { what: "end", label: "End", Icon: IconFlag, hint: "Closes a path that leads nowhere" },
] as const;

const DRAGGABLE: Addition[] = ["visit", "task", "signature", "end"];

export function Palette({ drawing, defaults }: { drawing: Drawing; defaults: Defaults }) {
  const drag = (event: DragEvent, what: Addition) => {
    const shape = loose(drawing, what, defaults);
    if (shape) drawing.modeler.get<{ start(at: Event, shape: Shape): void }>("create").start(event.nativeEvent, shape);
  };
  return (
    <div>
      <Group gap={4} role="toolbar" aria-label="Add a step">
        {ENTRIES.map(({ what, label, Icon, hint }) => (
          <Tooltip key={what} label={hint} openDelay={400} events={{ hover: true, focus: true, touch: false }}>
            <UnstyledButton
              className="palette-entry"
              data-kind={what}
              draggable={DRAGGABLE.includes(what)}
              onDragStart={(event) => drag(event, what)}
              onClick={() => add(drawing, what, defaults)}
            >
              <Icon size={20} stroke={1.7} aria-hidden />
              {label}
            </UnstyledButton>
          </Tooltip>
        ))}
      </Group>
      <Text size="xs" c="dimmed" mt={6} truncate>
        {whereItGoes(drawing)}
      </Text>
    </div>
  );
}

function whereItGoes(drawing: Drawing): string {
  const chosen = drawing.selected();
  if (chosen && isArrow(chosen)) return `What you add goes on the arrow ${nameOf(chosen)}.`;
  const step = drawing.steps().find((one) => one === chosen);
  if (!step) return "Click a step or an arrow, then what should come next. With nothing selected it goes at the end.";
  if (kindOf(step) === "end") return "What you add goes before this end.";
  if (repeats(step))
    return `What you add goes beside ${nameOf(step)}, since nothing can wait for a visit that repeats.`;
  const splits = kindOf(step) === "decision" || (isGateway(step) && arrowsOut(step).length > 1);
  return `What you add ${splits ? "starts a new path from" : "goes after"} ${nameOf(step)}.`;
}
