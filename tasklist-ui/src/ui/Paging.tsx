import { Group, Pagination, Text } from "@mantine/core";
import { count } from "./words";

interface Props {
  of: { page: number; size: number; total: number };
  onChange: (page: number) => void;
}

export function Paging({ of: { page, size, total }, onChange }: Props) {
  const pages = Math.ceil(total / size);
  if (pages <= 1 && page === 1) {
    return null;
  }
  return (
    <Group justify="space-between" p="md">
      <Text size="sm" c="dimmed">
        {count(Math.min((page - 1) * size + 1, total))}–{count(Math.min(page * size, total))} of {count(total)}
      </Text>
      <Pagination
        size="sm"
        total={Math.max(pages, page)}
        value={page}
        onChange={onChange}
        getControlProps={(control) => ({ "aria-label": `${control} page` })}
      />
    </Group>
  );
}
