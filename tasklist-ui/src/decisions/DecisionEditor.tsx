import "dmn-js/dist/assets/diagram-js.css";
import "dmn-js/dist/assets/dmn-js-shared.css";
import "dmn-js/dist/assets/dmn-js-drd.css";
import "dmn-js/dist/assets/dmn-js-decision-table.css";
import "dmn-js/dist/assets/dmn-js-decision-table-controls.css";
import "dmn-js/dist/assets/dmn-js-literal-expression.css";
import "dmn-js/dist/assets/dmn-font/css/dmn.css";
import "./editor.css";
import { Alert, Button, Card, Group, NativeSelect, Stack, Text, Title } from "@mantine/core";
import Modeler, { type View } from "dmn-js/lib/Modeler";
import { useEffect, useRef, useState } from "react";
import { bodyOf, http } from "../api/client";
import type { Draft } from "../drafts/OpenDraft";
import { PublishDialog } from "../drafts/PublishDialog";
import { Studio } from "../drafts/Studio";
import { useCheck } from "../drafts/useCheck";
import { useStudy } from "../study/useStudy";
import { Findings } from "../ui/Findings";
import { ProblemAlert } from "../ui/ProblemAlert";
import { InputSelect } from "./InputSelect";
import { checkDecisions, DECISION_FILES, openDecision } from "./opening";
import { TableLayout } from "./TableLayout";
import { Trial } from "./Trial";
import { tableOf } from "./table";
import { useOfferedInputs } from "./useDecisions";

export default function DecisionEditor({ draft }: { draft: Draft }) {
  const { id, path } = useStudy();
  const { frame, modeler, view, unreadable } = useModeler(draft);
  const { verdict, checked, ...check } = useCheck(draft, (file) => checkDecisions(id, file));
  const inputs = useOfferedInputs();
  const [publishing, setPublishing] = useState(false);
  const [arranging, setArranging] = useState(false);
  const decision = verdict?.decisions.find((one) => one.id === view?.element.id) ?? verdict?.decisions.at(-1);
  const table = modeler && view?.type === "decisionTable" ? tableOf(modeler.getActiveViewer()) : undefined;
  const views = modeler?.getViews() ?? [];
  const withoutIds = (findings = verdict?.errors) => findings?.map((finding) => ({ ...finding, element: null }));

  return (
    <Studio
      draft={draft}
      files={{ accept: DECISION_FILES, read: async (file) => (await openDecision(id, file)).content }}
      actions={
        <Button disabled={!check.upToDate || verdict?.errors.length !== 0} onClick={() => setPublishing(true)}>
          Publish…
        </Button>
      }
    >
      {unreadable && <Alert color="red">This draft cannot be shown. Replace it with a file, or discard it.</Alert>}
      <div className="studio-columns">
        <Stack gap="xs">
          {views.length > 2 && (
            <NativeSelect
              aria-label="Part of the file"
              data={views.map(({ id, type, element }) => ({
                value: id,
                label: type === "drd" ? "Map of the decisions" : element.name || "Unnamed decision",
              }))}
              value={view?.id}
              onChange={({ currentTarget }) =>
                modeler?.open(views.find(({ id }) => id === currentTarget.value) as View)
              }
            />
          )}
          {table && (
            <Group gap="xs">
              <InputSelect
                aria-label="Add an input"
                placeholder="Add an input: a score, the arm or the age"
                flex="1 1 18rem"
                inputs={inputs}
                value={null}
                onChoose={(input) => input && table.addInput(input)}
              />
              <Button variant="default" onClick={table.addRule}>
                Add a rule
              </Button>
              <Button variant="default" onClick={() => setArranging(true)}>
                Columns and rules…
              </Button>
              <Button variant="subtle" onClick={table.undo}>
                Undo
              </Button>
            </Group>
          )}
          <div ref={frame} className="decision-editor" data-view={view?.type} data-alone={views.length <= 2} />
          <Text size="sm" c="dimmed">
            Click a cell, or tab to it, to change it. A test is a value or a comparison, such as <code>&lt; 25</code>,{" "}
            <code>[10..20]</code> or <code>"control"</code>. <code>-</code> matches anything, and <code>null</code> a
            missing score. Text goes in double quotes.
          </Text>
          <ProblemAlert error={check.error} onRetry={check.retry} />
          <Findings errors={withoutIds()} warnings={withoutIds(verdict?.warnings)} />
        </Stack>
        <Card component="section" aria-label="Try it" className="studio-side" padding="md">
          <Title order={2} mb="xs">
            Try it
          </Title>
          {decision && checked ? (
            <Trial
              decision={decision}
              reads={verdict?.reads[decision.id] ?? []}
              evaluate={(values) => {
                const body = { dmn: checked, decision: decision.id, inputs: values };
                return bodyOf(http.POST("/api/studies/{studyId}/decisions/trial", { params: { path }, body }));
              }}
            />
          ) : (
            <Text size="sm">Values can be tried once the table has no problems.</Text>
          )}
        </Card>
      </div>
      {arranging && table && <TableLayout table={table} onClose={() => setArranging(false)} />}
      {publishing && (
        <PublishDialog
          draft={draft}
          effect="A schedule or battery takes it up when it is next published."
          warnings={withoutIds(verdict?.warnings)}
          onClose={() => setPublishing(false)}
        />
      )}
    </Studio>
  );
}

/** Opens the draft in dmn-js at its own decision, and passes each change back to it. */
function useModeler({ session, path: { code } }: Draft) {
  const frame = useRef<HTMLDivElement>(null);
  const [modeler, setModeler] = useState<Modeler>();
  const [view, setView] = useState<View>();
  const [unreadable, setUnreadable] = useState(false);
  useEffect(() => {
    const container = (frame.current as HTMLElement).appendChild(document.createElement("div"));
    const opened = new Modeler({ container });
    let shown = true;
    const own = () => opened.getViews().find(({ element }) => element.id === code);
    const store = async () => session.edit((await opened.saveXML({ format: true })).xml, own()?.element.name ?? "");
    opened.on("viewer.created", ({ viewer }) => viewer.on("commandStack.changed", () => void (shown && store())));
    opened.on("views.changed", ({ activeView }) => shown && setView(activeView));
    opened
      .importXML(session.state.content, { open: false })
      .then(() => shown && opened.open(own() ?? (opened.getViews()[0] as View)))
      .then(
        () => shown && setModeler(opened),
        () => shown && setUnreadable(true),
      );
    return () => {
      shown = false;
      opened.destroy();
      container.remove();
    };
  }, [session, code]);
  return { frame, modeler, view, unreadable };
}
