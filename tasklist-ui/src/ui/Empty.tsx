import { Stack, Text, ThemeIcon } from "@mantine/core";
import { type Icon, IconInbox } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface Props {
  title: string;
  icon?: Icon;
  /** What would fill the space, or what to do next. */
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ title, icon: Picture = IconInbox, children, action }: Props) {
  return (
    <Stack align="center" gap={6} py={48} px="md" ta="center">
      <ThemeIcon variant="light" size={48} radius="xl" mb={6}>
        <Picture size={26} stroke={1.6} aria-hidden />
      </ThemeIcon>
      <Text fw={600}>{title}</Text>
      <Text c="dimmed" size="sm" maw={440} mb={6}>
        {children}
      </Text>
      {action}
    </Stack>
  );
}
