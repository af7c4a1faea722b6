import { notifications } from "@mantine/notifications";
import { MutationCache, QueryCache, QueryClient, useMutation } from "@tanstack/react-query";
import { hasStatus, Problem } from "./problem";

export const ME = ["me"];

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
    },
    mutations: { networkMode: "always" },
  },
});

interface ActionOptions<Result> {
  /** Announced when the change has been made. */
  done?: string | ((result: Result) => string);
  /** The caller shows `error` itself, so no notice is needed. */
  showsError?: boolean;
}

/** A change on the server. One change can move windows, tasks and messages at once, so everything is read again. */
export function useAction<Input = void, Result = unknown>(
  run: (input: Input) => Promise<Result>,
  { done, showsError }: ActionOptions<Result> = {},
) {
  return useMutation({
    mutationFn: run,
    onSuccess: async (result) => {
      await queryClient.invalidateQueries();
      if (done) {
        notifications.show({ message: typeof done === "string" ? done : done(result) });
      }
    },
    onError: (error) => {
      if (!showsError) {
        notifications.show({ color: "red", message: error.message, autoClose: 10_000 });
        void queryClient.invalidateQueries();
      }
    },
  });
}
