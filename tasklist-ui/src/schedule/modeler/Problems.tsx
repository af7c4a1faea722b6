import { Anchor, Group, Stack, Text } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import type { Finding } from "../../api/problem";
import { Tag } from "../../ui/Tag";
import type { Drawing } from "./Drawing";
import { nameOf } from "./elements";

/** The findings, numbered as on the diagram. Each leads to its element. */
export function Problems({ drawing, errors, warnings }: { drawing: Drawing; errors: Finding[]; warnings: Finding[] }) {
  const all = [...errors, ...warnings];
  if (all.length === 0) {
    return (
      <Group gap="xs" c="loom.8">
        <IconCircleCheck size={20} aria-hidden />
        <Text size="sm">Nothing to fix. The schedule can be rehearsed and published.</Text>
      </Group>
    );
  }
  return (
    <Stack component="ul" gap={6} p={0} m={0} aria-label="Findings">
      {all.map((finding, index) => {
        const element = drawing.find(finding.element);
        return (
          <Group component="li" key={JSON.stringify(finding)} gap="xs" wrap="nowrap" align="baseline">
            <Tag tone={index < errors.length ? "bad" : "warning"}>
              {index < errors.length ? "Problem" : "Warning"} {index + 1}
            </Tag>
            <Text size="sm">
              {element ? (
                <Anchor component="button" size="sm" fw={600} mr={6} onClick={() => drawing.select(element)}>
                  {nameOf(element)}
                </Anchor>
              ) : (
                finding.element && <b>{finding.element} </b>
              )}{" "}
              {finding.message}
            </Text>
          </Group>
        );
      })}
    </Stack>
  );
}
