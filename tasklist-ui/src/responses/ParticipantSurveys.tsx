import { Button } from "@mantine/core";
import { useState } from "react";
import { api } from "../api/client";
import type { Participant } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Timestamp } from "../ui/Timestamp";
import { useFilters } from "../ui/useFilters";
import { EntryDialog } from "./EntryDialog";
import { ResponsePanel } from "./ResponsePanel";
import { ResponseState } from "./response";

export function ParticipantSurveys({ participant }: { participant: Participant }) {
  const { canChange } = useStudy();
  const filters = useFilters();
  const [entering, setEntering] = useState(false);
  const responses = api.useQuery("get", "/api/participants/{id}/responses", {
    params: { path: { id: participant.id }, query: { page: filters.page } },
  });
  const open = filters.get("response");
  const show = (id: string | null) => filters.put("response", id);
  return (
    <Section
      title="Surveys"
      actions={
        canChange("enter_data", participant.site_id) && (
          <Button onClick={() => setEntering(true)}>Enter a survey</Button>
        )
      }
    >
      <Loaded query={responses}>
        {(found) =>
          found.total === 0 ? (
            <Empty title="No answers yet">Answers appear when their session has ended and reached the server.</Empty>
          ) : (
            <>
              <DataTable
                label="Responses"
                rows={found.items}
                rowKey={({ response }) => response.id}
                columns={[
                  { title: "Survey", cell: ({ name }) => name },
                  { title: "Visit", cell: ({ visit }) => visit },
                  {
                    title: "Answered",
                    cell: ({ response }) => <Timestamp at={response.answered_at} zone={participant.timezone} />,
                  },
                  { title: "State", cell: ({ response }) => <ResponseState response={response} /> },
                  {
                    title: "",
                    align: "right",
                    cell: ({ response }) => (
                      <Button size="compact-sm" variant="subtle" onClick={() => show(response.id)}>
                        Answers
                      </Button>
                    ),
                  },
                ]}
              />
              <Paging of={found} onChange={filters.setPage} />
            </>
          )
        }
      </Loaded>
      {open && <ResponsePanel id={open} participant={participant} onShow={show} />}
      {entering && <EntryDialog participant={participant} onClose={() => setEntering(false)} />}
    </Section>
  );
}
