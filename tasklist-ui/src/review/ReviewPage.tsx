import { Card, Group } from "@mantine/core";
import { RequestList } from "../signatures/RequestList";
import { SiteFilter } from "../study/SiteFilter";
import { useStudy } from "../study/useStudy";
import { ChoiceFilter } from "../ui/Filters";
import { PageHeader } from "../ui/PageHeader";
import { useFilters } from "../ui/useFilters";
import { ViewSwitch } from "../ui/ViewSwitch";
import { QueryList } from "./QueryList";
import type { Query } from "./QueryThread";

const STATES: Record<Query["status"], string> = { open: "Open", answered: "Answered", closed: "Closed" };

export function ReviewPage() {
  const { can } = useStudy();
  const filters = useFilters();
  const signs = can("sign") || can("verify_consent");
  const view = filters.get("view") ?? (can("sign") ? "mine" : "queries");
  const status = filters.oneOf("status", STATES);
  return (
    <>
      <PageHeader title="Review" description="Queries on the data, and the records that are signed or are to be." />
      <Group gap="xs" mb="md">
        <ViewSwitch
          label="What to show"
          views={{ queries: "Queries", mine: signs && "For me to sign", signatures: "All signatures" }}
          value={view}
          onChange={(value) => filters.set("view", value)}
        />
        {view === "queries" && (
          <>
            <ChoiceFilter name="status" label="State" any="Any state" width={170} choices={STATES} />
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
