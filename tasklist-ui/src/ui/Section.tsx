import { Card, Group, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** A titled card within a page. */
export function Section({ title, description, actions, children }: Props) {
  return (
    <Card component="section" className="section" aria-label={title}>
      <Group justify="space-between" align="flex-start" mb="md">
        <div style={{ flex: "1 1 10rem" }}>
          <Title order={2}>{title}</Title>
          {description && (
            <Text c="dimmed" size="sm">
              {description}
            </Text>
          )}
        </div>
        <Group gap="xs" maw="100%">
          {actions}
        </Group>
      </Group>
      {children}
    </Card>
  );
}
