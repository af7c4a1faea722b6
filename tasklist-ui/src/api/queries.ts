import { notifications } from "@mantine/notifications";
import { MutationCache, QueryCache, QueryClient, useMutation } from "@tanstack/react-query";
import { hasStatus, Problem } from "./problem";

export const ME = ["me"];

const ASK_AGAIN_MS = 5_000;

/** The server or its database is away. The page says so at once, and fills by itself when they are back. */
function isPassing(error: unknown): boolean {
  return [0, 502, 503, 504].some((status) => hasStatus(error, status));
}

function noticeLapsedSignIn(error: unknown): void {
  if (hasStatus(error, 401)) {
    queryClient.setQueryData(ME, null);
  }
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeLapsedSignIn }),
  mutationCache: new MutationCache({ onError: noticeLapsedSignIn }),
  defaultOptions: {
    queries: {
      networkMode: "always",
      retry: (failures, error) => failures < 1 && error instanceof Problem && error.status === 0,
      refetchInterval: (query) => (isPassing(query.state.error) ? ASK_AGAIN_MS : false),
    },
    mutations: { networkMode: "always" },
  },
});

/**
 * One change can move windows, tasks and messages at once, so all that is on screen is read again. The rest is dropped,
 * or it would show its old rows for a moment on the next visit.
 */
export function readAgain(): Promise<void> {
  queryClient.removeQueries({ predicate: (query) => query.getObserversCount() === 0 });
  return queryClient.invalidateQueries();
}

interface ActionOptions<Result> {
  /** Announced when the change has been made. */
  done?: string | ((result: Result) => string);
  /** The caller shows `error` itself, so no notice is needed. */
  showsError?: boolean;
}

/** A change on the server, after which everything is read again. */
export function useAction<Input = void, Result = unknown>(
  run: (input: Input) => Promise<Result>,
  { done, showsError }: ActionOptions<Result> = {},
) {
  return useMutation({
    mutationFn: run,
    onSuccess: async (result) => {
      await readAgain();
      if (done) {
        notifications.show({ message: typeof done === "string" ? done : done(result) });
      }
    },
    onError: (error) => {
      if (!showsError) {
        notifications.show({ color: "red", message: error.message, autoClose: 10_000 });
        void readAgain();
      }
    },
  });
}
