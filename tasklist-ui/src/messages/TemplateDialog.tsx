import { Paper, Text, Textarea, TextInput } from "@mantine/core";
import { http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Dialog } from "../ui/Dialog";
import { FormDialog } from "../ui/FormDialog";
import { languageName } from "../ui/words";
import { templateLabel } from "./words";

export type Template = Schemas["NotificationTemplate"];

interface Props {
  /** Empty for a new template. */
  name: string;
  language: string;
  /** The wording to start from. */
  model: Template;
  taken: string[];
  onClose: () => void;
}

export function TemplateDialog({ name, language, model, taken, onClose }: Props) {
  const study = useStudy();
  const save = async ({ name: chosen, ...body }: { name: string } & Template["wording"]) => {
    if (!name && taken.includes(chosen)) {
      throw new Error(`There is already a template named ${chosen}.`);
    }
    const path = { ...study.path, name: chosen, language };
    return http.PUT("/api/studies/{studyId}/message-templates/{name}/{language}", { params: { path }, body });
  };
  return (
    <FormDialog
      title={`${name ? templateLabel(name) : "New template"} in ${languageName(language)}`}
      description="Plain text. These are filled in: {study}, {site}, {code}, {visit}, {opens}, {closes} and {link}."
      size="lg"
      initial={{ name, ...model.wording }}
      submitLabel="Save"
      submit={save}
      done="Template saved"
      onClose={onClose}
    >
      {(form) => (
        <>
          {!name && (
            <TextInput
              label="Name"
              description="As a reminder in the schedule names it, such as last_call."
              required
              pattern="[A-Za-z0-9][\w\-]*"
              {...form.getInputProps("name")}
            />
          )}
          <TextInput label="Subject" lang={language} {...form.getInputProps("subject")} />
          <Textarea label="Email" lang={language} autosize maxRows={15} {...form.getInputProps("body")} />
          <Textarea
            label="Short text"
            description="For texts, where the link follows it, and push notifications. It may show on a locked phone."
            lang={language}
            autosize
            {...form.getInputProps("short_text")}
          />
          <details>
            <Text component="summary" size="sm" style={{ cursor: "pointer" }}>
              Preview with sample values
            </Text>
            <Sample wording={form.values} language={language} />
          </details>
        </>
      )}
    </FormDialog>
  );
}

export function TemplatePreview({ of: template, onClose }: { of: Template; onClose: () => void }) {
  const title = `${templateLabel(template.name)} in ${languageName(template.language)}, with sample values`;
  return (
    <Dialog title={title} size="lg" onClose={onClose}>
      <Sample wording={template.wording} language={template.language} />
    </Dialog>
  );
}

function Sample({ wording, language }: Pick<Template, "wording" | "language">) {
  const study = useStudy();
  const when = new Intl.DateTimeFormat(language, { dateStyle: "full", timeStyle: "short" });
  const link = `${location.origin}/run/#…`;
  const values = new Map([
    ["{study}", study.name],
    ["{site}", study.sites[0]?.name ?? "Site"],
    ["{code}", "S-001"],
    ["{visit}", "Baseline"],
    ["{opens}", when.format(new Date(2027, 2, 1, 9, 0))],
    ["{closes}", when.format(new Date(2027, 2, 8, 23, 59))],
    ["{link}", link],
  ]);
  const fill = (text: string) => text.replaceAll(/\{\w+\}/g, (found) => values.get(found) ?? found);
  const look = { whiteSpace: "pre-wrap", overflowWrap: "anywhere" } as const;
  return (
    <>
      <Paper withBorder p="sm" mt="xs" lang={language}>
        <Text size="sm" fw={600} mb="xs" style={look}>
          {fill(wording.subject)}
        </Text>
        <Text size="sm" style={look}>
          {fill(wording.body)}
        </Text>
      </Paper>
      <Paper withBorder p="sm" mt="xs" lang={language} fz="sm" style={look}>
        {fill(wording.short_text)} {link}
      </Paper>
    </>
  );
}
