import { Card, Group, Text, Title } from "@mantine/core";
import { useStudy } from "../study/useStudy";
import { Tag } from "../ui/Tag";
import { type Adherence, AdherenceBar, describeAdherence, percent } from "./AdherenceBar";

/** As on the server, nobody is below the threshold merely because their windows are still open. */
export function isBelow({ noncompliant, adherence_percent }: Adherence, threshold: number): boolean {
  return noncompliant > 0 && (adherence_percent ?? 100) < threshold;
}

export function AdherenceFigure({ title, adherence }: { title: string; adherence: Adherence }) {
  const threshold = useStudy().adherence_threshold_percent;
  return (
    <Card component="section" aria-label={title}>
      <Group justify="space-between" mb="xs">
        <Group gap="xs">
          <Title order={2}>{title}</Title>
          {isBelow(adherence, threshold) && <Tag tone="bad">Below {threshold}%</Tag>}
        </Group>
        <Text fz={26} fw={700} lh={1}>
          {percent(adherence)}
        </Text>
      </Group>
      <AdherenceBar adherence={adherence} />
      <Text size="xs" c="dimmed" mt="xs">
        {describeAdherence(adherence)}
      </Text>
    </Card>
  );
}
