import { ActionIcon, Menu } from "@mantine/core";
import { IconDots } from "@tabler/icons-react";

type Item = [label: string, act: () => void];

/** What can be done to a row of a table. An item that does not apply is given as `false`. */
export function RowMenu({ name, items }: { name: string; items: (Item | false)[] }) {
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" aria-label={`Actions for ${name}`}>
          <IconDots size={18} aria-hidden />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {items
          .filter((item) => item !== false)
          .map(([label, act]) => (
            <Menu.Item key={label} onClick={act}>
              {label}
            </Menu.Item>
          ))}
      </Menu.Dropdown>
    </Menu>
  );
}
