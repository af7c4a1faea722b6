import { formatTime } from "./time";

/** An instant with its zone: the participant's where it is about one, and otherwise the browser's. */
export function Timestamp({ at, zone }: { at: string; zone?: string }) {
  return (
    <time dateTime={at} style={{ whiteSpace: "nowrap" }}>
      {formatTime(at, zone)}
    </time>
  );
}
