import { ActionIcon, Group, type GroupProps } from "@mantine/core";
import { type Icon, IconFocusCentered, IconMinus, IconPlus } from "@tabler/icons-react";

const ZOOM_STEP = 1.25;

interface Control {
  label: string;
  Icon: Icon;
  act: () => void;
  off?: boolean;
}

interface Props extends GroupProps {
  onZoom: (factor: number) => void;
  onFit: () => void;
  /** Shown before the others. */
  more?: Control[];
}

/** The buttons in a diagram's corner. */
export function DiagramControls({ onZoom, onFit, more = [], ...corner }: Props) {
  const controls: Control[] = [
    ...more,
    { label: "Zoom in", Icon: IconPlus, act: () => onZoom(ZOOM_STEP) },
    { label: "Zoom out", Icon: IconMinus, act: () => onZoom(1 / ZOOM_STEP) },
    { label: "Fit the diagram", Icon: IconFocusCentered, act: onFit },
  ];
  return (
    <Group pos="absolute" gap={4} {...corner}>
      {controls.map(({ label, Icon, act, off }) => (
        <ActionIcon key={label} variant="default" aria-label={label} title={label} disabled={off} onClick={act}>
          <Icon size={16} aria-hidden />
        </ActionIcon>
      ))}
    </Group>
  );
}
