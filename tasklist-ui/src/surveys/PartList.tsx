import { ActionIcon, Group, Paper, Stack, Text, UnstyledButton } from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconChevronDown, IconChevronRight, IconTrash } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Finding } from "../api/problem";
import { findingsAt, isPart, type Part } from "./draft";
import { Remarks } from "./Remarks";

interface Props {
  parts: unknown[];
  path: string;
  findings: Finding[];
  heading: (part: Part, index: number) => [title: string, detail: string];
  /** Shown when the part is opened. */
  fields: (part: Part, change: (changes: Part) => void) => ReactNode;
  /** Always shown. */
  inside?: (part: Part, change: (changes: Part) => void, path: string) => ReactNode;
  /** The control that adds a part, which is then opened. */
  adder: (add: (part: Part) => void) => ReactNode;
  onChange: (parts: unknown[]) => void;
}

/** Pages, questions or scales, each with its findings. One at a time is open for editing. */
export function PartList({ parts, path, findings, heading, fields, inside, adder, onChange }: Props) {
  const [open, setOpen] = useState<number>();
  const rearrange = (next: unknown[]) => {
    setOpen(undefined);
    onChange(next);
  };
  const move = (from: number, to: number) => rearrange(parts.toSpliced(from, 1).toSpliced(to, 0, parts[from]));
  return (
    <Stack gap="xs">
      {parts.map((entry, index) => {
        const part = isPart(entry) ? entry : {};
        const place = `${path}[${index}]`;
        const change = (changes: Part) => onChange(parts.with(index, { ...part, ...changes }));
        const [title, detail] = heading(part, index);
        const Chevron = open === index ? IconChevronDown : IconChevronRight;
        return (
          <Paper key={place} withBorder p="xs" role="group" aria-label={title}>
            <Stack gap="xs">
              <Group gap={4} wrap="nowrap">
                <UnstyledButton
                  flex={1}
                  miw={0}
                  aria-expanded={open === index}
                  onClick={() => setOpen(open === index ? undefined : index)}
                >
                  <Group gap={6} wrap="nowrap">
                    <Chevron size={16} style={{ flex: "none" }} aria-hidden />
                    <Text size="sm" fw={600} truncate>
                      {title}
                    </Text>
                    <Text size="xs" c="dimmed" flex="none" visibleFrom="sm">
                      {detail}
                    </Text>
                  </Group>
                </UnstyledButton>
                <ActionIcon
                  variant="subtle"
                  aria-label="Move up"
                  disabled={index === 0}
                  onClick={() => move(index, index - 1)}
                >
                  <IconArrowUp size={16} aria-hidden />
                </ActionIcon>
                <ActionIcon
                  variant="subtle"
                  aria-label="Move down"
                  disabled={index === parts.length - 1}
                  onClick={() => move(index, index + 1)}
                >
                  <IconArrowDown size={16} aria-hidden />
                </ActionIcon>
                <ActionIcon variant="subtle" aria-label="Remove" onClick={() => rearrange(parts.toSpliced(index, 1))}>
                  <IconTrash size={16} aria-hidden />
                </ActionIcon>
              </Group>
              <Remarks findings={findingsAt(findings, place)} />
              {open === index && fields(part, change)}
              {inside?.(part, change, place)}
            </Stack>
          </Paper>
        );
      })}
      <Group>
        {adder((part) => {
          setOpen(parts.length);
          onChange([...parts, part]);
        })}
      </Group>
    </Stack>
  );
}
