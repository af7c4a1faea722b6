import { SimpleGrid, Stack } from "@mantine/core";
import { api } from "../api/client";
import { Loaded } from "../ui/Loaded";
import { PageHeader } from "../ui/PageHeader";
import { Channels } from "./Channels";
import { FailedJobs } from "./FailedJobs";
import { REFRESH_MS } from "./health";
import { SearchIndex } from "./SearchIndex";
import { Timers } from "./Timers";

export function OperationsPage() {
  const health = api.useQuery("get", "/api/operations", {}, { refetchInterval: REFRESH_MS });
  return (
    <>
      <PageHeader
        title="Operations"
        description="How the server is keeping up, over all studies. This page refreshes itself."
      />
      <Stack>
        <FailedJobs />
        <Loaded query={health}>
          {({ timers, index, channels }) => (
            <>
              <SimpleGrid cols={{ base: 1, sm: 2 }}>
                <Timers timers={timers} />
                <SearchIndex index={index} />
              </SimpleGrid>
              <Channels channels={channels} />
            </>
          )}
        </Loaded>
      </Stack>
    </>
  );
}
