import { environmentManager, QueryObserver } from "@tanstack/react-query";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Problem } from "./problem";
import { ME, queryClient } from "./queries";

beforeEach(() => {
  vi.useFakeTimers();
  // Without a window, the library would set no timers.
  environmentManager.setIsServer(() => false);
  queryClient.setQueryData(ME, { username: "coordinator" });
});

afterEach(() => {
  queryClient.clear();
  vi.useRealTimers();
});

function watch(status: number) {
  const queryFn = vi.fn().mockRejectedValueOnce(new Problem(status, "No")).mockResolvedValue("tasks");
  const page = new QueryObserver(queryClient, { queryKey: ["tasks"], queryFn });
  page.subscribe(() => undefined);
  return { page, queryFn };
}

test("a page that met an outage says so, fills by itself afterwards, and signs nobody out", async () => {
  const { page, queryFn } = watch(503);
  await vi.advanceTimersByTimeAsync(1);
  expect(page.getCurrentResult().error).toMatchObject({ status: 503 });

  await vi.advanceTimersByTimeAsync(60_000);
  expect(page.getCurrentResult().data).toBe("tasks");
  expect(queryFn).toHaveBeenCalledTimes(2);
  expect(queryClient.getQueryData(ME)).not.toBeNull();
});

test("a refusal is not asked again", async () => {
  const { queryFn } = watch(403);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(queryFn).toHaveBeenCalledTimes(1);
});
