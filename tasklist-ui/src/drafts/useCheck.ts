import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { Draft } from "./OpenDraft";

const QUIET_MS = 350;

/** The server's verdict on a draft, asked again after each pause. It stays in view until the next one arrives. */
export function useCheck<Verdict>({ path, content }: Draft, check: (file: Blob) => Promise<Verdict>) {
  const [settled] = useDebouncedValue(content, QUIET_MS);
  const query = useQuery({
    queryKey: ["draft-check", path, settled],
    queryFn: async () => ({ verdict: await check(new Blob([settled])), content: settled }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return {
    verdict: query.data?.verdict,
    /** What the verdict is about. */
    checked: query.data?.content,
    upToDate: query.data?.content === content,
    error: query.error,
    retry: query.refetch,
  };
}
