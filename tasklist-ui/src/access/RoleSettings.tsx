import { Button, Select, Stack, TextInput } from "@mantine/core";
import { IconUserCog } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { WHOLE_LIST } from "../api/allPages";
import { api, http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Confirm } from "../ui/Confirm";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { RowMenu } from "../ui/RowMenu";
import { Section } from "../ui/Section";
import { describe, PermissionChoice, useRoleTable } from "./PermissionChoice";
import { ROLES, type Role } from "./roles";

type CustomRole = Schemas["AccessCustomRolesCustomRole"];
type RoleTable = Schemas["AccessRoleRoutesRoleTable"];

export function useCustomRoles() {
  return api.useQuery("get", "/api/studies/{studyId}/roles", {
    params: { path: useStudy().path, query: WHOLE_LIST },
  });
}

export function RoleSettings() {
  return <Loaded query={useRoleTable()}>{(table) => <RoleSections table={table} />}</Loaded>;
}

function RoleSections({ table }: { table: RoleTable }) {
  const study = useStudy();
  const custom = useCustomRoles();
  const editable = study.can("grant_roles", null);
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = () => setDialog(null);
  const remove = (role: CustomRole) => (
    <Confirm
      title={`Delete the role ${role.name}?`}
      submitLabel="Delete role"
      danger
      submit={() =>
        http.DELETE("/api/studies/{studyId}/roles/{id}", { params: { path: { ...study.path, id: role.id } } })
      }
      done="Role deleted"
      onClose={onClose}
    >
      The audit trail keeps its name on everything that was done in it.
    </Confirm>
  );
  return (
    <Stack>
      <Section
        title="This study's own roles"
        description="For someone whom no built-in role fits. Grant them under Team."
        actions={
          editable && <Button onClick={() => setDialog(<RoleDialog {...{ table, onClose }} />)}>New role</Button>
        }
      >
        <Loaded query={custom}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty title="No role of its own" icon={IconUserCog}>
                One might be a monitor who sees enrolment and adherence, but no answers or scores.
              </Empty>
            ) : (
              <DataTable
                label="Custom roles"
                rows={items}
                rowKey={({ id }) => id}
                columns={[
                  { title: "Role", width: 200, cell: ({ name }) => name },
                  { title: "May", cell: ({ permissions }) => describe(permissions, table.permissions) },
                  { title: "Grants", align: "right", cell: ({ grants }) => grants },
                  editable && {
                    title: "",
                    align: "right",
                    cell: (role) => (
                      <RowMenu
                        name={role.name}
                        items={[
                          ["Edit", () => setDialog(<RoleDialog {...{ role, table, onClose }} />)],
                          ["Delete", () => setDialog(remove(role))],
                        ]}
                      />
                    ),
                  },
                ]}
              />
            )
          }
        </Loaded>
      </Section>
      <Section title="Built-in roles">
        <DataTable
          label="Built-in roles"
          rows={table.roles.filter(({ role }) => role !== "platform_admin")}
          rowKey={({ role }) => role}
          columns={[
            { title: "Role", width: 200, cell: ({ role }) => ROLES[role].label },
            {
              title: "May",
              cell: ({ role, permissions }) =>
                role === "study_admin" ? "Do everything in the study" : describe(permissions, table.permissions),
            },
          ]}
        />
      </Section>
      {dialog}
    </Stack>
  );
}

function RoleDialog({ role, table, onClose }: { role?: CustomRole; table: RoleTable; onClose: () => void }) {
  const { path } = useStudy();
  const bases = table.roles.filter(({ permissions }) => !permissions.includes("grant_roles"));
  const permissionsOf = (base: string | null) => bases.find((found) => found.role === base)?.permissions ?? [];
  return (
    <FormDialog
      title={role ? `Edit ${role.name}` : "New role"}
      description={role && "A change reaches everyone who holds the role at once."}
      size="lg"
      initial={{
        name: role?.name ?? "",
        based_on: role?.based_on ?? ("monitor" as Role),
        permissions: role?.permissions ?? permissionsOf("monitor"),
      }}
      submitLabel="Save role"
      submit={(body) =>
        role
          ? http.PUT("/api/studies/{studyId}/roles/{id}", { params: { path: { ...path, id: role.id } }, body })
          : http.POST("/api/studies/{studyId}/roles", { params: { path }, body })
      }
      done="Role saved"
      onClose={onClose}
    >
      {(form) => (
        <>
          <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
          <Select
            label="Based on"
            description="If it may work on tasks, it gets this role's."
            data={bases.map((base) => ({ value: base.role, label: ROLES[base.role].label }))}
            allowDeselect={false}
            disabled={role !== undefined}
            {...form.getInputProps("based_on")}
            onChange={(base) => form.setValues({ based_on: base as Role, permissions: permissionsOf(base) })}
          />
          <PermissionChoice
            offered={table.permissions.filter((info) => info.for_custom_roles)}
            {...form.getInputProps("permissions")}
          />
        </>
      )}
    </FormDialog>
  );
}
