import { Button, FileInput, Stack, Text, TextInput } from "@mantine/core";
import { IconChartHistogram } from "@tabler/icons-react";
import { useState } from "react";
import { api, fileBody, http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Download } from "../ui/Download";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { chosen } from "./UploadDialog";

type NormTable = Schemas["ScoringNormTable"];
type Norm = NormTable["norms"][number];

const COLUMNS = "instrument,score,age_min,age_max,mean,sd,bands";

export function NormsTab() {
  const { path, canChange } = useStudy();
  const [page, setPage] = useState(1);
  const tables = api.useQuery("get", "/api/studies/{studyId}/norms", { params: { path, query: { page, size: 1 } } });
  const [uploading, setUploading] = useState(false);
  return (
    <Section
      title="Norms"
      description="Means and standard deviations by age, from which staff see z-scores, percentiles and bands."
      actions={
        canChange("design") && (
          <>
            <Download name="norms.csv" text={`${COLUMNS}\n`}>
              Empty template
            </Download>
            <Button onClick={() => setUploading(true)}>Upload norms</Button>
          </>
        )
      }
    >
      <Loaded query={tables}>
        {(found) =>
          found.items[0] ? (
            <>
              <Version table={found.items[0]} current={found.page === 1} />
              <Paging of={found} onChange={setPage} />
            </>
          ) : (
            <Empty title="No norms" icon={IconChartHistogram}>
              Scores are shown raw. Use only norms gathered with these same tasks and settings: those of paper tests do
              not carry over.
            </Empty>
          )
        }
      </Loaded>
      {uploading && (
        <FormDialog
          title="Upload norms"
          description="The file replaces the whole table, as a new version. Raw scores do not change."
          size="lg"
          initial={{ name: "", file: null as File | null }}
          submitLabel="Publish"
          submit={async ({ name, file }) =>
            http.POST("/api/studies/{studyId}/norms", {
              params: { path, query: { name } },
              ...fileBody(await chosen(file)),
            })
          }
          done="Norms published"
          onDone={() => setPage(1)}
          onClose={() => setUploading(false)}
        >
          {(form) => (
            <>
              <TextInput
                label="Name"
                description="Where they come from. It is shown beside scores."
                required
                data-autofocus
                {...form.getInputProps("name")}
              />
              <FileInput
                label="File"
                placeholder="Choose a CSV, TSV or Excel file"
                accept=".csv,.tsv,.txt,.xlsx"
                clearable
                {...form.getInputProps("file")}
              />
            </>
          )}
        </FormDialog>
      )}
    </Section>
  );
}

function Version({ table, current }: { table: NormTable; current: boolean }) {
  return (
    <Stack gap="xs">
      <Text size="sm">
        <Tag tone={current ? "good" : "neutral"}>{current ? "In use" : "Replaced"}</Tag> <b>{table.name}</b>, version{" "}
        {table.version}, published <Timestamp at={table.published_at} /> by {table.published_by}
      </Text>
      <DataTable
        label="Norms"
        rows={table.norms}
        rowKey={(norm) => `${norm.instrument} ${norm.setting} ${norm.score} ${norm.age_min}`}
        columns={[
          { title: "Instrument", cell: (norm) => norm.instrument },
          { title: "As set up in", cell: (norm) => norm.battery },
          { title: "Score", cell: (norm) => norm.score },
          { title: "Ages", cell: ages },
          { title: "Mean", align: "right", cell: (norm) => norm.mean },
          { title: "SD", align: "right", cell: (norm) => norm.sd },
          { title: "Better", cell: (norm) => (norm.lower_is_better ? "Lower" : "Higher") },
          {
            title: "Bands by z",
            cell: (norm) =>
              norm.bands.map(({ label, below_z }) => (below_z == null ? label : `${label} < ${below_z}`)).join(" · "),
          },
        ]}
      />
    </Stack>
  );
}

function ages({ age_min, age_max }: Norm): string {
  if (age_max == null) {
    return age_min == null ? "All" : `${age_min} and over`;
  }
  return `${age_min ?? 0} to ${age_max}`;
}
