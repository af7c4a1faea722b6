import { Group, Select, Stack, Title } from "@mantine/core";
import { lazy, Suspense, useCallback, useState } from "react";
import { api } from "../api/client";
import type { Release } from "../drafts/ReleaseTable";
import { useStudy } from "../study/useStudy";
import { Dialog } from "../ui/Dialog";
import { Loaded, Loading } from "../ui/Loaded";
import { type Comparison, Differences, FATES } from "./Differences";
import { mark } from "./marks";

const Diagram = lazy(() => import("./Diagram"));

/** Two versions, one above the other, with what differs marked on both. */
export function CompareDialog({ all, of, onClose }: { all: Release[]; of: Release; onClose: () => void }) {
  const { path } = useStudy();
  const [later, setLater] = useState(of);
  const [earlier, setEarlier] = useState(all[all.indexOf(of) + 1] ?? of);
  const comparison = api.useQuery("get", "/api/studies/{studyId}/schedules/{id}/comparison", {
    params: { path: { ...path, id: later.id }, query: { with: earlier.id } },
  });
  const picker = (label: string, chosen: Release, choose: (release: Release) => void) => (
    <Select
      label={label}
      w={130}
      allowDeselect={false}
      data={all.map((release) => ({ value: release.id, label: release.label }))}
      value={chosen.id}
      onChange={(id) => choose(all.find((release) => release.id === id) ?? chosen)}
    />
  );
  return (
    <Dialog size={1100} title="Compare two versions" onClose={onClose}>
      <Stack>
        <Group>
          {picker("From", earlier, setEarlier)}
          {picker("To", later, setLater)}
        </Group>
        <Loaded query={comparison}>
          {(found) => (
            <>
              <Side release={later} side="after" comparison={found} />
              <Side release={earlier} side="before" comparison={found} />
              <Differences of={found} />
            </>
          )}
        </Loaded>
      </Stack>
    </Dialog>
  );
}

function Side({ release, side, comparison }: { release: Release; side: "before" | "after"; comparison: Comparison }) {
  const params = { path: { ...useStudy().path, id: release.id } };
  const decorate = useCallback(
    (viewer: Parameters<typeof mark>[0]) => {
      const marks = comparison.differences.flatMap(({ fate, [side]: element, name }) =>
        // An arrow has no room for a word.
        element ? [{ element, ...FATES[fate], ...(name.includes(" → ") && { text: "" }) }] : [],
      );
      mark(viewer, marks);
    },
    [comparison, side],
  );
  return (
    <section aria-label={`Version ${release.label}`}>
      <Title order={3} mb={6}>
        Version {release.label}
      </Title>
      <Loaded query={api.useQuery("get", "/api/studies/{studyId}/schedules/{id}", { params })}>
        {({ diagram }) => (
          <Suspense fallback={<Loading />}>
            <Diagram xml={diagram} decorate={decorate} />
          </Suspense>
        )}
      </Loaded>
    </section>
  );
}
