import { Button, Group } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Confirm } from "../ui/Confirm";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { RowMenu } from "../ui/RowMenu";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { browserZone, formatDate } from "../ui/time";
import { useFilters } from "../ui/useFilters";
import { plural } from "../ui/words";
import { ConfirmHolder } from "./AccountDialogs";
import { type Grant, GrantDialog, GrantEndDialog, lastMoment } from "./GrantDialog";
import { InstrumentRights } from "./InstrumentRights";
import { roleLabel } from "./roles";
import { useMe } from "./useMe";

export function Team() {
  const study = useStudy();
  const { page, setPage } = useFilters();
  const grants = api.useQuery("get", "/api/studies/{studyId}/grants", {
    params: { path: study.path, query: { page } },
  });
  const [dialog, setDialog] = useState<ReactNode>();
  return (
    <Section
      title="Team"
      description="Each role is granted for the whole study or for some of its sites."
      actions={<Button onClick={() => setDialog(<GrantDialog onClose={() => setDialog(null)} />)}>Grant a role</Button>}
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
                  { title: "Name", cell: (grant) => <Member grant={grant} /> },
                  { title: "Username", cell: (grant) => grant.username },
                  { title: "Role", cell: roleLabel },
                  { title: "Where", cell: (grant) => grant.site_name ?? "Whole study" },
                  {
                    title: "Last day",
                    cell: ({ expires_at: end, expired }) => (
                      <Group gap={6}>
                        {end ? formatDate(lastMoment(end), browserZone) : "No end"}
                        {expired && <Tag tone="warning">Ended</Tag>}
                      </Group>
                    ),
                  },
                  { title: "", align: "right", cell: (grant) => <Actions {...{ grant, setDialog }} /> },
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

function Member({ grant }: { grant: Grant }) {
  return (
    <Group gap={6}>
      {grant.name}
      {!grant.active && <Tag>Deactivated</Tag>}
      {grant.limited_instruments > 0 && (
        <Tag tone="info">{plural(grant.limited_instruments, "instrument")} limited</Tag>
      )}
      {grant.holder_unconfirmed && <Tag tone="warning">Identity unconfirmed</Tag>}
    </Group>
  );
}

function Actions({ grant, setDialog }: { grant: Grant; setDialog: (dialog: ReactNode) => void }) {
  const study = useStudy();
  const oversees = useMe().id !== grant.account_id && study.can("grant_roles", null);
  const onClose = () => setDialog(null);
  const holder = (
    <ConfirmHolder
      name={grant.name}
      submit={(body) =>
        http.POST("/api/studies/{studyId}/team/{accountId}/holder-check", {
          params: { path: { ...study.path, accountId: grant.account_id } },
          body,
        })
      }
      onClose={onClose}
    />
  );
  const removal = (
    <Confirm
      title="Remove this role?"
      submitLabel="Remove role"
      danger
      submit={() =>
        http.DELETE("/api/studies/{studyId}/grants/{id}", { params: { path: { ...study.path, id: grant.id } } })
      }
      done="Role removed"
      onClose={onClose}
    >
      {grant.name} loses the role {roleLabel(grant)} for {grant.site_name ?? "the whole study"} at once.
    </Confirm>
  );
  return (
    <RowMenu
      name={grant.name}
      items={[
        ["Change the last day", () => setDialog(<GrantEndDialog {...{ grant, onClose }} />)],
        oversees && ["Instrument rights", () => setDialog(<InstrumentRights member={grant} onClose={onClose} />)],
        oversees && grant.holder_unconfirmed && ["Confirm identity", () => setDialog(holder)],
        ["Remove role", () => setDialog(removal)],
      ]}
    />
  );
}
