import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { languageName } from "../ui/words";
import { type Template, TemplateDialog, TemplatePreview } from "./TemplateDialog";
import { BUILT_IN, templateLabel } from "./words";

export function Templates() {
  const study = useStudy();
  const query = api.useQuery("get", "/api/studies/{studyId}/message-templates", { params: { path: study.path } });
  return <Loaded query={query}>{(all) => <TemplateList all={all} />}</Loaded>;
}

function TemplateList({ all }: { all: Template[] }) {
  const study = useStudy();
  const designs = study.canChange("design");
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = () => setDialog(null);
  const names = [...new Set(all.map(({ name }) => name))];
  const find = (name: string, language: string) =>
    [language, language.split("-")[0]]
      .map((tag) => all.find((template) => template.name === name && template.language === tag))
      .find(Boolean);
  const edit = (name: string, language: string) => {
    const model = find(name, language) ?? find("reminder", language) ?? find("reminder", "en");
    setDialog(
      model && <TemplateDialog name={name} language={language} model={model} taken={names} onClose={onClose} />,
    );
  };
  const actions = (name: string, language: string) => {
    const template = find(name, language);
    const button = (label: string, onClick: () => void) => (
      <Button size="compact-sm" variant="subtle" onClick={onClick}>
        {label}
      </Button>
    );
    return (
      <Group gap={4} justify="flex-end" wrap="nowrap">
        {designs &&
          template?.edited &&
          button(BUILT_IN.has(name) ? "Reset" : "Remove", () => setDialog(<Reset of={template} onClose={onClose} />))}
        {designs
          ? button(template ? "Edit" : "Write", () => edit(name, language))
          : template && button("View", () => setDialog(<TemplatePreview of={template} onClose={onClose} />))}
      </Group>
    );
  };
  return (
    <Stack>
      <Group justify="space-between">
        <Text size="sm" c="dimmed">
          Participants get their own language. Failing that, they get the study's first language, and then English.
        </Text>
        {designs && <Button onClick={() => edit("", study.languages[0] ?? "en")}>New template</Button>}
      </Group>
      {names.map((name) => (
        <Section
          key={name}
          title={templateLabel(name)}
          description={BUILT_IN.get(name)?.when ?? `For a reminder that names ${name}.`}
        >
          <DataTable
            label={`${templateLabel(name)} in each language`}
            rows={study.languages}
            rowKey={(language) => language}
            columns={[
              { title: "Language", width: 160, cell: languageName },
              { title: "Subject", cell: (language) => find(name, language)?.wording.subject ?? "–" },
              { title: "Wording", width: 140, cell: (language) => <Source of={find(name, language)} /> },
              { title: "", width: 160, align: "right", cell: (language) => actions(name, language) },
            ]}
          />
        </Section>
      ))}
      {dialog}
    </Stack>
  );
}

function Source({ of: template }: { of: Template | undefined }) {
  if (!template) {
    return <Tag tone="warning">Not written</Tag>;
  }
  return template.edited ? <Tag tone="info">This study's</Tag> : <Tag>Built in</Tag>;
}

function Reset({ of: { name, language }, onClose }: { of: Template; onClose: () => void }) {
  const path = { ...useStudy().path, name, language };
  return (
    <FormDialog
      title="Drop this study's wording?"
      initial={{}}
      submitLabel="Drop wording"
      danger
      submit={() => http.DELETE("/api/studies/{studyId}/message-templates/{name}/{language}", { params: { path } })}
      done="Wording dropped"
      onClose={onClose}
    >
      {() => (
        <Text size="sm">
          “{templateLabel(name)}” in {languageName(language)} goes back to the standard wording. The audit trail keeps
          the text.
        </Text>
      )}
    </FormDialog>
  );
}
