import { Select } from "@mantine/core";
import { useFilters } from "../ui/useFilters";
import { type Permission, useStudy } from "./useStudy";

/** Sets the `site` filter. Someone with a single site has nothing to choose, and is shown nothing. */
export function SiteFilter({ needs }: { needs: Permission }) {
  const sites = useStudy().sitesWhere(needs);
  const filters = useFilters();
  return (
    sites.length > 1 && (
      <Select
        aria-label="Site"
        placeholder="All sites"
        clearable
        w={150}
        data={sites.map((site) => ({ value: site.id, label: site.name }))}
        value={filters.get("site") ?? null}
        onChange={(id) => filters.set("site", id)}
      />
    )
  );
}
