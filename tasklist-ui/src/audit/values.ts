import { formatDate, formatTime } from "../ui/time";
import { inWords } from "../ui/words";

const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:[\d.]+)?Z$/;
/** Stands in the trail for a value that identifies a participant. */
const DIGEST = /^digest:[0-9a-f]{64}$/;
const DATE = /^\d{4}-\d\d-\d\d$/;

/** A value from an audit entry, which may have any shape, in words. */
export function describeValue(value: unknown, zone?: string): string {
  if (value == null || value === "") {
    return "–";
  }
  if (typeof value === "boolean") {
    return value ? "Yes" : "No";
  }
  if (Array.isArray(value)) {
    return value.map((item) => describeValue(item, zone)).join(", ") || "None";
  }
  if (typeof value === "object") {
    return Object.entries(value)
      .map(([key, item]) => `${inWords(key)}: ${describeValue(item, zone)}`)
      .join("; ");
  }
  const text = String(value);
  if (DIGEST.test(text)) {
    return "Protected";
  }
  if (Number.isNaN(Date.parse(text))) {
    return text;
  }
  if (DATE.test(text)) {
    return formatDate(text, "UTC");
  }
  return INSTANT.test(text) ? formatTime(text, zone) : text;
}
