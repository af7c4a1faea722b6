import { Alert, Button, Card, Divider, Group, Select, Stack, Text, Textarea } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import { useRef } from "react";
import type { Finding } from "../../api/problem";
import type { Drawing } from "./Drawing";
import {
  type Arrow,
  arrowsOut,
  type Element,
  isNote,
  KIND_NAMES,
  type Kind,
  kindOf,
  nameOf,
  type Shape,
} from "./elements";
import { type FormOf, including, NameField } from "./fields";
import { ScheduleForm } from "./ScheduleForm";
import { ArrowForm, BranchForm, DecisionForm, TaskForm, WaitForm } from "./StepForms";
import { VisitForm } from "./VisitForm";

const EXPLAINED: Partial<Record<Kind, string>> = {
  start: "Every participant begins here, on day 0.",
  end: "This path is finished. Other paths go on.",
  merge: "A branch's paths come together here. The participant goes on from whichever they took.",
  parallel: "It waits for every path that comes in, and then starts every path that goes out.",
  other: "Groups and lanes have no effect. Anything else is no part of a schedule, and must be removed.",
};

interface Props {
  drawing: Drawing;
  errors: Finding[];
  fixedCodes: string[] | undefined;
}

/** The settings of what is selected, or of the whole schedule. */
export function Properties({ drawing, errors, fixedCodes }: Props) {
  const chooser = useRef<HTMLInputElement>(null);
  // For a button that goes away with the selection.
  const keepFocus = () => chooser.current?.focus();
  const top = drawing.top();
  const element = drawing.selected() ?? top;
  const kind = kindOf(element);
  const own = errors.filter((error) => drawing.find(error.element) === element);
  const errorAt = (key: string) => own.find(({ path }) => path?.split(/[.[]/)[0] === key)?.message;
  const steps = drawing.steps();
  const titleOf = (one: Element) =>
    isNote(one) || nameOf(one) === KIND_NAMES[kindOf(one)] ? nameOf(one) : `${KIND_NAMES[kindOf(one)]}: ${nameOf(one)}`;
  const choices = [...steps, ...drawing.arrows(), ...drawing.all().filter(isNote), element].map((one) => ({
    value: one.id,
    label: titleOf(one),
  }));
  const step = steps.find((one) => one === element);
  return (
    <Card component="section" aria-label="Settings" className="studio-side" padding="md">
      <Stack gap="sm">
        <Select
          ref={chooser}
          aria-label="Settings of"
          variant="filled"
          allowDeselect={false}
          styles={{ input: { fontWeight: 650 } }}
          data={including([{ value: top.id, label: KIND_NAMES.schedule }, ...choices])}
          value={element.id}
          onChange={(id) => drawing.select(drawing.find(id))}
        />
        {own
          .filter(({ path }) => !path)
          .map(({ message }) => (
            <Alert key={message} color="red" p="xs">
              {message}
            </Alert>
          ))}
        <Fields key={element.id} {...{ drawing, element, errorAt, fixedCodes }} />
        {kind !== "schedule" && (
          <>
            <Divider />
            {step && (
              <Button
                variant="subtle"
                size="compact-sm"
                mr="auto"
                onClick={() => {
                  drawing.addNote(step);
                  keepFocus();
                }}
              >
                Add a note
              </Button>
            )}
            <Group justify="space-between" wrap="nowrap" gap="xs">
              {step && kind !== "end" && (
                <Select
                  size="xs"
                  aria-label="Draw an arrow to"
                  placeholder="Draw an arrow to…"
                  data={steps
                    .filter((one) => one !== step && kindOf(one) !== "start")
                    .filter((one) => !arrowsOut(step).some(({ target }) => target === one))
                    .map((one) => ({ value: one.id, label: titleOf(one) }))}
                  value={null}
                  onChange={(id) => drawing.modeling.connect(step, drawing.find(id) as Shape)}
                />
              )}
              {kind !== "start" && (
                <Button
                  variant="subtle"
                  color="red"
                  size="xs"
                  leftSection={<IconTrash size={14} aria-hidden />}
                  onClick={() => {
                    drawing.modeling.removeElements([element]);
                    keepFocus();
                  }}
                >
                  Remove
                </Button>
              )}
            </Group>
          </>
        )}
      </Stack>
    </Card>
  );
}

function Fields({ fixedCodes, ...form }: FormOf & Pick<Props, "fixedCodes">) {
  const ofStep = form as FormOf<Shape>;
  const kind = kindOf(form.element);
  if (isNote(form.element)) {
    return (
      <Textarea
        label="Note"
        description="It has no effect on the schedule."
        autosize
        value={form.element.businessObject.text ?? ""}
        onChange={({ target }) => form.drawing.modeling.updateLabel(form.element, target.value)}
      />
    );
  }
  switch (kind) {
    case "schedule":
      return <ScheduleForm {...form} />;
    case "visit":
    case "burst":
      return <VisitForm {...ofStep} fixedCodes={fixedCodes} />;
    case "task":
      return <TaskForm {...ofStep} />;
    case "wait":
      return <WaitForm {...ofStep} />;
    case "decision":
      return <DecisionForm {...ofStep} />;
    case "branch":
      return <BranchForm {...ofStep} />;
    case "arrow":
      return <ArrowForm {...(form as FormOf<Arrow>)} />;
    default:
      return (
        <>
          <Text size="sm">{EXPLAINED[kind]}</Text>
          {(kind === "start" || kind === "end") && <NameField {...form} />}
        </>
      );
  }
}
