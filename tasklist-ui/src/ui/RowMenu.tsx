import { ActionIcon, Menu } from "@mantine/core";
import { IconDots } from "@tabler/icons-react";

type Item = [label: string, act: () => void, color?: "red"];

/** What can be done to a row of a table. An item that does not apply is given as `false`. */
export function RowMenu({ name, items }: { name: string; items: (Item | false)[] }) {
  const offered = items.filter((item) => item !== false);
  return (
    offered.length > 0 && (
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="subtle" color="gray" aria-label={`Actions for ${name}`}>
            <IconDots size={18} aria-hidden />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          {offered.map(([label, act, color]) => (
            <Menu.Item key={label} onClick={act} color={color}>
              {label}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
    )
  );
}
