import { closestCenter, DndContext, KeyboardSensor, PointerSensor, useSensor, useSensors } from "@dnd-kit/core";
import {
  arrayMove,
  SortableContext,
  sortableKeyboardCoordinates,
  useSortable,
  verticalListSortingStrategy,
} from "@dnd-kit/sortable";
import { ActionIcon, Group, Paper, Stack, Text, UnstyledButton } from "@mantine/core";
import {
  IconArrowDown,
  IconArrowUp,
  IconChevronRight,
  IconCopy,
  IconGripVertical,
  IconTrash,
} from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { AdaptiveFields } from "../adaptive/AdaptiveFields";
import { BranchFields } from "../adaptive/BranchFields";
import { sentenceOf } from "../adaptive/sentence";
import type { Finding } from "../api/problem";
import { earlierThan, keyOf, type Outline, type StepEntry, withStep } from "./battery";
import type { Library } from "./library";
import { StepFields } from "./StepFields";

interface Props {
  steps: StepEntry[];
  library: Library;
  errors: Finding[];
  outline: Outline | undefined;
  onChange: (steps: StepEntry[]) => void;
}

/** A step keeps its identity while it is edited and moved, though its key and its place change. */
const identities = new WeakMap<StepEntry, number>();
let lastIdentity = 0;

function identityOf(step: StepEntry): number {
  if (!identities.has(step)) identities.set(step, ++lastIdentity);
  return identities.get(step) as number;
}

export function StepList({ steps, library, errors, outline, onChange }: Props) {
  const ids = steps.map(identityOf);
  // A step that was just added is open, and so is the first of a battery that has no other.
  const [known, setKnown] = useState(ids);
  const [open, setOpen] = useState(ids.length === 1 ? ids[0] : undefined);
  const added = ids.find((id) => !known.includes(id));
  if (added) {
    setKnown(ids);
    setOpen(added);
  }
  const sensors = useSensors(
    useSensor(PointerSensor),
    useSensor(KeyboardSensor, { coordinateGetter: sortableKeyboardCoordinates }),
  );
  const placeOf = (id: string | number) => ids.indexOf(Number(id));
  const say =
    (verb: string) =>
    ({ active, over }: { active: { id: string | number }; over?: { id: string | number } | null }) =>
      `${verb} step ${placeOf(active.id) + 1}${over ? ` to place ${placeOf(over.id) + 1} of ${ids.length}` : ""}.`;
  const announcements = {
    onDragStart: say("Picked up"),
    onDragOver: say("Moving"),
    onDragEnd: say("Moved"),
    onDragCancel: () => "The order is as it was.",
  };

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={closestCenter}
      accessibility={{ announcements }}
      onDragEnd={({ active, over }) => over && onChange(arrayMove(steps, placeOf(active.id), placeOf(over.id)))}
    >
      <SortableContext items={ids} strategy={verticalListSortingStrategy}>
        <Stack gap="xs">
          {steps.map((step, index) => {
            const id = identityOf(step);
            const earlier = earlierThan(index, steps, library);
            const change = (part: Partial<StepEntry>) => {
              const changed = { ...step, ...part };
              identities.set(changed, id);
              onChange(steps.with(index, changed));
            };
            const duplicate = () => {
              const copy = withStep(steps, { ...step, key: keyOf(step) }).at(-1) as StepEntry;
              onChange(steps.toSpliced(index + 1, 0, copy));
            };
            const actions = [
              { label: "Move up", Icon: IconArrowUp, to: index - 1 },
              { label: "Move down", Icon: IconArrowDown, to: index + 1 },
            ].map(({ to, ...look }) => ({ ...look, act: steps[to] && (() => onChange(arrayMove(steps, index, to))) }));
            return (
              <StepCard
                key={id}
                id={id}
                title={`${index + 1}. ${library.titleOf(step)}`}
                summary={step.when && sentenceOf(step, earlier)}
                faults={errors.filter(({ path }) => path?.startsWith(`steps[${index}]`))}
                open={open === id}
                onToggle={() => setOpen(open === id ? undefined : id)}
                actions={[
                  ...actions,
                  { label: "Duplicate", Icon: IconCopy, act: duplicate },
                  { label: "Remove", Icon: IconTrash, act: () => onChange(steps.toSpliced(index, 1)) },
                ]}
              >
                <StepFields step={step} parameters={library.parametersOf(step)} onChange={change} />
                {step.type === "cat" && <AdaptiveFields step={step} onChange={change} />}
                <BranchFields step={step} earlier={earlier} tables={outline?.steps[index]?.tables} onChange={change} />
              </StepCard>
            );
          })}
        </Stack>
      </SortableContext>
    </DndContext>
  );
}

interface CardProps {
  id: number;
  title: string;
  summary: string | undefined;
  faults: Finding[];
  open: boolean;
  onToggle: () => void;
  actions: { label: string; Icon: typeof IconCopy; act: (() => void) | undefined }[];
  children: ReactNode;
}

function StepCard({ id, title, summary, faults, open, onToggle, actions, children }: CardProps) {
  const { attributes, listeners, setNodeRef, setActivatorNodeRef, transform, transition, isDragging } = useSortable({
    id,
  });
  return (
    <Paper
      ref={setNodeRef}
      withBorder
      p="xs"
      role="group"
      aria-label={title}
      pos="relative"
      shadow={isDragging ? "md" : undefined}
      style={{ transform: `translateY(${transform?.y ?? 0}px)`, transition, zIndex: isDragging ? 1 : undefined }}
    >
      <Group gap={2} wrap="nowrap">
        <ActionIcon
          ref={setActivatorNodeRef}
          variant="subtle"
          color="dark"
          className="step-grip"
          aria-label="Reorder"
          {...attributes}
          {...listeners}
        >
          <IconGripVertical size={18} aria-hidden />
        </ActionIcon>
        <UnstyledButton className="step-title" aria-expanded={open} onClick={onToggle}>
          <IconChevronRight size={16} aria-hidden />
          {title}
        </UnstyledButton>
        {actions.map(({ label, Icon, act }) => (
          <ActionIcon key={label} variant="subtle" aria-label={label} title={label} disabled={!act} onClick={act}>
            <Icon size={18} aria-hidden />
          </ActionIcon>
        ))}
      </Group>
      <Stack gap={4} px={34}>
        {summary && (
          <Text size="sm" c="dimmed">
            {summary}
          </Text>
        )}
        {faults.map(({ path, message }) => (
          <Text key={path + message} size="sm" c="red" role="alert">
            {message}
          </Text>
        ))}
      </Stack>
      {open && <div className="step-fields">{children}</div>}
    </Paper>
  );
}
