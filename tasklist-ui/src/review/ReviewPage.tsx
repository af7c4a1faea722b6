import { Card, Group, SegmentedControl, Select } from "@mantine/core";
import { RequestList } from "../signatures/RequestList";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { PageHeader } from "../ui/PageHeader";
import { useFilters } from "../ui/useFilters";
import { inWords } from "../ui/words";
import { QueryList } from "./QueryList";
import type { Query } from "./QueryThread";

export function ReviewPage() {
  const { can } = useStudy();
  const filters = useFilters();
  const signs = can("sign") || can("verify_consent");
  const view = filters.get("view") ?? (can("sign") ? "mine" : "queries");
  const status = filters.get("status") as Query["status"] | undefined;
  return (
    <>
      <PageHeader title="Review" description="Queries on the data, and the records that are signed or are to be." />
      <Group gap="xs" mb="md">
        <SegmentedControl
          aria-label="What to show"
          color="loom"
          bg="white"
          bd="1px solid gray.4"
          data={[
            { value: "queries", label: "Queries" },
            ...(signs ? [{ value: "mine", label: "For me to sign" }] : []),
            { value: "signatures", label: "All signatures" },
          ]}
          value={view}
          onChange={(value) => filters.set("view", value)}
        />
        {view === "queries" && (
          <>
            <Select
              aria-label="State"
              placeholder="Any state"
              clearable
              w={170}
              data={["open", "answered", "closed"].map((value) => ({ value, label: inWords(value) }))}
              value={status ?? null}
              onChange={(value) => filters.set("status", value)}
            />
            <SiteFilter needs="view_data" />
          </>
        )}
      </Group>
      {view === "queries" ? (
        <Card p={0}>
          <QueryList filter={{ status, site_id: filters.get("site") }} />
        </Card>
      ) : (
        <RequestList mine={view === "mine"} />
      )}
    </>
  );
}
