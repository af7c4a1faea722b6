import { Group, Text } from "@mantine/core";
import { type KeyboardEvent, useState } from "react";
import { browserZone, formatDate, formatTime } from "../ui/time";
import { count } from "../ui/words";
import type { Facets, Filter } from "./search";
import "./audit.css";

const UNITS: Record<string, string> = { m: "minute", h: "hour", d: "day", M: "month", y: "year" };
const KEYS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** When the matches happened. A bar narrows the search to its period; Tab stops once, and the arrow keys go along. */
export function Histogram({ facets, onChoose }: { facets: Facets; onChoose: (period: Filter) => void }) {
  const { periods, period_length: length } = facets;
  const [focused, setFocused] = useState(0);
  const [first, last] = [periods[0], periods.at(-1)];
  if (!first || !last || first === last) {
    return null;
  }
  const highest = Math.max(...periods.map((period) => period.count));
  const size = Number.parseInt(length, 10);
  const unit = UNITS[length.slice(-1)] ?? "period";
  const when = (at: string) => (/[mh]$/.test(length) ? formatTime(at) : formatDate(at, browserZone));
  const move = (event: KeyboardEvent<HTMLElement>, place: number) => {
    const next = event.currentTarget.parentElement?.children[place + (KEYS[event.key] ?? 0)];
    (next as HTMLElement | undefined)?.focus();
  };
  return (
    <div>
      <div className="histogram" role="toolbar" aria-label="Entries over time">
        {periods.map(({ from, count: entries }, place) => {
          const words = `From ${when(from)}: ${count(entries)} ${entries === 1 ? "entry" : "entries"}`;
          const to = periods[place + 1]?.from;
          return (
            <button
              key={from}
              type="button"
              aria-label={words}
              title={words}
              tabIndex={place === Math.min(focused, periods.length - 1) ? 0 : -1}
              onFocus={() => setFocused(place)}
              onKeyDown={(event) => move(event, place)}
              onClick={() => onChoose({ ...(place > 0 && { from }), ...(to && { to }) })}
            >
              <span style={{ height: entries ? `max(2px, ${(100 * entries) / highest}%)` : 0 }} />
            </button>
          );
        })}
      </div>
      <Group justify="space-between" c="dimmed" gap="xs">
        <Text size="xs">{when(first.from)}</Text>
        <Text size="xs">
          Each bar is {size === 1 ? `one ${unit}` : `${size} ${unit}s`}; the highest has {count(highest)}
        </Text>
        <Text size="xs">{when(last.from)}</Text>
      </Group>
    </div>
  );
}
