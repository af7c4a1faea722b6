import { Group, Stack, Text } from "@mantine/core";
import type { Schemas } from "../api/client";
import { Tag } from "../ui/Tag";
import { inWords } from "../ui/words";
import { SETTING_NAMES, UPDATES } from "./settingNames";
import { minutesOf } from "./timing";

export type Comparison = Schemas["ScheduleFilesComparison"];

export const FATES = {
  added: { text: "Added", tone: "good" },
  removed: { text: "Removed", tone: "bad" },
  changed: { text: "Changed", tone: "warning" },
} as const;

export function Differences({ of: { differences } }: { of: Comparison }) {
  if (differences.length === 0) {
    return <Text size="sm">Nothing that affects participants has changed. At most the layout or notes have.</Text>;
  }
  return (
    <Stack component="ul" aria-label="Changes" gap={6} p={0} m={0}>
      {differences.map(({ fate, name, before, after, settings }) => (
        <Group component="li" key={`${before} ${after}`} gap="xs" wrap="nowrap" align="baseline">
          <Tag tone={FATES[fate].tone}>{FATES[fate].text}</Tag>
          <div>
            <Text size="sm" fw={600}>
              {name}
            </Text>
            {settings.map((setting) => (
              <Text key={setting.key} size="sm">
                {nameOf(setting.key)}: {spelt(setting.key, setting.before)} → {spelt(setting.key, setting.after)}
              </Text>
            ))}
          </div>
        </Group>
      ))}
    </Stack>
  );
}

const nameOf = (key: string) => SETTING_NAMES[key] ?? inWords(key);

/** What a setting means when the file leaves it out. */
const USUAL: Record<string, string> = { required: "yes", persistent: "no", if_missed: "skip", when: "everyone else" };

function spelt(key: string, value: unknown): string {
  if (value == null) return USUAL[key] ?? "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map((entry) => spelt(key, entry)).join("; ") || "none";
  if (key === "length") return `${minutesOf(String(value))} minutes`;
  if (key === "update") return UPDATES.find((rule) => rule.value === value)?.label.toLowerCase() ?? String(value);
  if (typeof value !== "object") return String(value);
  if (key === "anchors" && "name" in value && "update" in value)
    return `${value.name} (${spelt("update", value.update)})`;
  const parts = Object.entries(value).map(([inner, part]) => `${nameOf(inner).toLowerCase()} ${spelt(inner, part)}`);
  return `(${parts.join(", ")})`;
}
