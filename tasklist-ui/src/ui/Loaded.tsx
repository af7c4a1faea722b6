import { Skeleton, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { ProblemAlert } from "./ProblemAlert";

interface Props<T> {
  query: { data: T | undefined; error: unknown; refetch: () => unknown };
  children: (data: T) => ReactNode;
}

/** Shows a query's loading and error states. A failed refresh keeps what was shown, so no open form is lost. */
export function Loaded<T>({ query, children }: Props<T>) {
  return (
    <>
      <ProblemAlert error={query.error} onRetry={query.refetch} />
      {query.data !== undefined ? children(query.data) : !query.error && <Loading />}
    </>
  );
}

export function Loading() {
  return (
    <Stack p="md" role="status" aria-label="Loading">
      <Skeleton height={18} width="35%" />
      <Skeleton height={18} />
      <Skeleton height={18} width="80%" />
    </Stack>
  );
}
