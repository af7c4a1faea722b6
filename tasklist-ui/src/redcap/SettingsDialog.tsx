import { Checkbox, Divider, Select, SimpleGrid, Text, TextInput } from "@mantine/core";
import { http } from "../api/client";
import { COUNTRIES } from "../participants/countries";
import { type Site, useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import { type Connection, type Project, plainLabel } from "./mapping";

export const PULLED: Record<string, string> = {
  enrollment_date: "Enrolment date",
  arm: "Arm",
  language: "Language",
  date_of_birth: "Date of birth",
  email: "Email",
  phone: "Phone",
};

/** What can stand for an arm: the choices of the arm's field, or without one the project's own arms. */
function armChoices(project: Project, field: string | undefined): [string, string][] {
  if (field) {
    return Object.entries(project.fields.find(({ name }) => name === field)?.choices ?? {});
  }
  const arms = [...new Set(project.events.map((event) => event.arm))];
  return arms.length > 1 ? arms.map((arm) => [arm, `REDCap arm ${arm}`]) : [];
}

function withEntry(table: Record<string, string>, key: string, value: string | null): Record<string, string> {
  const { [key]: _, ...rest } = table;
  return value ? { ...rest, [key]: value } : rest;
}

interface Props {
  connection: Connection;
  site: Site;
  onClose: () => void;
}

export function SettingsDialog({ connection: { project, settings }, site, onClose }: Props) {
  const study = useStudy();
  const params = { path: { ...study.path, siteId: site.id } };
  const fields = project.fields
    .slice(1)
    .filter((field) => !["checkbox", "file", "descriptive"].includes(field.type))
    .map((field) => ({ value: field.name, label: `${field.name} · ${plainLabel(field.label)}` }));
  return (
    <FormDialog
      title={`REDCap settings for ${site.name}`}
      size="lg"
      initial={{ ...settings, data_access_group: settings.data_access_group ?? "" }}
      submitLabel="Save"
      submit={(body) => http.PUT("/api/studies/{studyId}/sites/{siteId}/redcap/settings", { params, body })}
      done="Settings saved."
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput
            label="Data access group"
            description="Its unique name, if the project has groups. The site then reads and writes only that group's records."
            {...form.getInputProps("data_access_group")}
          />
          <Checkbox
            label="A push may create a record"
            description="Leave this off if people are enrolled in REDCap first: a mistyped code then gives a task, not a new record."
            {...form.getInputProps("creates_records", { type: "checkbox" })}
          />
          <Divider label="Fields to read when enrolling and comparing" labelPosition="left" />
          <SimpleGrid cols={2}>
            {Object.entries(PULLED).map(([column, label]) => (
              <Select
                key={column}
                label={label}
                placeholder="Not read"
                searchable
                clearable
                limit={100}
                data={fields}
                value={form.values.pull[column] ?? null}
                onChange={(name) =>
                  form.setValues({
                    pull: withEntry(form.values.pull, column, name),
                    arms: column === "arm" ? {} : form.values.arms,
                  })
                }
              />
            ))}
            {form.values.pull.phone && (
              <Select
                label="Country of numbers without a code"
                searchable
                clearable
                data={COUNTRIES}
                {...form.getInputProps("phone_country")}
              />
            )}
            {armChoices(project, form.values.pull.arm).map(([code, label]) => (
              <Select
                key={code}
                label={`“${plainLabel(label)}” is the arm`}
                placeholder="Not matched"
                clearable
                data={study.arms}
                value={form.values.arms[code] ?? null}
                onChange={(arm) => form.setFieldValue("arms", withEntry(form.values.arms, code, arm))}
              />
            ))}
          </SimpleGrid>
          {(form.errors.pull || form.errors.arms) && (
            <Text size="sm" c="red" role="alert">
              {form.errors.pull ?? form.errors.arms}
            </Text>
          )}
        </>
      )}
    </FormDialog>
  );
}
