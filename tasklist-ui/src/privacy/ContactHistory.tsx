import { Button, Text } from "@mantine/core";
import { bodyOf, http } from "../api/client";
import { useAction } from "../api/queries";
import type { Participant } from "../participants/participant";
import { DataTable } from "../ui/DataTable";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Timestamp } from "../ui/Timestamp";
import { inWords } from "../ui/words";

/** Fetched only on request and never refreshed, because each look is an entry in the trail. */
export function ContactHistory({ participant: { id } }: { participant: Participant }) {
  const look = useAction((page: number) =>
    bodyOf(http.GET("/api/participants/{id}/contact-history", { params: { path: { id }, query: { page } } })),
  );
  const history = look.data;
  return (
    <Section
      title="History of contact details"
      actions={
        <Button variant="default" loading={look.isPending} onClick={() => (history ? look.reset() : look.mutate(1))}>
          {history ? "Hide history" : "Show history"}
        </Button>
      }
    >
      {history?.total ? (
        <>
          <DataTable
            label="Contact history"
            rows={history.items}
            rowKey={(change) => history.items.indexOf(change)}
            columns={[
              { title: "When", cell: ({ at }) => <Timestamp at={at} /> },
              { title: "Who", cell: ({ by }) => by },
              { title: "Changed", cell: ({ field }) => inWords(field) },
              { title: "From", cell: ({ before }) => before ?? "–" },
              { title: "To", cell: ({ after }) => after ?? "–" },
              { title: "Reason", cell: ({ reason }) => reason ?? "Enrolment" },
            ]}
          />
          <Paging of={history} onChange={look.mutate} />
        </>
      ) : (
        <Text size="sm">
          {history ? "No contact details were ever entered." : "The audit trail will record that you looked."}
        </Text>
      )}
    </Section>
  );
}
