import { SimpleGrid, Text } from "@mantine/core";
import type { ReactNode } from "react";

/** Labelled values. One that is missing is shown as a dash. */
export function Facts({ of, columns = 1 }: { of: Record<string, ReactNode>; columns?: number }) {
  return (
    <SimpleGrid component="dl" cols={columns} spacing="sm" m={0}>
      {Object.entries(of).map(([label, value]) => (
        <div key={label}>
          <Text component="dt" size="xs" c="dimmed">
            {label}
          </Text>
          <Text component="dd" size="sm" style={{ overflowWrap: "anywhere" }}>
            {value ?? "–"}
          </Text>
        </div>
      ))}
    </SimpleGrid>
  );
}
