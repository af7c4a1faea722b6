import { ActionIcon, Alert, Button, FileButton, Group, Menu, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { IconArrowLeft, IconDots, IconDownload, IconTrash, IconUpload, IconUsers } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useRef, useState } from "react";
import { Link, useNavigate } from "react-router";
import { http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Confirm } from "../ui/Confirm";
import { Download, textLink } from "../ui/Download";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Tag } from "../ui/Tag";
import { DRAFT, TABS } from "./drafts";
import type { Draft } from "./OpenDraft";
import "./studio.css";

const EXTENSIONS = { schedule: "bpmn", decision: "dmn", battery: "json" };
const STATUS = { saved: "Saved", saving: "Saving…", failed: "Not saved", conflict: "Not saved" };

interface Props {
  draft: Draft;
  /** Turns a chosen file into the draft's content, or refuses it. */
  files?: { accept: string; read: (file: File) => Promise<string> };
  actions: ReactNode;
  children: ReactNode;
}

/** The frame of every editor. It takes the whole width, and says whether the work is safe. */
export function Studio({ draft, files, actions, children }: Props) {
  const { path, session, name, content, status } = draft;
  const study = useStudy();
  const navigate = useNavigate();
  const [discarding, setDiscarding] = useState(false);
  const [offered, setOffered] = useState<{ name: string; content: string }>();
  const picker = useRef<HTMLButtonElement>(null);
  const reset = useRef<() => void>(null);
  const reading = useMutation({
    mutationFn: async (file: File) => setOffered({ name: file.name, content: (await files?.read(file)) ?? "" }),
    onSettled: () => reset.current?.(),
  });
  const home = study.url(`design/${TABS[path.kind]}`);
  const fileName = `${path.code}.${EXTENSIONS[path.kind]}`;
  const download = textLink(fileName, content);
  useDocumentTitle(`${name} · Studyloom`);

  return (
    <Stack className="studio" gap="sm">
      <Group justify="space-between" gap="xs">
        <Group gap="sm" miw={0}>
          <Button component={Link} to={home} variant="subtle" px="xs" leftSection={<IconArrowLeft size={16} />}>
            Design
          </Button>
          <Title order={1} size="h2" style={{ overflowWrap: "anywhere" }}>
            {name}
          </Title>
          <Tag tone="info">Draft {path.kind}</Tag>
          <Text size="sm" c={draft.problem ? "red" : "dimmed"} role="status" aria-label="Saving">
            {STATUS[status]}
          </Text>
        </Group>
        <Group gap="xs">
          {actions}
          <Menu position="bottom-end">
            <Menu.Target>
              <ActionIcon variant="default" size={36} aria-label="More">
                <IconDots size={18} aria-hidden />
              </ActionIcon>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Item component="a" {...download} leftSection={<IconDownload size={16} />}>
                Download the file
              </Menu.Item>
              {files && (
                <Menu.Item leftSection={<IconUpload size={16} />} onClick={() => picker.current?.click()}>
                  Replace with a file
                </Menu.Item>
              )}
              <Menu.Item color="red" leftSection={<IconTrash size={16} />} onClick={() => setDiscarding(true)}>
                Discard the draft
              </Menu.Item>
            </Menu.Dropdown>
          </Menu>
          {files && (
            <FileButton accept={files.accept} resetRef={reset} onChange={(file) => file && reading.mutate(file)}>
              {(props) => <button type="button" hidden ref={picker} {...props} />}
            </FileButton>
          )}
        </Group>
      </Group>
      {status === "conflict" && <Conflict draft={draft} fileName={fileName} onGone={() => navigate(home)} />}
      {status === "failed" && (
        <ProblemAlert
          error={new Error(`Your latest changes are only in this tab. ${draft.problem}`)}
          onRetry={() => session.saveQuietly()}
        />
      )}
      {reading.error && (
        <Alert
          color="red"
          title={`${reading.variables.name} cannot be opened. The draft is as it was.`}
          withCloseButton
          closeButtonLabel="Dismiss"
          onClose={reading.reset}
        >
          {reading.error.message}
        </Alert>
      )}
      {children}
      {offered && (
        <Confirm
          title={`Replace the draft with ${offered.name}?`}
          submitLabel="Replace the draft"
          submit={async () => session.replace(offered.content)}
          onClose={() => setOffered(undefined)}
        >
          What the draft holds now is lost, unless you have downloaded it.
        </Confirm>
      )}
      {discarding && (
        <Confirm
          title="Discard the draft?"
          danger
          submitLabel="Discard"
          submit={async () => {
            const revision = await session.abandon();
            if (revision) await http.DELETE(DRAFT, { params: { path, query: { revision } } });
            session.close();
            await navigate(home);
          }}
          done="Draft discarded"
          onClose={() => setDiscarding(false)}
        >
          It is removed for everyone. Published versions stay as they are.
        </Confirm>
      )}
    </Stack>
  );
}

function Conflict({ draft, fileName, onGone }: { draft: Draft; fileName: string; onGone: () => void }) {
  const settle = useMutation({ mutationFn: (how: () => Promise<unknown>) => how() });
  const takeTheirs = async () => (await draft.session.takeTheirs()) || onGone();
  return (
    <Alert data-tone="warning" icon={<IconUsers aria-hidden />} title={draft.problem}>
      <Group justify="space-between">
        <Text size="sm">Your own changes are not saved, and nothing has been overwritten. Choose which stay.</Text>
        <Group gap="xs">
          <Download name={fileName} text={draft.content}>
            Download mine
          </Download>
          <Button variant="default" size="xs" onClick={() => settle.mutate(takeTheirs)}>
            Use theirs, and drop mine
          </Button>
          <Button variant="default" size="xs" onClick={() => settle.mutate(() => draft.session.keepMine())}>
            Keep mine, and overwrite theirs
          </Button>
        </Group>
      </Group>
      <ProblemAlert error={settle.error} />
    </Alert>
  );
}
