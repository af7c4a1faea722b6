import { useRowsUrl } from "../overview/figure";
import { TextLink } from "../ui/TextLink";
import { count } from "../ui/words";
import type { Adherence } from "./AdherenceBar";

/** The address of the windows that an adherence figure is counted from. */
export function useCountedUrl(): (filter: Record<string, string>) => string {
  const url = useRowsUrl();
  return (filter) => url({ list: "windows", filter: { show: "offered", counted: "true", ...filter } });
}

/** "3 of 4", leading to those four windows. */
export function CompletedLink({ adherence, filter }: { adherence: Adherence; filter: Record<string, string> }) {
  return (
    <TextLink to={useCountedUrl()(filter)} className="figure-link">
      {count(adherence.compliant)} of {count(adherence.offered)}
    </TextLink>
  );
}
