import { Alert } from "@mantine/core";
import { IconAlertCircle, IconInfoCircle } from "@tabler/icons-react";
import { useState } from "react";
import type { Schemas } from "../api/client";
import type { Finding } from "../api/problem";
import { useStudy } from "../study/useStudy";
import { DataTable } from "../ui/DataTable";
import { Paging } from "../ui/Paging";
import { Tag } from "../ui/Tag";
import { formatDate } from "../ui/time";
import { languageName, plural } from "../ui/words";

const SIZE = 25;

function usePaged<Row>(all: Row[]) {
  const [page, setPage] = useState(1);
  return {
    rows: all.slice((page - 1) * SIZE, page * SIZE),
    paging: <Paging of={{ page, size: SIZE, total: all.length }} onChange={setPage} />,
  };
}

/** Shown beside errors too, since a misread encoding or a column that was left out often explains them. */
export function ImportWarnings({ warnings }: { warnings: Finding[] }) {
  return (
    warnings.length > 0 && (
      <Alert color="yellow" icon={<IconInfoCircle aria-hidden />}>
        {warnings.map(({ message }) => message).join(" ")}
      </Alert>
    )
  );
}

export function ImportErrors({ errors }: { errors: Finding[] }) {
  const { rows, paging } = usePaged(errors);
  const answerable = errors.every(({ code }) => code === "ambiguous_date" || code === "phone_without_country_code");
  return (
    <>
      <Alert color={answerable ? "yellow" : "red"} icon={<IconAlertCircle aria-hidden />}>
        {plural(errors.length, "problem")} to settle before anyone is enrolled.{" "}
        {answerable ? "Answer above to go on." : "After correcting the file, choose it again."}
      </Alert>
      <DataTable
        label="Problems"
        rows={rows}
        rowKey={({ row, column, message }) => `${row} ${column} ${message}`}
        columns={[
          { title: "Row", cell: ({ row }) => row ?? "–" },
          { title: "Column", cell: ({ column }) => column ?? "–" },
          { title: "Problem", cell: ({ message }) => message },
        ]}
      />
      {paging}
    </>
  );
}

export function ImportRows({ preview }: { preview: Schemas["ParticipantImportRoutesPreview"] }) {
  const study = useStudy();
  const { rows, paging } = usePaged(preview.participants);
  return (
    <>
      <DataTable
        label="Participants in the file"
        rows={rows}
        rowKey={({ row }) => row}
        columns={[
          { title: "Row", cell: ({ row }) => row },
          { title: "Code", cell: ({ code }) => <b style={{ whiteSpace: "nowrap" }}>{code}</b> },
          { title: "Site", cell: ({ site_id }) => study.site(site_id)?.name },
          study.arms.length > 0 && { title: "Arm", cell: ({ arm }) => arm ?? "–" },
          { title: "Language", cell: ({ language }) => languageName(language) },
          { title: "Time zone", cell: ({ timezone }) => timezone },
          { title: "Contact", cell: ({ contact }) => [contact.email, contact.phone].filter(Boolean).join(", ") || "–" },
          {
            title: "Born",
            cell: ({ contact }) => (contact.date_of_birth ? formatDate(contact.date_of_birth, "UTC") : "–"),
          },
          {
            title: "Starts",
            cell: ({ already_enrolled, enrollment_date }) => {
              if (already_enrolled) {
                return <Tag>Already enrolled</Tag>;
              }
              return enrollment_date ? formatDate(enrollment_date, "UTC") : "Now";
            },
          },
        ]}
      />
      {paging}
    </>
  );
}
