import { Alert, Button, Group, NativeSelect, Stack, Title } from "@mantine/core";
import { useState } from "react";
import { api } from "../api/client";
import type { Participant } from "../participants/participant";
import { RaiseQuery } from "../review/RaiseQuery";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Download } from "../ui/Download";
import { Facts } from "../ui/Facts";
import { Loaded } from "../ui/Loaded";
import { SidePanel } from "../ui/SidePanel";
import { Timestamp } from "../ui/Timestamp";
import { inWords } from "../ui/words";
import { AmendDialog } from "./AmendDialog";
import { ItemAnswer } from "./ItemAnswer";
import { type ResponseDetail, ResponseState } from "./response";

interface Props {
  id: string;
  participant: Participant;
  /** Opens another version, or with null closes the panel. */
  onShow: (id: string | null) => void;
}

export function ResponsePanel({ id, participant, onShow }: Props) {
  const detail = api.useQuery("get", "/api/responses/{id}", { params: { path: { id } } });
  return (
    <SidePanel title={detail.data?.name ?? "Answers"} onClose={() => onShow(null)}>
      <Loaded query={detail}>{(found) => <Content detail={found} participant={participant} onShow={onShow} />}</Loaded>
    </SidePanel>
  );
}

function Content({ detail, participant, onShow }: Omit<Props, "id"> & { detail: ResponseDetail }) {
  const { canChange } = useStudy();
  const [amending, setAmending] = useState(false);
  const { response, versions, items, scales, qc } = detail;
  const zone = participant.timezone;
  const rejected = response.errors.length > 0;
  const general = response.errors.filter(({ path }) => !items.some(({ name }) => name === path));
  return (
    <Stack>
      <Group justify="space-between">
        <Group gap="xs">
          <ResponseState response={response} />
          {versions.length > 1 && (
            <NativeSelect
              aria-label="Version"
              size="xs"
              value={response.id}
              data={versions.map(({ id, version }) => ({
                value: id,
                label: `Version ${version} of ${versions.length}`,
              }))}
              onChange={({ target }) => onShow(target.value)}
            />
          )}
        </Group>
        <Group gap="xs">
          <Download href={`/api/responses/${response.id}/payload`}>As received</Download>
          {versions.at(-1)?.id === response.id && canChange("enter_data", participant.site_id) && (
            <Button size="xs" onClick={() => setAmending(true)}>
              {rejected ? "Correct" : "Amend"}
            </Button>
          )}
        </Group>
      </Group>
      {rejected && (
        <Alert color="red">
          These answers failed the survey's checks, so they are not a record yet and have no scores.{" "}
          {general.map(({ path, message }) => [path, message].filter(Boolean).join(": ")).join(" ")}
        </Alert>
      )}
      <Facts
        columns={2}
        of={{
          Answered: <Timestamp at={response.answered_at} zone={zone} />,
          Recorded: <Timestamp at={response.recorded_at} zone={zone} />,
          By: response.recorded_by.name,
          ...(response.reason ? { Reason: response.reason } : {}),
        }}
      />
      {scales.length > 0 && (
        <DataTable
          label="Scores"
          rows={scales}
          rowKey={({ name }) => name}
          columns={[
            { title: "Scale", cell: ({ label }) => label },
            {
              title: "Score",
              align: "right",
              cell: ({ value, reason }) =>
                value?.toLocaleString("en", { maximumFractionDigits: 2 }) ?? inWords(reason ?? ""),
            },
            { title: "Band", cell: ({ band }) => band },
          ]}
        />
      )}
      <Title order={3}>Answers</Title>
      {items.map((item) => (
        <ItemAnswer
          key={item.name}
          item={item}
          action={
            !rejected &&
            response.session_id &&
            canChange("raise_queries", participant.site_id) && (
              <RaiseQuery
                sessionId={response.session_id}
                instrument={response.step_key}
                target="item"
                name={item.name}
                label={item.label}
              />
            )
          }
          zone={zone}
          fault={response.errors.find(({ path }) => path === item.name)?.message}
        />
      ))}
      {qc.length > 0 && (
        <DataTable
          label="Pages"
          rows={qc.map((page, place) => ({ ...page, place }))}
          rowKey={({ place }) => place}
          columns={[
            { title: "Page", cell: ({ page }) => page },
            { title: "Seconds", align: "right", cell: ({ rt_ms }) => (rt_ms / 1000).toFixed(1) },
            { title: "Edits", align: "right", cell: ({ input_edits_count }) => input_edits_count },
            { title: "Hidden", align: "right", cell: ({ focus_lost_count }) => focus_lost_count },
            { title: "Blurred", align: "right", cell: ({ blur_count }) => blur_count },
            { title: "Device", cell: (page) => [page.device_class, page.network_state].filter(Boolean).join(", ") },
          ]}
        />
      )}
      {amending && (
        <AmendDialog
          detail={detail}
          language={participant.language}
          onDone={onShow}
          onClose={() => setAmending(false)}
        />
      )}
    </Stack>
  );
}
