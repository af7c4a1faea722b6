import { Button } from "@mantine/core";
import { useState } from "react";
import { WHOLE_LIST } from "../api/allPages";
import { api, bodyOf, http } from "../api/client";
import { useAction } from "../api/queries";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { SidePanel } from "../ui/SidePanel";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { Builder } from "./Builder";
import { type Draft, mapFrom, newDraft, type Part, PROFILES, type SurveyVersion } from "./draft";
import { ImportButton } from "./ImportButton";

export function SurveysTab() {
  const { path, canChange } = useStudy();
  const surveys = api.useQuery("get", "/api/studies/{studyId}/surveys", { params: { path, query: WHOLE_LIST } });
  const [draft, setDraft] = useState<Draft>();
  const [history, setHistory] = useState<SurveyVersion>();
  const open = useAction(async ({ form_version_id, code, profile }: SurveyVersion) => {
    const source = await bodyOf(
      http.GET("/api/forms/{formVersionId}", { params: { path: { formVersionId: form_version_id } } }),
    );
    // A release's map is carried over by the server.
    const map = profile ? {} : mapFrom(source.question_map);
    setHistory(undefined);
    setDraft({ code, saved: true, schema: source.surveyjs_schema as Part, map, profile: profile ?? "jspsych_v2" });
  });
  if (draft) {
    const taken = surveys.data?.items.map(({ code }) => code) ?? [];
    return <Builder initial={draft} taken={taken} onClose={() => setDraft(undefined)} />;
  }
  return (
    <Section
      title="Surveys"
      description="Questionnaires in SurveyJS JSON. A released survey can be a step of any battery."
      actions={
        canChange("design") && (
          <>
            <ImportButton onRead={(schema, name) => setDraft(newDraft(schema, name))}>
              Import SurveyJS JSON
            </ImportButton>
            <Button onClick={() => setDraft(newDraft({ pages: [{ name: "page1", elements: [] }] }))}>
              Build a survey
            </Button>
          </>
        )
      }
    >
      <Loaded query={surveys}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty title="No surveys yet">Import a file from SurveyJS Creator, or build a simple survey here.</Empty>
          ) : (
            <DataTable
              label="Surveys"
              rows={items}
              rowKey={({ code }) => code}
              columns={[
                { title: "Title", cell: ({ title }) => title },
                { title: "Code", cell: ({ code }) => code },
                { title: "Version", align: "right", cell: ({ version }) => version },
                { title: "Released", cell: (version) => <Released version={version} /> },
                { title: "Runs as", cell: ({ profile }) => profile && PROFILES[profile] },
                {
                  title: "",
                  align: "right",
                  cell: (version) => (
                    <>
                      <Button size="compact-sm" variant="subtle" onClick={() => setHistory(version)}>
                        Versions
                      </Button>
                      <Button size="compact-sm" variant="subtle" onClick={() => open.mutate(version)}>
                        Open
                      </Button>
                    </>
                  ),
                },
              ]}
            />
          )
        }
      </Loaded>
      {history && <Versions of={history} onOpen={open.mutate} onClose={() => setHistory(undefined)} />}
    </Section>
  );
}

function Released({ version: { released_at } }: { version: SurveyVersion }) {
  return released_at ? <Timestamp at={released_at} /> : <Tag>Draft</Tag>;
}

interface VersionsProps {
  of: SurveyVersion;
  onOpen: (version: SurveyVersion) => void;
  onClose: () => void;
}

function Versions({ of: { code, title }, onOpen, onClose }: VersionsProps) {
  const { path } = useStudy();
  const versions = api.useQuery("get", "/api/studies/{studyId}/surveys/{code}/versions", {
    params: { path: { ...path, code }, query: WHOLE_LIST },
  });
  return (
    <SidePanel title={`Versions of ${title}`} onClose={onClose}>
      <Loaded query={versions}>
        {({ items }) => (
          <DataTable
            label="Versions"
            rows={items}
            rowKey={({ version }) => version}
            columns={[
              { title: "Version", cell: ({ version }) => version },
              { title: "Released", cell: (version) => <Released version={version} /> },
              { title: "By", cell: ({ released_by, created_by }) => released_by ?? created_by },
              {
                title: "",
                align: "right",
                cell: (version) => (
                  <Button size="compact-sm" variant="subtle" onClick={() => onOpen(version)}>
                    Open
                  </Button>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </SidePanel>
  );
}
