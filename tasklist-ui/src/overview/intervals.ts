import { DAY, formatDate } from "../ui/time";

interface Days {
  from: string;
  to: string;
}

const UNITS = [
  [1, "day"],
  [7, "week"],
  [31, "month"],
  [92, "quarter"],
] as const;

export function intervalUnit(interval: Days | undefined): string {
  const days = interval ? (Date.parse(interval.to) - Date.parse(interval.from)) / DAY + 1 : 7;
  return UNITS.find(([longest]) => days <= longest)?.[1] ?? "year";
}

/** Two short lines for an axis. The second is left out where it repeats that of the interval before. */
export function axisLabel(interval: Days, before?: Days): [string, string] {
  const lines = ({ from }: Days): [string, string] => {
    const [day = "", month = "", year = ""] = formatDate(from, "UTC").split(" ");
    const unit = intervalUnit(interval);
    if (unit === "day" || unit === "week") {
      return [day, month];
    }
    return unit === "year" ? [year, ""] : [month, year];
  };
  const [first, second] = lines(interval);
  return [first, before && lines(before)[1] === second ? "" : second];
}

export function describeInterval({ from, to }: Days): string {
  return from === to ? formatDate(from, "UTC") : `${formatDate(from, "UTC")} to ${formatDate(to, "UTC")}`;
}
