import { Alert, Button, Card, Stack, Tabs } from "@mantine/core";
import { useEffect, useMemo, useRef, useState, useSyncExternalStore } from "react";
import { api, bodyOf, fileBody, http } from "../../api/client";
import type { Finding } from "../../api/problem";
import { useBatteries } from "../../batteries/useBatteries";
import { useCodesInDecisions } from "../../decisions/useDecisions";
import type { DraftSession } from "../../drafts/DraftSession";
import { useReleases } from "../../drafts/drafts";
import type { Draft } from "../../drafts/OpenDraft";
import { Studio } from "../../drafts/Studio";
import { useCheck } from "../../drafts/useCheck";
import { useStudy } from "../../study/useStudy";
import { ProblemAlert } from "../../ui/ProblemAlert";
import { Tag } from "../../ui/Tag";
import { openSchedule, SCHEDULE_FILES } from "../opening";
import { OUTLOOKS, Outlook, type Sound } from "../outlook/Outlook";
import { PublishSchedule } from "../PublishSchedule";
import { RehearseButton } from "../RehearseButton";
import { Drawing } from "./Drawing";
import { codeOf, nameOf } from "./elements";
import { Palette } from "./Palette";
import { Problems } from "./Problems";
import { Properties } from "./Properties";
import { plainly } from "./plainly";
import { Sheet, showWhole } from "./Sheet";

const NO_CHANGES = () => () => undefined;

export default function ScheduleEditor({ draft }: { draft: Draft }) {
  const { id, path, arms } = useStudy();
  const { sheet, drawing, unreadable } = useDrawing(draft.session);
  const check = useCheck(draft, (file) =>
    bodyOf(http.POST("/api/studies/{studyId}/schedules/check", { params: { path }, ...fileBody(file) })),
  );
  const { verdict } = check;
  const [errors, warnings] = useMemo(
    () => [reworded(drawing, verdict?.errors), reworded(drawing, verdict?.warnings)],
    [drawing, verdict],
  );
  const [sound, setSound] = useState<Sound>();
  if (verdict?.visits.length && check.checked && sound?.diagram !== check.checked) {
    setSound({ diagram: check.checked, visits: verdict.visits });
  }
  const battery = useBatteries().data?.items[0]?.code;
  const fixedCodes = useFixedCodes();
  const [publishing, setPublishing] = useState(false);
  const [tab, setTab] = useState<string | null>("checks");
  const named = (finding: Finding) => {
    const element = drawing?.find(finding.element);
    return { ...finding, path: null, element: element && nameOf(element) };
  };

  return (
    <Studio
      draft={draft}
      files={{ accept: SCHEDULE_FILES, read: (file) => openSchedule(id, file) }}
      actions={
        <>
          <RehearseButton title="Rehearse the draft" xml={draft.content} />
          <Button disabled={!check.upToDate || errors.length > 0} onClick={() => setPublishing(true)}>
            Publish…
          </Button>
        </>
      }
    >
      {unreadable && <Alert color="red">This draft cannot be drawn. Replace it with a file, or discard it.</Alert>}
      <div className="studio-columns">
        <Stack gap="xs">
          {drawing && <Palette drawing={drawing} defaults={{ battery, arms }} />}
          <Sheet ref={sheet} drawing={drawing} errors={errors} warnings={warnings} />
          <Card padding="md" pt={4}>
            <Tabs value={tab} onChange={setTab} keepMounted={false}>
              <Tabs.List mb="sm">
                <Tabs.Tab value="checks" rightSection={<Count errors={errors} warnings={warnings} />}>
                  Checks
                </Tabs.Tab>
                {Object.entries(OUTLOOKS).map(([value, label]) => (
                  <Tabs.Tab key={value} value={value}>
                    {label}
                  </Tabs.Tab>
                ))}
              </Tabs.List>
              <Tabs.Panel value="checks">
                <ProblemAlert error={check.error} onRetry={check.retry} />
                {drawing && verdict && <Problems drawing={drawing} errors={errors} warnings={warnings} />}
              </Tabs.Panel>
              {drawing && <Outlook drawing={drawing} sound={sound} stale={sound?.diagram !== check.checked} />}
            </Tabs>
          </Card>
        </Stack>
        {drawing && <Properties drawing={drawing} errors={errors} fixedCodes={fixedCodes} />}
      </div>
      {publishing && (
        <PublishSchedule draft={draft} warnings={warnings.map(named)} onClose={() => setPublishing(false)} />
      )}
    </Studio>
  );
}

/** Opens the draft in bpmn-js, passes each change back to it, and renders again on each. */
function useDrawing(session: DraftSession) {
  const sheet = useRef<HTMLDivElement>(null);
  const [drawing, setDrawing] = useState<Drawing>();
  const [unreadable, setUnreadable] = useState(false);
  useEffect(() => {
    const opened = new Drawing(sheet.current as HTMLElement);
    let shown = true;
    opened.modeler.importXML(session.state.content).then(
      () => {
        if (!shown) return;
        showWhole(opened);
        opened.watch((xml, name) => session.edit(xml, name));
        setDrawing(opened);
      },
      () => shown && setUnreadable(true),
    );
    return () => {
      shown = false;
      opened.modeler.destroy();
    };
  }, [session]);
  useSyncExternalStore(drawing?.subscribe ?? NO_CHANGES, () => drawing?.version);
  return { sheet, drawing, unreadable };
}

/** The codes of the published visits, and those that decisions read. Undefined until they are known. */
function useFixedCodes(): string[] | undefined {
  const { path } = useStudy();
  const releases = useReleases("schedule", "schedule").data?.items;
  const params = { path: { ...path, id: releases?.[0]?.id ?? "" } };
  const enabled = params.path.id !== "";
  const published = api.useQuery("get", "/api/studies/{studyId}/schedules/{id}", { params }, { enabled }).data;
  const read = useCodesInDecisions();
  return releases && (published || !enabled)
    ? [...(published?.visits ?? []).map(({ code }) => code), ...read]
    : undefined;
}

function reworded(drawing: Drawing | undefined, findings: Finding[] = []): Finding[] {
  const names = new Map(drawing?.steps().map((step) => [codeOf(step), nameOf(step)]));
  return findings.map((finding) => ({ ...finding, message: plainly(finding.message, (code) => names.get(code)) }));
}

function Count({ errors, warnings }: { errors: Finding[]; warnings: Finding[] }) {
  const count = errors.length + warnings.length;
  return count > 0 && <Tag tone={errors.length > 0 ? "bad" : "warning"}>{count}</Tag>;
}
