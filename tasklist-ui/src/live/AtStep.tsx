import { useState } from "react";
import { api } from "../api/client";
import { ParticipantLink } from "../participants/participant";
import { useStudy } from "../study/useStudy";
import { RowsPanel } from "../ui/RowsPanel";

interface Props {
  name: string;
  query: { element: string; version_id: string; site_id: string | undefined };
  onClose: () => void;
}

/** The participants whom the live view counts at a step. */
export function AtStep({ name, query, onClose }: Props) {
  const { path, site } = useStudy();
  const [page, setPage] = useState(1);
  return (
    <RowsPanel
      title={`Participants at ${name}`}
      query={api.useQuery("get", "/api/studies/{studyId}/positions/participants", {
        params: { path, query: { ...query, page } },
      })}
      columns={[
        { title: "Participant", cell: ({ id, code }) => <ParticipantLink id={id} code={code} /> },
        { title: "Site", cell: ({ site_id }) => site(site_id)?.name },
      ]}
      onPage={setPage}
      onClose={onClose}
    />
  );
}
