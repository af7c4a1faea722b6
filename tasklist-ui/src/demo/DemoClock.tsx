import { Button, Menu, Text } from "@mantine/core";
import { IconPlayerTrackNext } from "@tabler/icons-react";
import { useAction } from "../api/queries";
import { formatTime } from "../ui/time";
import { moveClock } from "./demoApi";
import { useDemo, useNow } from "./useDemo";

const STEPS = { "1 hour": "PT1H", "1 day": "P1D", "3 days": "P3D", "1 week": "P7D" };

export function DemoClock() {
  const demo = useDemo();
  const now = useNow();
  const move = useAction(moveClock, {
    done: (moved) => `It is now ${formatTime(moved.now)}`,
  });
  if (!demo) {
    return null;
  }
  const next = demo.next_timer_at;
  return (
    <Menu position="bottom-end" width={280}>
      <Menu.Target>
        <Button
          variant="default"
          radius="xl"
          fw={500}
          loading={move.isPending}
          rightSection={<IconPlayerTrackNext size={16} aria-hidden />}
          data-tone="warning"
          bd="none"
          bg="var(--tone-fill)"
          c="var(--tone-ink)"
        >
          <b>Demo clock</b>
          <Text span inherit visibleFrom="sm" ml={8}>
            {formatTime(now)}
          </Text>
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.entries(STEPS).map(([label, by]) => (
          <Menu.Item key={by} onClick={() => move.mutate({ by })}>
            Forward {label}
          </Menu.Item>
        ))}
        {next && (
          <Menu.Item onClick={() => move.mutate({ to: next })}>
            Forward to the next timer
            <Text size="xs" c="dimmed">
              {formatTime(next)}
            </Text>
          </Menu.Item>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
