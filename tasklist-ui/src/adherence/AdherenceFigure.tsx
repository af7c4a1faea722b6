import { Card, Group, Text, Title } from "@mantine/core";
import { useStudy } from "../study/useStudy";
import { CountLink } from "../ui/CountLink";
import { Tag } from "../ui/Tag";
import { TextLink } from "../ui/TextLink";
import { count } from "../ui/words";
import { type Adherence, AdherenceBar, describeAdherence, percent } from "./AdherenceBar";
import { useCountedUrl } from "./CompletedLink";

/** As on the server, nobody is below the threshold merely because their windows are still open. */
export function isBelow({ noncompliant, adherence_percent }: Adherence, threshold: number): boolean {
  return noncompliant > 0 && (adherence_percent ?? 100) < threshold;
}

interface Props {
  title: string;
  adherence: Adherence;
  /** What its windows have in common. */
  filter: Record<string, string>;
}

export function AdherenceFigure({ title, adherence, filter }: Props) {
  const url = useCountedUrl();
  const part = (show: string, value: number) => (
    <CountLink value={value} to={url({ ...filter, show })} label={show}>
      {count(value)} {show}
    </CountLink>
  );
  const threshold = useStudy().adherence_threshold_percent;
  return (
    <Card component="section" aria-label={title}>
      <Group justify="space-between" mb="xs">
        <Group gap="xs">
          <Title order={2}>{title}</Title>
          {isBelow(adherence, threshold) && <Tag tone="bad">Below {threshold}%</Tag>}
        </Group>
        <TextLink to={url(filter)} className="figure-link" c="inherit" fz={26} fw={700} lh={1}>
          {percent(adherence)}
        </TextLink>
      </Group>
      <AdherenceBar adherence={adherence} />
      <Text size="xs" c="dimmed" mt="xs">
        {adherence.offered === 0 ? (
          describeAdherence(adherence)
        ) : (
          <>
            {part("completed", adherence.compliant)} · {part("missed", adherence.noncompliant)} ·{" "}
            {part("open", adherence.unknown)}
          </>
        )}
      </Text>
    </Card>
  );
}
