import { Alert, Anchor, Card } from "@mantine/core";
import { IconSignature } from "@tabler/icons-react";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { SidePanel } from "../ui/SidePanel";
import { TextLink } from "../ui/TextLink";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { inWords, plural } from "../ui/words";
import { RecordSignatures } from "./RecordSignatures";
import { RequestStatus } from "./signature";

/** The study's signature requests, those that wait first. */
export function RequestList({ mine }: { mine: boolean }) {
  const { path } = useStudy();
  const filters = useFilters();
  const query = api.useQuery("get", "/api/studies/{studyId}/signature-requests", {
    params: { path, query: { mine, page: filters.page } },
  });
  const open = filters.get("request");
  return (
    <Card p={0}>
      <Loaded query={query}>
        {(found) =>
          found.total === 0 ? (
            <Empty title={mine ? "Nothing waits for your signature" : "Nothing is signed yet"} icon={IconSignature}>
              Sessions, casebooks and consents are signed on a participant's page, and the protocol under Design.
            </Empty>
          ) : (
            <>
              <DataTable
                label="Signature requests"
                rows={found.items}
                rowKey={({ id }) => id}
                columns={[
                  {
                    title: "Record",
                    cell: ({ id, title }) => (
                      <Anchor
                        component="button"
                        fz="inherit"
                        fw={600}
                        ta="left"
                        onClick={() => filters.put("request", id)}
                      >
                        {title}
                      </Anchor>
                    ),
                  },
                  { title: "State", cell: (request) => <RequestStatus request={request} /> },
                  { title: "Meaning", cell: ({ meaning }) => inWords(meaning) },
                  { title: "Asked for by", cell: ({ requested_by }) => requested_by },
                  { title: "Since", cell: ({ changed_at }) => <Timestamp at={changed_at} /> },
                ]}
              />
              <Paging of={found} onChange={filters.setPage} />
            </>
          )
        }
      </Loaded>
      {open && (
        <SidePanel title="Signature request" onClose={() => filters.put("request", null)}>
          <RequestedRecord id={open} />
        </SidePanel>
      )}
    </Card>
  );
}

/** The signatures of the record that a request is for. */
export function RequestedRecord({ id }: { id: string }) {
  return (
    <Loaded query={api.useQuery("get", "/api/signature-requests/{id}", { params: { path: { id } } })}>
      {({ record_type, record_id, title }) => <RecordSignatures type={record_type} id={record_id} title={title} />}
    </Loaded>
  );
}

/** Says how many records wait for the reader's signature, if any do. */
export function SignatureNotice() {
  const { path, url } = useStudy();
  const total = api.useQuery("get", "/api/studies/{studyId}/signature-requests", {
    params: { path, query: { mine: true, size: 1 } },
  }).data?.total;
  return (
    total !== undefined &&
    total > 0 && (
      <Alert role="status" mb="md" icon={<IconSignature aria-hidden />}>
        <TextLink to={url("review?view=mine")} fw={600} underline="always">
          {plural(total, "record")} {total === 1 ? "waits" : "wait"} for your signature
        </TextLink>
      </Alert>
    )
  );
}
