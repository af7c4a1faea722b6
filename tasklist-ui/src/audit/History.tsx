import { Card } from "@mantine/core";
import { IconListSearch } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import { useState } from "react";
import { api } from "../api/client";
import type { Participant } from "../participants/participant";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { EntryTable } from "./EntryTable";

export function ParticipantHistory({ participant }: { participant: Participant }) {
  return (
    <Card padding={0}>
      <History participantId={participant.id} zone={participant.timezone} />
    </Card>
  );
}

/** A participant's entries, or those about one of their records. They come from the database, not from the index. */
export function History({ participantId, subject, zone }: { participantId: string; subject?: string; zone: string }) {
  const [page, setPage] = useState(1);
  const history = api.useQuery(
    "get",
    "/api/participants/{participantId}/history",
    { params: { path: { participantId }, query: { subject, page } } },
    { placeholderData: keepPreviousData },
  );
  return (
    <Loaded query={history}>
      {(entries) =>
        entries.total === 0 ? (
          <Empty title="No history to show" icon={IconListSearch} />
        ) : (
          <>
            <EntryTable entries={entries.items} zone={zone} />
            <Paging of={entries} onChange={setPage} />
          </>
        )
      }
    </Loaded>
  );
}
