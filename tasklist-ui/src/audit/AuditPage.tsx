import { Group } from "@mantine/core";
import { SiteFilter } from "../study/SiteFilter";
import { PageHeader } from "../ui/PageHeader";
import { SearchInput } from "../ui/SearchInput";
import { useFilters } from "../ui/useFilters";
import { AuditEntries } from "./AuditEntries";

export function AuditPage() {
  const filters = useFilters();
  return (
    <>
      <PageHeader
        title="Audit trail"
        description="Who did what, when and why, newest first. Each entry is chained to the one before by its hash."
      />
      <Group gap="xs" mb="md">
        <SearchInput
          label="Search the trail"
          placeholder="A participant's code, a name or any words"
          w={400}
          maxLength={200}
          initial={filters.get("q") ?? ""}
          onSearch={(text) => filters.set("q", text)}
        />
        <SiteFilter needs="search_trail" />
      </Group>
      <AuditEntries filter={{ q: filters.get("q"), site_id: filters.get("site") }} />
    </>
  );
}
