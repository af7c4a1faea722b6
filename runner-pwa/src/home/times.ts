import { language, t } from "../texts/texts";

const startsDay = (instant: number, zone: string) => day(instant, zone) !== day(instant - 1, zone);

/** A window that closes at midnight is open "until the end of" the day before, not "until 00:00" of the next. */
export function closingText(closesAt: number, zone: string): string {
  return startsDay(closesAt, zone) ? t().openThrough(day(closesAt - 1, zone)) : t().openUntil(moment(closesAt, zone));
}

export function openingText(opensAt: number, zone: string): string {
  return t().opens(startsDay(opensAt, zone) ? day(opensAt, zone) : moment(opensAt, zone));
}

export function fullDate(instant: number, timeZone: string): string {
  return new Intl.DateTimeFormat(locale(), { timeZone, dateStyle: "long" }).format(instant);
}

const DAY: Intl.DateTimeFormatOptions = { weekday: "long", day: "numeric", month: "long" };

function day(instant: number, timeZone: string): string {
  return new Intl.DateTimeFormat(locale(), { ...DAY, timeZone }).format(instant);
}

/** The zone is named when the device is set to another. */
function moment(instant: number, timeZone: string): string {
  const time = { ...DAY, hour: "numeric", minute: "2-digit" } as const;
  const there = new Intl.DateTimeFormat(locale(), { ...time, timeZone }).format(instant);
  if (there === new Intl.DateTimeFormat(locale(), time).format(instant)) return there;
  return new Intl.DateTimeFormat(locale(), { ...time, timeZone, timeZoneName: "short" }).format(instant);
}

/** The device's own variety of the language, such as en-GB, where it has one. */
function locale(): string {
  return navigator.languages.find((tag) => tag.split("-")[0] === language()) ?? language();
}
