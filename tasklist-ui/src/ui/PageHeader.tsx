import { Group, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";

interface Props {
  title: string;
  description?: ReactNode;
  /** Shown beside the title. */
  tags?: ReactNode;
  /** The page's actions. */
  children?: ReactNode;
}

export function PageHeader({ title, description, tags, children }: Props) {
  useDocumentTitle(`${title} · Studyloom`);
  return (
    <Group justify="space-between" align="flex-start" mb="lg">
      <div style={{ flex: "1 1 20rem" }}>
        <Group gap="sm">
          <Title order={1}>{title}</Title>
          {tags}
        </Group>
        {description && (
          <Text c="dimmed" size="sm" mt={2} component="div">
            {description}
          </Text>
        )}
      </div>
      <Group gap="xs">{children}</Group>
    </Group>
  );
}
