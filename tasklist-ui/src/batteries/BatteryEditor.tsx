import { Alert, Button, Card, SimpleGrid, Stack, Text, Title } from "@mantine/core";
import { IconDeviceMobile, IconListNumbers } from "@tabler/icons-react";
import { type CSSProperties, useState } from "react";
import { bodyOf, fileBody, http } from "../api/client";
import type { Draft } from "../drafts/OpenDraft";
import { PublishDialog } from "../drafts/PublishDialog";
import { Studio } from "../drafts/Studio";
import { useCheck } from "../drafts/useCheck";
import { useStudy } from "../study/useStudy";
import { Empty } from "../ui/Empty";
import { Findings } from "../ui/Findings";
import { ProblemAlert } from "../ui/ProblemAlert";
import { plural } from "../ui/words";
import { BatteryPreview } from "./BatteryPreview";
import { type BatteryFile, nameOf, untranslated, withStep } from "./battery";
import { DeliveryFields } from "./DeliveryFields";
import { FlowPicture } from "./FlowPicture";
import { WordingInputs } from "./inputs";
import { LibraryPanel } from "./LibraryPanel";
import { useLibrary } from "./library";
import { StepList } from "./StepList";
import "./builder.css";

const COLUMNS = { "--columns": "250px minmax(0, 1fr) 240px" } as CSSProperties;

export default function BatteryEditor({ draft }: { draft: Draft }) {
  const { path, languages } = useStudy();
  const library = useLibrary();
  const [file, setFile] = useState(() => parsed(draft.content));
  const { verdict, ...check } = useCheck(draft, (content) =>
    bodyOf(http.POST("/api/studies/{studyId}/batteries/check", { params: { path }, ...fileBody(content) })),
  );
  const [dialog, setDialog] = useState<"preview" | "publish">();
  const close = () => setDialog(undefined);
  if (!file) {
    return (
      <Studio draft={draft} actions={null}>
        <Alert color="red">This draft is not a battery. Download it or discard it.</Alert>
      </Studio>
    );
  }
  const change = (part: Partial<BatteryFile>) => {
    const changed = { ...file, ...part };
    setFile(changed);
    draft.session.edit(JSON.stringify(changed, null, 2), nameOf(changed));
  };
  const errors = file.steps.length > 0 ? (verdict?.errors ?? []) : [];
  const general = errors.filter((error) => !error.path?.startsWith("steps[")).map(({ message }) => ({ message }));
  const outline = verdict?.outline ?? undefined;
  const ready = check.upToDate && outline !== undefined;
  const warnings = untranslated(file, languages);

  return (
    <Studio
      draft={draft}
      actions={
        <>
          <Button
            variant="default"
            leftSection={<IconDeviceMobile size={16} aria-hidden />}
            disabled={!ready}
            onClick={() => setDialog("preview")}
          >
            Preview
          </Button>
          <Button disabled={!ready} onClick={() => setDialog("publish")}>
            Publish…
          </Button>
        </>
      }
    >
      <div className="studio-columns" style={COLUMNS}>
        <LibraryPanel library={library} onAdd={(step) => change({ steps: withStep(file.steps, step) })} />
        <Stack gap="sm">
          <SimpleGrid cols={{ base: 1, sm: Math.min(3, languages.length) }}>
            <WordingInputs label="Name" value={file.name} onChange={(name) => change({ name })} />
          </SimpleGrid>
          <ProblemAlert error={check.error} onRetry={check.retry} />
          {file.steps.length === 0 && (
            <Card>
              <Empty title="No steps yet" icon={IconListNumbers}>
                Choose from the library, in the order in which participants should do them.
              </Empty>
            </Card>
          )}
          <StepList {...{ library, errors, outline }} steps={file.steps} onChange={(steps) => change({ steps })} />
          <Findings errors={general} warnings={warnings} />
          <DeliveryFields file={file} onChange={change} />
        </Stack>
        <Card component="section" aria-label="Overview" className="studio-side" padding="sm" tabIndex={0}>
          <Title order={2} ta="center">
            {outline ? `About ${plural(outline.minutes, "minute")}` : "Flow"}
          </Title>
          <Text size="xs" c="dimmed" ta="center" mb="sm">
            {outline ? "With instructions, practice and every step." : "The duration appears once it can be played."}
          </Text>
          <FlowPicture steps={file.steps} library={library} outline={outline} />
        </Card>
      </div>
      {dialog === "preview" && outline && (
        <BatteryPreview outline={outline} titles={file.steps.map(library.titleOf)} onClose={close} />
      )}
      {dialog === "publish" && (
        <PublishDialog
          draft={draft}
          effect="Every visit with this battery uses it from now on. Sessions already done keep their version."
          warnings={warnings}
          onClose={close}
        />
      )}
    </Studio>
  );
}

function parsed(content: string): BatteryFile | undefined {
  try {
    const file = JSON.parse(content) as BatteryFile;
    return file.steps.every(({ type }) => typeof type === "string") ? file : undefined;
  } catch {
    return undefined;
  }
}
