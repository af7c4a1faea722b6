import { Button, Menu, Modal } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconChevronDown, IconKey, IconLogout, IconUserCircle } from "@tabler/icons-react";
import { PasswordChange } from "./PasswordChange";
import { useMe } from "./useMe";
import { useSignOut } from "./useSignOut";

export function AccountMenu() {
  const me = useMe();
  const signOut = useSignOut();
  const [changing, { open, close }] = useDisclosure();
  return (
    <>
      <Menu position="bottom-end" width={220}>
        <Menu.Target>
          <Button
            variant="subtle"
            color="dark"
            fw={500}
            px="xs"
            maw={260}
            aria-label={`Account: ${me.name}`}
            leftSection={<IconUserCircle size={22} stroke={1.6} aria-hidden />}
            rightSection={<IconChevronDown size={14} aria-hidden />}
          >
            {me.name}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item leftSection={<IconKey size={16} aria-hidden />} onClick={open}>
            Change password
          </Menu.Item>
          <Menu.Item leftSection={<IconLogout size={16} aria-hidden />} onClick={signOut}>
            Sign out
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <Modal opened={changing} onClose={close} title="Change password">
        <PasswordChange onDone={close} onCancel={close} />
      </Modal>
    </>
  );
}
