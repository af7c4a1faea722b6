import { Autocomplete, MultiSelect, Select, TextInput, type TextInputProps } from "@mantine/core";
import { WHOLE_LIST } from "../api/allPages";
import { api, http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import { browserZone, DAY, instantAt, localDate } from "../ui/time";
import { useCustomRoles } from "./RoleSettings";
import { ROLES, type Role, roleLabel } from "./roles";
import { useMe } from "./useMe";

export type Grant = Schemas["AccessGrantsHeld"];

const STUDY_ROLES = Object.entries(ROLES)
  .filter(([role]) => role !== "platform_admin")
  .map(([value, { label }]) => ({ value, label }));

/** The first instant after a day, in the browser's zone. */
function endOf(day: string): string | null {
  return day ? instantAt(`${localDate(Date.parse(day) + DAY, "UTC")}T00:00`, browserZone) : null;
}

export function lastMoment(end: string): number {
  return Date.parse(end) - 1;
}

function isBuiltIn(role: string): role is Role {
  return role in ROLES;
}

function LastDay(props: TextInputProps) {
  return (
    <TextInput type="date" max="2999-12-31" label="Last day" description="Leave it empty for no end." {...props} />
  );
}

export function GrantDialog({ onClose }: { onClose: () => void }) {
  const study = useStudy();
  const accounts = api.useQuery(
    "get",
    "/api/accounts",
    { params: { query: WHOLE_LIST } },
    { enabled: useMe().administrator },
  );
  const custom = useCustomRoles().data?.items ?? [];
  const mayGrantWholeStudy = study.can("grant_roles", null);
  return (
    <FormDialog
      title="Grant a role"
      initial={{ username: "", role: "site_coordinator", site_ids: [] as string[], expires_at: "" }}
      submitLabel="Grant role"
      submit={({ role, expires_at, ...rest }) =>
        http.POST("/api/studies/{studyId}/grants", {
          params: { path: study.path },
          body: { ...rest, ...(isBuiltIn(role) ? { role } : { custom_role_id: role }), expires_at: endOf(expires_at) },
        })
      }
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
            description={isBuiltIn(form.values.role) ? ROLES[form.values.role].may : "One of this study's own roles"}
            data={[...STUDY_ROLES, ...custom.map(({ id, name }) => ({ value: id, label: name }))]}
            allowDeselect={false}
            {...form.getInputProps("role")}
          />
          <MultiSelect
            label="Sites"
            description="Designing, integrations and the study's settings need a role for the whole study."
            placeholder={mayGrantWholeStudy && form.values.site_ids.length === 0 ? "Whole study" : undefined}
            data={study.sitesWhere("grant_roles").map((site) => ({ value: site.id, label: site.name }))}
            {...form.getInputProps("site_ids")}
          />
          <LastDay {...form.getInputProps("expires_at")} />
        </>
      )}
    </FormDialog>
  );
}

export function GrantEndDialog({ grant, onClose }: { grant: Grant; onClose: () => void }) {
  const { path } = useStudy();
  const { username, role, custom_role_id, site_id, expires_at } = grant;
  return (
    <FormDialog
      title="Change the last day"
      description={`${grant.name}, as ${roleLabel(grant)} for ${grant.site_name ?? "the whole study"}.`}
      initial={{ expires_at: expires_at ? localDate(lastMoment(expires_at), browserZone) : "" }}
      submitLabel="Save"
      submit={(values) =>
        http.POST("/api/studies/{studyId}/grants", {
          params: { path },
          body: {
            username,
            ...(custom_role_id ? { custom_role_id } : { role }),
            site_ids: site_id ? [site_id] : [],
            expires_at: endOf(values.expires_at),
          },
        })
      }
      done="Last day saved"
      onClose={onClose}
    >
      {(form) => <LastDay data-autofocus {...form.getInputProps("expires_at")} />}
    </FormDialog>
  );
}
