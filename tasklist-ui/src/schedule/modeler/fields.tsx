import { Button, CloseButton, Group, Input, Paper, Stack, TextInput } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import type { ComponentProps, ReactNode } from "react";
import { Num } from "../../ui/Num";
import { SETTING_NAMES } from "../settingNames";
import type { Drawing } from "./Drawing";
import { completionOf } from "./edits";
import {
  BURST,
  type Burst,
  codeOf,
  type DeclaredAnchor,
  type Element,
  listSetting,
  nameOf,
  numberSetting,
} from "./elements";

/** What every part of the properties form gets. */
export interface FormOf<Subject extends Element = Element> {
  drawing: Drawing;
  element: Subject;
  /** The finding about one of the element's settings, or about anything inside it. */
  errorAt: (key: string) => string | undefined;
}

type NumberProps = FormOf & { name: string } & Partial<ComponentProps<typeof Num>>;

/** A whole number that is one of the element's settings. */
export function WholeSetting({ drawing, element, errorAt, name, ...rest }: NumberProps) {
  return (
    <Num
      label={SETTING_NAMES[name]}
      allowDecimal={false}
      allowNegative={false}
      error={errorAt(name)}
      value={numberSetting(element, name)}
      onChange={(value) => drawing.write(element, { [name]: value })}
      {...rest}
    />
  );
}

export function NameField({ drawing, element, onRename }: FormOf & { onRename?: (name: string) => void }) {
  return (
    <TextInput
      label="Name"
      value={element.businessObject.name ?? ""}
      onChange={({ target: { value } }) =>
        drawing.together(() => {
          onRename?.(value);
          drawing.modeling.updateLabel(element, value);
        })
      }
    />
  );
}

interface ListProps<Entry> {
  label: string;
  description?: string;
  /** One entry, in lower case. */
  noun: string;
  entries: Entry[];
  error?: string;
  /** Without it, entries can only be changed or removed. */
  blank?: () => Entry;
  onChange: (entries: Entry[]) => void;
  children: (entry: Entry, change: (part: Partial<Entry>) => void) => ReactNode;
}

export function EntryList<Entry>({ label, description, noun, entries, error, ...list }: ListProps<Entry>) {
  const { blank, onChange, children } = list;
  return (
    <Input.Wrapper label={label} labelElement="div" description={description} error={error}>
      <Stack gap={6} my={6} align="flex-start">
        {entries.map((entry, index) => {
          const name = `${noun} ${index + 1}`;
          return (
            <Paper key={name} withBorder p="xs" w="100%" role="group" aria-label={name}>
              <Group gap={4} wrap="nowrap" align="flex-start">
                <Stack gap={6} flex={1} miw={0}>
                  {children(entry, (part) => onChange(entries.with(index, { ...entry, ...part })))}
                </Stack>
                <CloseButton
                  size="sm"
                  aria-label={`Remove ${name}`}
                  onClick={() => onChange(entries.toSpliced(index, 1))}
                />
              </Group>
            </Paper>
          );
        })}
        {blank && (
          <Button
            variant="subtle"
            size="compact-sm"
            leftSection={<IconPlus size={14} aria-hidden />}
            onClick={() => onChange([...entries, blank()])}
          >
            Add a {noun}
          </Button>
        )}
      </Stack>
    </Input.Wrapper>
  );
}

export interface Choice {
  value: string;
  label: string;
}

/** A value that the file holds stays on offer, even if nothing has it any more. */
export function including(choices: Choice[], ...values: (string | undefined)[]): Choice[] {
  const strays = values.flatMap((value) => (value ? [{ value, label: value }] : []));
  return [...choices, ...strays].filter(
    (choice, index, all) => all.findIndex(({ value }) => value === choice.value) === index,
  );
}

export function eventChoices(drawing: Drawing): Choice[] {
  return listSetting<DeclaredAnchor>(drawing.top(), "anchors")
    .filter(({ id }) => id !== "enrollment")
    .map(({ id, name }) => ({ value: String(id), label: String(name || id) }));
}

/** The dates that a visit or a burst can count from. */
export function originChoices(drawing: Drawing, except: Element): Choice[] {
  return [
    { value: "enrollment", label: "Enrolment" },
    ...eventChoices(drawing),
    ...drawing
      .visits()
      .filter((visit) => visit !== except)
      .map((visit) => ({ value: completionOf(codeOf(visit)), label: `${nameOf(visit)} completed` })),
  ];
}

export function burstChoices(drawing: Drawing): Choice[] {
  return listSetting<Burst>(drawing.top(), "bursts").map(({ id }) => ({
    value: BURST + id,
    label: `Each ${id} burst`,
  }));
}
