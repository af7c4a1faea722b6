import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { hasStatus } from "../api/problem";
import { demoTime } from "./demoApi";

/** The demo's clock, or null on a real server, which has no such route. */
export function useDemo() {
  return useQuery({
    queryKey: ["demo"],
    queryFn: () =>
      demoTime().then(
        (demo) => ({ ...demo, aheadMs: Date.parse(demo.now) - Date.now() }),
        (error) => (hasStatus(error, 404) ? null : Promise.reject(error)),
      ),
    staleTime: (query) => (query.state.data === null ? "static" : 5_000),
  }).data;
}

/** The study's present, in milliseconds: the demo's clock may be ahead of the browser's. */
export function useNow(): number {
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick((ticks) => ticks + 1), 15_000);
    return () => clearInterval(timer);
  }, []);
  return Date.now() + (useDemo()?.aheadMs ?? 0);
}
