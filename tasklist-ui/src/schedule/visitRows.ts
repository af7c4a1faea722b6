import { codeFor } from "../drafts/drafts";

export interface VisitRow {
  name: string;
  battery: string;
  day?: number;
  early?: number;
  late?: number;
}

/** A window that is as long after the day as before it. */
const EITHER_WAY = /^(±|\+\/?-)/;

/** Rows copied from a spreadsheet: name, day, days early, days late and battery. A row of headings is passed over. */
export function pastedRows(text: string, battery: (written: string) => string): VisitRow[] {
  const whole = (cell = "") => {
    const days = /^(?:d|day)?([-+]?\d+)(?:[.,]0)?(?:d|days?)?$/i.exec(cell.replaceAll(/\s/g, ""))?.[1];
    return days === undefined ? undefined : Number(days);
  };
  const size = (cell = "") => whole(cell.replace(EITHER_WAY, "").replace(/^-/, ""));
  return text
    .replaceAll("\u2212", "-")
    .replaceAll(/\u2013(?=\d)/g, "-")
    .split(/\r\n?|\n/)
    .map((line) => line.split("\t").map((cell) => cell.trim()))
    .filter(([name, day = ""], index) => name && (index > 0 || day === "" || /\d/.test(day)))
    .map(([name = "", day, early, late, written = ""]) => ({
      name,
      day: whole(day),
      early: size(early),
      late: size(late || (EITHER_WAY.test(early ?? "") ? early : "")),
      battery: battery(written),
    }));
}

/** One visit after another, by day. Missing one does not cost the next. */
export function templateOf(name: string, rows: VisitRow[]) {
  const codes: string[] = [];
  const events = rows
    .toSorted((one, other) => (one.day ?? 0) - (other.day ?? 0))
    .map((row) => {
      const previous = codes.at(-1);
      codes.push(codeFor(row.name, codes, "visit"));
      return {
        event_code: codes.at(-1),
        name: row.name,
        battery: row.battery,
        day_offset: row.day,
        window_before_days: row.early,
        window_after_days: row.late,
        ...(previous && { depends_on: previous, if_missed: "continue" }),
      };
    });
  return { name, events, reminder_config: { reminders: [{ offset_hours: 10 }] } };
}
