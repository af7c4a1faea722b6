import { Card, Center, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";
import { Logo } from "../app/Logo";

/** The frame of the pages that come before the app itself. */
export function Doorway({ title, description, children }: { title: string; description: string; children: ReactNode }) {
  useDocumentTitle(`${title} · Studyloom`);
  return (
    <Center component="main" mih="100dvh" p="md" bg="linear-gradient(160deg, var(--mantine-color-loom-1), #f5f7f7 55%)">
      <Stack w={420} maw="100%" align="center" gap="xl" pb={60}>
        <Logo size={42} />
        <Card w="100%" padding="xl" shadow="sm">
          <Title order={1} size="1.3rem">
            {title}
          </Title>
          <Text c="dimmed" size="sm" mt={4} mb="lg">
            {description}
          </Text>
          {children}
        </Card>
      </Stack>
    </Center>
  );
}
