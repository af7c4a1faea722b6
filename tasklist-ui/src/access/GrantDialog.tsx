import { Autocomplete, MultiSelect, Select } from "@mantine/core";
import { api, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import { ROLES, type Role } from "./roles";
import { useMe } from "./useMe";

const STUDY_ROLES = Object.entries(ROLES)
  .filter(([role]) => role !== "platform_admin")
  .map(([value, { label }]) => ({ value, label }));

export function GrantDialog({ onClose }: { onClose: () => void }) {
  const study = useStudy();
  const accounts = api.useQuery(
    "get",
    "/api/accounts",
    { params: { query: { size: 500 } } },
    { enabled: useMe().administrator },
  );
  const mayGrantWholeStudy = study.can("grant_roles", null);
  return (
    <FormDialog
      title="Grant a role"
      initial={{ username: "", role: "site_coordinator" as Role, site_ids: [] as string[] }}
      submitLabel="Grant role"
      submit={(body) => http.POST("/api/studies/{studyId}/grants", { params: { path: study.path }, body })}
      done="Role granted"
      onClose={onClose}
    >
      {(form) => (
        <>
          <Autocomplete
            label="Username"
            required
            data-autofocus
            openOnFocus={false}
            limit={6}
            data={accounts.data?.items.filter((account) => account.active).map((account) => account.username)}
            {...form.getInputProps("username")}
          />
          <Select
            label="Role"
            description={ROLES[form.values.role].may}
            data={STUDY_ROLES}
            allowDeselect={false}
            {...form.getInputProps("role")}
          />
          <MultiSelect
            label="Sites"
            description="Designing and changing the study's settings need a role for the whole study."
            placeholder={mayGrantWholeStudy && form.values.site_ids.length === 0 ? "Whole study" : undefined}
            data={study.sitesWhere("grant_roles").map((site) => ({ value: site.id, label: site.name }))}
            {...form.getInputProps("site_ids")}
          />
        </>
      )}
    </FormDialog>
  );
}
