import { Group, Text } from "@mantine/core";

export function Logo({ size = 30 }: { size?: number }) {
  return (
    <Group gap={10} wrap="nowrap">
      <img src="/favicon.svg" alt="" width={size} height={size} />
      <Text fw={700} fz={size * 0.62} c="loom.9" lts={-0.3}>
        Studyloom
      </Text>
    </Group>
  );
}
