import { Table, UnstyledButton, VisuallyHidden } from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconSelector } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Sorting } from "./useSorting";

export interface Column<Row> {
  /** Empty for a column of buttons. */
  title: string;
  /** Shown in place of the title. */
  heading?: ReactNode;
  cell: (row: Row) => ReactNode;
  /** The key that a click on its title sorts by. */
  sort?: string;
  align?: "right";
  width?: number | string;
}

interface Props<Row> {
  label: string;
  rows: readonly Row[];
  rowKey: (row: Row) => string | number;
  /** A column that does not apply is given as `false`. */
  columns: (Column<Row> | false)[];
  sorting?: Sorting;
}

export function DataTable<Row>({ label, rows, rowKey, columns, sorting }: Props<Row>) {
  const shown = columns.filter((column) => column !== false);
  return (
    <Table.ScrollContainer minWidth={0} type="native" tabIndex={0} role="group" aria-label={label}>
      <Table aria-label={label} highlightOnHover>
        <Table.Thead>
          <Table.Tr>
            {shown.map((column) => (
              <Heading key={column.title} column={column} sorting={sorting} />
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row) => (
            <Table.Tr key={rowKey(row)}>
              {shown.map(({ title, align, cell }) => (
                <Table.Td key={title} ta={align}>
                  {cell(row)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Table.ScrollContainer>
  );
}

function Heading<Row>({ column, sorting }: { column: Column<Row>; sorting?: Sorting }) {
  const { title, heading = title, sort, align, width } = column;
  const order = sort && sorting?.sort === sort ? sorting.order : "none";
  const Arrow = { asc: IconArrowUp, desc: IconArrowDown, none: IconSelector }[order];
  const spoken = ({ asc: "ascending", desc: "descending", none: undefined } as const)[order];
  return (
    <Table.Th ta={align} w={width} pos="relative" aria-sort={spoken}>
      {sort && sorting ? (
        <UnstyledButton className="sort-button" onClick={() => sorting.toggle(sort)}>
          {heading}
          <Arrow size={14} aria-hidden />
        </UnstyledButton>
      ) : (
        heading || <VisuallyHidden>Actions</VisuallyHidden>
      )}
    </Table.Th>
  );
}
