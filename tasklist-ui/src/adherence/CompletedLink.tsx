import { useRowsUrl } from "../overview/figure";
import { TextLink } from "../ui/TextLink";
import { count } from "../ui/words";
import type { Adherence } from "./AdherenceBar";

/** The address of the windows that an adherence figure is counted from. */
export function useCountedUrl(): (filter: Record<string, string>) => string {
  const url = useRowsUrl();
  return (filter) => url({ list: "windows", filter: { show: "offered", counted: "true", ...filter } });
}

/** "3 of 4", leading to those four windows. Without a filter that can pick them out, it is plain text. */
export function CompletedLink({ adherence, filter }: { adherence: Adherence; filter: Record<string, string> | null }) {
  const url = useCountedUrl();
  const words = `${count(adherence.compliant)} of ${count(adherence.offered)}`;
  return filter ? (
    <TextLink to={url(filter)} className="figure-link">
      {words}
    </TextLink>
  ) : (
    words
  );
}
