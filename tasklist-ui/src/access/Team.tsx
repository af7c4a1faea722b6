import { Button, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api, http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { FormDialog } from "../ui/FormDialog";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { useFilters } from "../ui/useFilters";
import { GrantDialog } from "./GrantDialog";
import { ROLES } from "./roles";

type Grant = Schemas["AccessGrantsHeld"];

export function Team() {
  const study = useStudy();
  const { page, setPage } = useFilters();
  const grants = api.useQuery("get", "/api/studies/{studyId}/grants", {
    params: { path: study.path, query: { page } },
  });
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = () => setDialog(null);
  return (
    <Section
      title="Team"
      description="Each role is granted for the whole study or for some of its sites."
      actions={<Button onClick={() => setDialog(<GrantDialog onClose={onClose} />)}>Grant a role</Button>}
    >
      <Loaded query={grants}>
        {(found) =>
          found.total === 0 ? (
            <Empty title="Nobody has a role yet">Start with a study administrator, who can grant the others.</Empty>
          ) : (
            <>
              <DataTable
                label="Roles"
                rows={found.items}
                rowKey={(grant) => grant.id}
                columns={[
                  { title: "Name", cell: (grant) => `${grant.name}${grant.active ? "" : " (deactivated)"}` },
                  { title: "Username", cell: (grant) => grant.username },
                  { title: "Role", cell: (grant) => ROLES[grant.role].label },
                  { title: "Where", cell: (grant) => grant.site_name ?? "Whole study" },
                  {
                    title: "",
                    align: "right",
                    cell: (grant) => (
                      <Button
                        size="compact-sm"
                        variant="subtle"
                        onClick={() => setDialog(<Revoke grant={grant} onClose={onClose} />)}
                      >
                        Remove
                      </Button>
                    ),
                  },
                ]}
              />
              <Paging of={found} onChange={setPage} />
            </>
          )
        }
      </Loaded>
      {dialog}
    </Section>
  );
}

function Revoke({ grant, onClose }: { grant: Grant; onClose: () => void }) {
  const path = { ...useStudy().path, id: grant.id };
  return (
    <FormDialog
      title="Remove this role?"
      initial={{}}
      submitLabel="Remove role"
      danger
      submit={() => http.DELETE("/api/studies/{studyId}/grants/{id}", { params: { path } })}
      done="Role removed"
      onClose={onClose}
    >
      {() => (
        <Text size="sm">
          {grant.name} stops being {ROLES[grant.role].label.toLowerCase()} for {grant.site_name ?? "the whole study"} at
          once.
        </Text>
      )}
    </FormDialog>
  );
}
