import { useFilters } from "./useFilters";

export interface Sorting<Key extends string = string> {
  sort: Key;
  order: "asc" | "desc";
  /** Sorts by the key, or turns the order round if it is sorted by that already. */
  toggle(key: Key): void;
}

/** A list's order, kept in the address. Each key is given with the way that it sorts at first. */
export function useSorting<Key extends string>(keys: Record<Key, Sorting["order"]>, usual: NoInfer<Key>): Sorting<Key> {
  const filters = useFilters();
  const sort = filters.oneOf("sort", keys) ?? usual;
  const order = filters.oneOf("order", { asc: true, desc: true }) ?? keys[sort];
  const reversed = order === "asc" ? "desc" : "asc";
  return { sort, order, toggle: (key) => filters.setAll({ sort: key, order: key === sort ? reversed : keys[key] }) };
}
