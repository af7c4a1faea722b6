import { Group, Text, Title } from "@mantine/core";
import { plural } from "../ui/words";

const HEIGHT = 100;

/** A bar for each week of the study. */
export function WeeklyLoad({ title, noun, loads }: { title: string; noun: string; loads: number[] }) {
  const most = Math.max(...loads);
  const summary = most > 0 ? `At most ${plural(most, noun)}, in week ${loads.indexOf(most) + 1}` : `No ${noun}s`;
  const weeks = loads.map((load, index) => ({ week: index + 1, load })).filter(({ load }) => load > 0);
  return (
    <div>
      <Title order={4}>{title}</Title>
      <Text size="sm" c="dimmed" mb="xs">
        {summary}
      </Text>
      <svg
        role="img"
        aria-label={`${title}. ${summary}.`}
        viewBox={`0 0 ${loads.length} ${HEIGHT}`}
        preserveAspectRatio="none"
        width="100%"
        height={HEIGHT}
        style={{ display: "block", borderBottom: "1px solid var(--mantine-color-default-border)" }}
      >
        {weeks.map(({ week, load }) => (
          <rect
            key={week}
            x={week - 0.9}
            y={HEIGHT * (1 - load / most)}
            width={0.8}
            height={(HEIGHT * load) / most}
            fill="var(--mantine-color-loom-6)"
          >
            <title>{`Week ${week}: ${plural(load, noun)}`}</title>
          </rect>
        ))}
      </svg>
      <Group justify="space-between" c="dimmed" fz="xs" mt={2}>
        <span>Week 1</span>
        {loads.length > 1 && <span>Week {loads.length}</span>}
      </Group>
    </div>
  );
}
