import { Alert, Button, Card, Group, Stack, Text } from "@mantine/core";
import { IconListSearch } from "@tabler/icons-react";
import { keepPreviousData } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Empty } from "../ui/Empty";
import { Loading } from "../ui/Loaded";
import { ProblemAlert } from "../ui/ProblemAlert";
import { SearchInput } from "../ui/SearchInput";
import { count } from "../ui/words";
import { EntryTable } from "./EntryTable";
import { FacetFilters } from "./FacetFilters";
import { Histogram } from "./Histogram";
import { type Found, queryString, type Search } from "./search";

/** A busy server is always a few entries behind, which is worth no more than a remark. Beyond this it refuses to export. */
export const FAR_BEHIND = 1000;

/** Asks again while the index is behind or down. */
export const FOLLOWING = {
  placeholderData: keepPreviousData,
  refetchInterval: ({ state }: { state: { data?: Found; error: unknown } }) =>
    state.error ? 10_000 : state.data?.lag ? 1_500 : false,
} as const;

interface Props {
  search: Search;
  found: { data: Found | undefined; error: unknown; refetch: () => unknown };
  siteName?: (id: string) => string;
  /** Shown beside the search field. */
  children?: ReactNode;
}

export function SearchPanel({ search, found, siteName, children }: Props) {
  const result = found.error ? undefined : found.data;
  return (
    <Stack>
      <Card>
        <Stack gap="sm">
          <Group gap="xs">
            <SearchInput
              label="Search the trail"
              placeholder={siteName ? "A participant's code, a name or any words" : "A name or any words"}
              flex="1 1 280px"
              maxLength={200}
              value={search.filter.q}
              onSearch={(q) => search.narrow({ q })}
            />
            {queryString(search.filter) && (
              <Button variant="subtle" onClick={() => search.open("")}>
                Clear search
              </Button>
            )}
            {children}
          </Group>
          <FacetFilters search={search} facets={result?.facets} siteName={siteName} />
          {result && <Histogram facets={result.facets} onChoose={search.narrow} />}
        </Stack>
      </Card>
      <ProblemAlert error={found.error} onRetry={found.refetch} />
      {result && result.lag >= FAR_BEHIND && (
        <Alert color="yellow">
          The index is {count(result.lag)} entries behind the trail, so this search may miss some. It is catching up.
        </Alert>
      )}
      {result ? (
        <Matches result={result} search={search} inStudy={siteName !== undefined} />
      ) : (
        !found.error && <Loading />
      )}
    </Stack>
  );
}

function Matches({ result, search, inStudy }: { result: Found; search: Search; inStudy: boolean }) {
  const { next_before: older, total, lag } = result;
  return (
    <Card padding={0}>
      <Text size="sm" c="dimmed" px="md" pt="md" role="status">
        {count(total)} {total === 1 ? "entry" : "entries"}
        {lag > 0 && ". The newest entries are still being indexed, and will appear by themselves."}
      </Text>
      {total === 0 ? (
        <Empty title="No entry matches" icon={IconListSearch}>
          Every word must occur in the entry. Try fewer words or filters.
        </Empty>
      ) : (
        <EntryTable entries={result.items} withParticipant={inStudy} />
      )}
      {(older || search.before) && (
        <Group justify="flex-end" p="md" gap="xs">
          <Button variant="default" size="xs" disabled={!search.before} onClick={() => search.turnTo(undefined)}>
            Newest entries
          </Button>
          <Button variant="default" size="xs" disabled={!older} onClick={() => search.turnTo(older ?? undefined)}>
            Older entries
          </Button>
        </Group>
      )}
    </Card>
  );
}
