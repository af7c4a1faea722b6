import { Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { api } from "../api/client";
import { ChainStatus } from "../inspection/ChainStatus";
import { useStudy } from "../study/useStudy";
import { PageHeader } from "../ui/PageHeader";
import { browserZone } from "../ui/time";
import { SavedSearches } from "./SavedSearches";
import { FAR_BEHIND, FOLLOWING, SearchPanel } from "./SearchPanel";
import { queryString, useSearch } from "./search";

export function AuditPage() {
  const study = useStudy();
  const search = useSearch();
  const query = { ...search.filter, before: search.before, timezone: browserZone };
  const found = api.useQuery("get", "/api/studies/{studyId}/audit", { params: { path: study.path, query } }, FOLLOWING);
  return (
    <>
      <PageHeader title="Audit trail" tags={<ChainStatus />} description="Who did what, when and why, newest first.">
        {!found.error && (found.data?.lag ?? 0) < FAR_BEHIND && (
          <Button
            component="a"
            href={`/api/studies/${study.id}/audit/export?${queryString(search.filter)}`}
            download
            variant="default"
            leftSection={<IconDownload size={16} aria-hidden />}
          >
            Export CSV
          </Button>
        )}
      </PageHeader>
      <SearchPanel search={search} found={found} siteName={(id) => study.site(id)?.name ?? "Another site"}>
        <SavedSearches search={search} />
      </SearchPanel>
    </>
  );
}

export function PlatformAuditPage() {
  const search = useSearch();
  const query = { ...search.filter, before: search.before, timezone: browserZone };
  const found = api.useQuery("get", "/api/audit", { params: { query } }, FOLLOWING);
  return (
    <>
      <PageHeader title="Platform trail" description="Sign-ins, accounts and all else that belongs to no study." />
      <SearchPanel search={search} found={found} />
    </>
  );
}
