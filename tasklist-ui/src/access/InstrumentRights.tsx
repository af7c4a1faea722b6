import { Group, SegmentedControl, Text } from "@mantine/core";
import { api, http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Dialog } from "../ui/Dialog";
import { Empty } from "../ui/Empty";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import type { Grant } from "./GrantDialog";

type Level = Schemas["AccessTeamMemberRoutesInstrumentRight"]["level"];

const LEVELS: { value: Level; label: string }[] = [
  { value: "full", label: "As their role" },
  { value: "view_only", label: "No export" },
  { value: "hidden", label: "Hidden" },
];

export function InstrumentRights({ member, onClose }: { member: Grant; onClose: () => void }) {
  const params = { path: { ...useStudy().path, accountId: member.account_id } };
  const rights = api.useQuery("get", "/api/studies/{studyId}/team/{accountId}/instruments", { params }, { gcTime: 0 });
  return (
    <Dialog size="lg" title={`Instrument rights of ${member.name}`} onClose={onClose} closeOnClickOutside={false}>
      <Text size="sm" c="dimmed" mb="md">
        These hold for all their roles and API keys in this study. An instrument that is added later starts with no
        limit.
      </Text>
      <Loaded query={rights}>
        {({ instruments }) =>
          instruments.length === 0 ? (
            <Empty title="No instrument yet">They appear here once a battery is published.</Empty>
          ) : (
            <Form
              initial={{ levels: Object.fromEntries(instruments.map(({ instrument, level }) => [instrument, level])) }}
              submitLabel="Save rights"
              submit={(body) => http.PUT("/api/studies/{studyId}/team/{accountId}/instruments", { params, body })}
              done="Rights saved"
              onDone={onClose}
              onCancel={onClose}
            >
              {({ values: { levels }, setValues }) =>
                instruments.map(({ instrument, name }) => (
                  <Group key={instrument} justify="space-between" gap="xs">
                    <Text size="sm">{name}</Text>
                    <SegmentedControl
                      size="xs"
                      aria-label={name}
                      data={LEVELS}
                      value={levels[instrument]}
                      onChange={(level) => setValues({ levels: { ...levels, [instrument]: level as Level } })}
                    />
                  </Group>
                ))
              }
            </Form>
          )
        }
      </Loaded>
    </Dialog>
  );
}
