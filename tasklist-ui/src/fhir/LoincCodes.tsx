import { Button, Select, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { FormDialog } from "../ui/FormDialog";
import { Section } from "../ui/Section";

export function LoincCodes({ scores }: { scores: Schemas["FhirLoincCodesCodedScore"][] }) {
  const { path, archived } = useStudy();
  const [editing, setEditing] = useState<{ score: string; loinc: string }>();
  const coded = scores.filter(({ loinc }) => loinc);
  return (
    <Section
      title="LOINC codes"
      description="Every score has a code of the study's own. Add a LOINC code where a score is exactly what that code names."
      actions={
        !archived && (
          <Button variant="default" disabled={scores.length === 0} onClick={() => setEditing({ score: "", loinc: "" })}>
            Add a code
          </Button>
        )
      }
    >
      {coded.length === 0 ? (
        <Text size="sm" c="dimmed">
          No score has a LOINC code.
        </Text>
      ) : (
        <DataTable
          label="LOINC codes"
          rows={coded}
          rowKey={({ score }) => score}
          columns={[
            { title: "Score", cell: ({ label }) => label },
            { title: "LOINC", cell: ({ loinc }) => loinc },
            !archived && {
              title: "",
              align: "right",
              cell: ({ score, label, loinc }) => (
                <Button
                  variant="subtle"
                  size="compact-sm"
                  aria-label={`Change the code of ${label}`}
                  onClick={() => setEditing({ score, loinc: loinc ?? "" })}
                >
                  Change
                </Button>
              ),
            },
          ]}
        />
      )}
      {editing && (
        <FormDialog
          title="LOINC code"
          submitLabel="Save"
          done="Code saved"
          initial={editing}
          submit={(body) => http.PUT("/api/studies/{studyId}/fhir/loinc", { params: { path }, body })}
          onClose={() => setEditing(undefined)}
        >
          {(form) => (
            <>
              <Select
                label="Score"
                required
                searchable
                disabled={editing.score !== ""}
                data={scores.map(({ score, label }) => ({ value: score, label }))}
                {...form.getInputProps("score")}
              />
              <TextInput
                label="Code"
                description="Leave it empty to take the code away."
                {...form.getInputProps("loinc")}
              />
            </>
          )}
        </FormDialog>
      )}
    </Section>
  );
}
