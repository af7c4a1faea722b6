import { Anchor, Button, Stack } from "@mantine/core";
import { IconTable } from "@tabler/icons-react";
import { useState } from "react";
import { useAction } from "../api/queries";
import { DraftNotices } from "../drafts/DraftNotices";
import { useDrafts, useEditor } from "../drafts/drafts";
import { useStudy } from "../study/useStudy";
import { ChooseFile } from "../ui/ChooseFile";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { Section } from "../ui/Section";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { NewDecision } from "./NewDecision";
import { DECISION_FILES, openDecision, publishedFile } from "./opening";
import { PublishedDecision } from "./PublishedDecision";
import { useDecisionVersions, useLatestDecisions } from "./useDecisions";

export function DecisionsTab() {
  const study = useStudy();
  const filters = useFilters();
  const versions = useDecisionVersions();
  const latest = useLatestDecisions();
  const drafts = useDrafts("decision");
  const editor = useEditor("decision");
  const [creating, setCreating] = useState(false);
  const begin = async (file: Blob, of?: (typeof latest)[number]) => {
    const { id, name, content } = await openDecision(study.id, file);
    const published = of ?? latest.find(({ decision_id }) => decision_id === id);
    await editor.begin(of?.decision_id ?? id, { name: of?.name ?? name, content, based_on: published?.number ?? 0 });
  };
  const upload = useAction((file: Blob) => begin(file), { showsError: true });
  const edit = useAction(async (row: (typeof latest)[number]) =>
    drafts.some(({ code }) => code === row.decision_id)
      ? editor.open(row.decision_id)
      : begin(await publishedFile(study.id, row.id, true), row),
  );
  const show = (id: string) => filters.put("decision", id);
  const shown = filters.get("decision") ?? latest[0]?.id;
  const designs = study.canChange("design");

  return (
    <Stack>
      <DraftNotices kind="decision" />
      <Section
        title="Decisions"
        description="Tables of rules that pick a path of the schedule, show a battery's step or stop an adaptive test."
        actions={
          designs && (
            <>
              <ChooseFile accept={DECISION_FILES} onChoose={({ content }) => upload.mutate(content)}>
                Open a DMN file
              </ChooseFile>
              <Button onClick={() => setCreating(true)}>New decision</Button>
            </>
          )
        }
      >
        <ProblemAlert error={upload.error} />
        <Loaded query={versions}>
          {() =>
            latest.length === 0 ? (
              <Empty title="No decisions yet" icon={IconTable}>
                Many studies need none. A split by arm is drawn on the schedule, without a table.
              </Empty>
            ) : (
              <DataTable
                label="Decisions"
                rows={latest}
                rowKey={(row) => row.id}
                columns={[
                  {
                    title: "Decision",
                    cell: (row) => (
                      <Anchor component="button" size="sm" fw={600} onClick={() => show(row.id)}>
                        {row.name}
                      </Anchor>
                    ),
                  },
                  { title: "Reference", cell: (row) => <code>{row.decision_id}</code> },
                  { title: "Published", cell: (row) => <Timestamp at={row.published_at} /> },
                  { title: "By", cell: (row) => row.published_by },
                  designs && {
                    title: "",
                    align: "right",
                    cell: (row) => (
                      <Button size="compact-sm" variant="subtle" onClick={() => edit.mutate(row)}>
                        Edit
                      </Button>
                    ),
                  },
                ]}
              />
            )
          }
        </Loaded>
      </Section>
      {shown && <PublishedDecision key={shown} id={shown} onShow={show} />}
      {creating && <NewDecision onClose={() => setCreating(false)} />}
    </Stack>
  );
}
