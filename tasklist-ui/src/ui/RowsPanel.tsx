import { Text } from "@mantine/core";
import type { ComponentProps } from "react";
import { type Column, DataTable } from "./DataTable";
import { Loaded } from "./Loaded";
import { Paging } from "./Paging";
import { SidePanel } from "./SidePanel";
import { count } from "./words";

type Page<Row> = ComponentProps<typeof Paging>["of"] & { items: Row[] };

interface Props<Row> {
  title: string;
  query: ComponentProps<typeof Loaded<Page<Row>>>["query"];
  columns: (Column<Row> | false)[];
  onPage: (page: number) => void;
  onClose: () => void;
}

/** The rows behind a figure that has no list page of its own. */
export function RowsPanel<Row extends { id: string }>({ title, query, columns, onPage, onClose }: Props<Row>) {
  return (
    <SidePanel title={title} onClose={onClose}>
      <Loaded query={query}>
        {(page) => (
          <>
            <Text size="sm" c="dimmed" role="status">
              {page.total === 0 ? "None at present" : `${count(page.total)} in all`}
            </Text>
            {page.total > 0 && <DataTable label={title} rows={page.items} rowKey={({ id }) => id} columns={columns} />}
            <Paging of={page} onChange={onPage} />
          </>
        )}
      </Loaded>
    </SidePanel>
  );
}
