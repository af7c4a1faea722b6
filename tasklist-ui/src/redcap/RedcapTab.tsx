import { Stack } from "@mantine/core";
import { WHOLE_LIST } from "../api/allPages";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Loaded } from "../ui/Loaded";
import { useFilters } from "../ui/useFilters";
import { Connections } from "./Connections";
import { MappingEditor } from "./MappingEditor";
import { MappingList } from "./MappingList";

/** `?mapping=` opens the editor, for a mapping's id or for `new`. */
export function RedcapTab() {
  const params = { path: useStudy().path };
  const filters = useFilters();
  const connections = api.useQuery("get", "/api/studies/{studyId}/redcap/connections", { params });
  const mappings = api.useQuery("get", "/api/studies/{studyId}/redcap/mappings", { params });
  const batteries = api.useQuery("get", "/api/studies/{studyId}/batteries", {
    params: { ...params, query: WHOLE_LIST },
  });
  const open = filters.get("mapping");
  const data = connections.data &&
    mappings.data &&
    batteries.data && { connections: connections.data, mappings: mappings.data, batteries: batteries.data.items };
  const queries = [connections, mappings, batteries];
  const all = {
    data,
    error: queries.find((query) => query.error)?.error,
    refetch: () => queries.map((query) => query.refetch()),
  };
  return (
    <Loaded query={all}>
      {(loaded) =>
        open && loaded.connections.length > 0 ? (
          <MappingEditor
            key={open}
            stored={loaded.mappings.find(({ id }) => id === open)}
            connections={loaded.connections}
            batteries={loaded.batteries}
            onClose={() => filters.put("mapping", null)}
          />
        ) : (
          <Stack gap="lg">
            <Connections connections={loaded.connections} />
            <MappingList
              mappings={loaded.mappings}
              batteries={loaded.batteries}
              connected={loaded.connections.length > 0}
              onOpen={(id) => filters.put("mapping", id)}
            />
          </Stack>
        )
      }
    </Loaded>
  );
}
