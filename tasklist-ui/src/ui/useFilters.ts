import { useSearchParams } from "react-router";

/** A list's filters and page, kept in the address so that reloading, going back and sharing a link all keep them. */
export function useFilters() {
  const [params, setParams] = useSearchParams();
  const write = (changes: Record<string, string | null>) => {
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries(changes)) {
      if (value) {
        next.set(name, value);
      } else {
        next.delete(name);
      }
    }
    setParams(next, { replace: true });
  };
  return {
    get: (name: string) => params.get(name) ?? undefined,
    /** The value if it is one of the keys, and otherwise nothing. */
    oneOf: <Key extends string>(name: string, keys: Record<Key, unknown>) =>
      (Object.keys(keys) as Key[]).find((key) => key === params.get(name)),
    /** Nothing unless it is `true` or `false`. */
    flag: (name: string) => [true, false].find((value) => String(value) === params.get(name)),
    pick: <Name extends string>(...names: Name[]) =>
      Object.fromEntries(names.map((name) => [name, params.get(name) ?? undefined])) as Record<
        Name,
        string | undefined
      >,
    setAll: (changes: Record<string, string | null>) => write({ ...changes, page: null }),
    /** A changed filter starts again from the first page. */
    set: (name: string, value: string | null) => write({ [name]: value, page: null }),
    /** For a parameter that does not filter, such as the open item. */
    put: (name: string, value: string | null) => write({ [name]: value }),
    page: Math.max(1, Math.trunc(Number(params.get("page"))) || 1),
    setPage: (page: number) => write({ page: page > 1 ? String(page) : null }),
  };
}
