import { useSearchParams } from "react-router";
import type { Schemas } from "../api/client";

export type Found = Schemas["MonitoringAuditSearchFound"];
export type Facets = Found["facets"];

const FILTERS = ["q", "action", "actor", "site_id", "participant", "from", "to"] as const;

export type Filter = Partial<Record<(typeof FILTERS)[number], string>>;

export function queryString(filter: Filter): string {
  return new URLSearchParams(FILTERS.flatMap((name) => (filter[name] ? [[name, filter[name]]] : []))).toString();
}

/** The search, kept in the address under the API's own names. The back button undoes each step but typing. */
export function useSearch() {
  const [params, setParams] = useSearchParams();
  const read = (from: URLSearchParams): Filter =>
    Object.fromEntries(FILTERS.flatMap((name) => (from.get(name) ? [[name, from.get(name)]] : [])));
  const filter = read(params);
  return {
    filter,
    before: Number(params.get("before")) || undefined,
    narrow: (changes: Filter) =>
      setParams(queryString({ ...read(new URLSearchParams(location.search)), ...changes }), {
        replace: "q" in changes,
      }),
    open: (search: string) => setParams(queryString(read(new URLSearchParams(search)))),
    turnTo: (before: number | undefined) => {
      setParams(queryString(filter) + (before ? `&before=${before}` : ""));
      scrollTo(0, 0);
    },
  };
}

export type Search = ReturnType<typeof useSearch>;
