const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const browserZone = Intl.DateTimeFormat().resolvedOptions().timeZone;

type Moment = string | number;

const formats = new Map<string, Intl.DateTimeFormat>();

function format(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = locale + JSON.stringify(options);
  const known = formats.get(key) ?? new Intl.DateTimeFormat(locale, options);
  formats.set(key, known);
  return known;
}

function part(moment: Moment, locale: string, type: string, options: Intl.DateTimeFormatOptions): string {
  return (
    format(locale, options)
      .formatToParts(new Date(moment))
      .find((found) => found.type === type)?.value ?? ""
  );
}

/** "EST" or "CET" where English has an abbreviation, and otherwise an offset such as "GMT+5:30". */
export function zoneName(moment: Moment, timeZone: string): string {
  const american = part(moment, "en-US", "timeZoneName", { timeZone, timeZoneName: "short" });
  return american.startsWith("GMT")
    ? part(moment, "en-GB", "timeZoneName", { timeZone, timeZoneName: "short" })
    : american;
}

/** "4 Jan 2027". A plain date is given with the zone UTC. */
export function formatDate(moment: Moment, timeZone: string): string {
  return format("en-GB", { timeZone, day: "numeric", month: "short", year: "numeric" }).format(new Date(moment));
}

/** "09:00". */
export function formatClock(moment: Moment, timeZone: string): string {
  return wallTime(moment, timeZone).slice(11);
}

/** "4 Jan 2027, 09:00 EST". */
export function formatTime(moment: Moment, timeZone: string = browserZone): string {
  return `${formatDate(moment, timeZone)}, ${formatClock(moment, timeZone)} ${zoneName(moment, timeZone)}`;
}

/** What a clock in the zone shows, as a `datetime-local` input holds it: "2027-01-04T09:00". */
export function wallTime(moment: Moment, timeZone: string): string {
  return format("sv-SE", { timeZone, dateStyle: "short", timeStyle: "short" })
    .format(new Date(moment))
    .replace(" ", "T");
}

/** The date in the zone: "2027-01-04". */
export function localDate(moment: Moment, timeZone: string): string {
  return wallTime(moment, timeZone).slice(0, 10);
}

/**
 * The instant at which a clock in the zone shows a wall time. As on the server, a skipped time moves later by the gap
 * and a repeated time means its first occurrence.
 */
export function instantAt(wall: string, timeZone: string): string {
  const asUtc = Date.parse(`${wall}Z`);
  const withOffsetAt = (moment: number) => asUtc - (Date.parse(`${wallTime(moment, timeZone)}Z`) - moment);
  const [before, after] = [withOffsetAt(asUtc - DAY), withOffsetAt(asUtc + DAY)];
  return new Date([before, after].find((moment) => wallTime(moment, timeZone) === wall) ?? before).toISOString();
}

/** "in 3 hours", "2 days ago". */
export function fromNow(moment: Moment, now: number): string {
  const gap = new Date(moment).getTime() - now;
  const words = new Intl.RelativeTimeFormat("en");
  if (Math.abs(gap) < MINUTE) {
    return "just now";
  }
  if (Math.abs(gap) < HOUR) {
    return words.format(Math.trunc(gap / MINUTE), "minute");
  }
  return Math.abs(gap) < 2 * DAY
    ? words.format(Math.round(gap / HOUR), "hour")
    : words.format(Math.round(gap / DAY), "day");
}

/** "2 min 30 s", "3 h 0 min". */
export function formatDuration(ms: number): string {
  const seconds = Math.round(Math.abs(ms) / 1000);
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) {
    return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  }
  return minutes > 0 ? `${minutes} min ${seconds % 60} s` : `${seconds} s`;
}
