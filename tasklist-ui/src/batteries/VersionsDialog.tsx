import { Anchor, Text } from "@mantine/core";
import type { ComponentProps } from "react";
import { DataTable } from "../ui/DataTable";
import { Dialog } from "../ui/Dialog";
import { Loaded } from "../ui/Loaded";
import { Timestamp } from "../ui/Timestamp";

interface Version {
  code: string;
  version: number;
  sha256: string;
  published_at: string;
  published_by: string;
}

interface Props<V> {
  name: string;
  query: ComponentProps<typeof Loaded<{ items: V[] }>>["query"];
  sourceUrl: (version: V) => string;
  onClose: () => void;
}

export function VersionsDialog<V extends Version>({ name, query, sourceUrl, onClose }: Props<V>) {
  return (
    <Dialog size="xl" title={`Versions of ${name}`} onClose={onClose}>
      <Loaded query={query}>
        {({ items }) => (
          <DataTable
            label="Versions"
            rows={items}
            rowKey={(row) => row.version}
            columns={[
              { title: "Version", cell: (row) => row.version },
              { title: "Published", cell: (row) => <Timestamp at={row.published_at} /> },
              { title: "By", cell: (row) => row.published_by },
              {
                title: "SHA-256",
                cell: (row) => (
                  <Text ff="monospace" size="sm" title={row.sha256}>
                    {row.sha256.slice(0, 12)}…
                  </Text>
                ),
              },
              {
                title: "",
                align: "right",
                cell: (row) => (
                  <Anchor size="sm" href={sourceUrl(row)} download={`${row.code}-${row.version}.json`}>
                    Download
                  </Anchor>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Dialog>
  );
}
