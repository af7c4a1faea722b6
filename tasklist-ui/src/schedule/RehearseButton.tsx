import { Button, Modal } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconPlayerPlay } from "@tabler/icons-react";
import { Rehearsal } from "../rehearsal/Rehearsal";
import { useStudy } from "../study/useStudy";

export function RehearseButton({ title, xml }: { title: string; xml: string }) {
  const { id } = useStudy();
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button variant="default" leftSection={<IconPlayerPlay size={16} aria-hidden />} onClick={open}>
        Rehearse
      </Button>
      <Modal opened={opened} size={1100} title={title} closeOnClickOutside={false} onClose={close}>
        <Rehearsal studyId={id} xml={xml} />
      </Modal>
    </>
  );
}
