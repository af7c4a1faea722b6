import { Button, Modal } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconPlayerPlay } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { bodyOf, http } from "../api/client";
import { openDecision, publishedFile } from "../decisions/opening";
import { storeOf } from "../drafts/drafts";
import { Rehearsal } from "../rehearsal/Rehearsal";
import { useStudy } from "../study/useStudy";
import { Loaded } from "../ui/Loaded";

interface Props {
  title: string;
  xml: string;
  /** The decisions that a published version runs on. Without them, drafts stand in for the published decisions. */
  pinned?: { id: string; superseded: boolean }[];
}

export function RehearseButton({ title, ...schedule }: Props) {
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button variant="default" leftSection={<IconPlayerPlay size={16} aria-hidden />} onClick={open}>
        Rehearse
      </Button>
      <Modal opened={opened} size={1100} title={title} closeOnClickOutside={false} onClose={close}>
        <WithDecisions {...schedule} />
      </Modal>
    </>
  );
}

/** The server takes the latest version of every decision that it is not given. */
function WithDecisions({ xml, pinned }: Omit<Props, "title">) {
  const { id: studyId } = useStudy();
  const older = pinned?.filter(({ superseded }) => superseded).map(({ id }) => id);
  const query = useQuery({
    queryKey: ["rehearsal decisions", studyId, older],
    queryFn: () => (older ? Promise.all(older.map((id) => textOf(studyId, id))) : draftsOf(studyId)),
    gcTime: 0,
  });
  return (
    <Loaded query={query}>{(decisions) => <Rehearsal studyId={studyId} xml={xml} decisions={decisions} />}</Loaded>
  );
}

async function textOf(studyId: string, versionId: string): Promise<string> {
  return (await openDecision(studyId, await publishedFile(studyId, versionId))).content;
}

async function draftsOf(studyId: string): Promise<string[]> {
  const heads = await bodyOf(http.GET("/api/studies/{studyId}/drafts", { params: { path: { studyId } } }));
  const drafts = await Promise.all(
    heads.filter(({ kind }) => kind === "decision").map(({ kind, code }) => storeOf({ studyId, kind, code }).read()),
  );
  return drafts.flatMap((draft) => draft?.content ?? []);
}
