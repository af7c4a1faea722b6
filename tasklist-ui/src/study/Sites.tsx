import { Button, TextInput } from "@mantine/core";
import { IconBuildingHospital } from "@tabler/icons-react";
import { useState } from "react";
import { http } from "../api/client";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { Section } from "../ui/Section";
import { ZoneSelect } from "../ui/ZoneSelect";
import { type Site, useStudy } from "./useStudy";

export function Sites() {
  const study = useStudy();
  const [editing, setEditing] = useState<Site | "new">();
  const manages = study.canChange("manage_study");
  return (
    <Section
      title="Sites"
      description="A new participant gets their site's time zone, unless you choose another."
      actions={manages && <Button onClick={() => setEditing("new")}>Add a site</Button>}
    >
      {study.sites.length === 0 ? (
        <Empty title="No sites yet" icon={IconBuildingHospital}>
          A study needs one before anyone can be enrolled, even if it is fully remote.
        </Empty>
      ) : (
        <DataTable
          label="Sites"
          rows={study.sites}
          rowKey={(site) => site.id}
          columns={[
            { title: "Name", cell: (site) => site.name },
            { title: "Code", cell: (site) => site.code },
            { title: "Time zone", cell: (site) => site.timezone },
            manages && {
              title: "",
              align: "right",
              cell: (site) => (
                <Button size="compact-sm" variant="subtle" onClick={() => setEditing(site)}>
                  Edit
                </Button>
              ),
            },
          ]}
        />
      )}
      {editing && <SiteDialog site={editing === "new" ? undefined : editing} onClose={() => setEditing(undefined)} />}
    </Section>
  );
}

function SiteDialog({ site, onClose }: { site?: Site; onClose: () => void }) {
  const { path } = useStudy();
  return (
    <FormDialog
      title={site ? `Edit ${site.name}` : "Add a site"}
      description={site && "Participants who are already enrolled keep their time zone."}
      initial={{ name: site?.name ?? "", code: site?.code ?? "", timezone: site?.timezone ?? null }}
      submitLabel="Save site"
      submit={(values) => {
        const body = { ...values, timezone: values.timezone ?? "" };
        return site
          ? http.PUT("/api/studies/{studyId}/sites/{id}", { params: { path: { ...path, id: site.id } }, body })
          : http.POST("/api/studies/{studyId}/sites", { params: { path }, body });
      }}
      done="Site saved"
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
          <TextInput
            label="Code"
            description="Stands for the site in participant files and exports."
            required
            {...form.getInputProps("code")}
          />
          <ZoneSelect required {...form.getInputProps("timezone")} />
        </>
      )}
    </FormDialog>
  );
}
