import type { Schemas } from "../api/client";
import { count } from "../ui/words";
import "./adherence.css";

export type Adherence = Schemas["ScheduleAdherence"];

export function percent({ adherence_percent }: Adherence): string {
  return adherence_percent == null ? "–" : `${adherence_percent}%`;
}

export function describeAdherence({ compliant, noncompliant, unknown, offered }: Adherence): string {
  return offered === 0
    ? "Nothing offered yet"
    : `${count(compliant)} completed · ${count(noncompliant)} missed · ${count(unknown)} open`;
}

/** Completed is solid, missed is hatched and open is pale. */
export function AdherenceBar({ adherence }: { adherence: Adherence }) {
  return (
    <div
      className="adherence-bar"
      role="img"
      aria-label={describeAdherence(adherence)}
      title={describeAdherence(adherence)}
    >
      {(["compliant", "noncompliant", "unknown"] as const).map((part) => (
        <span key={part} data-part={part} style={{ flexGrow: adherence[part] }} />
      ))}
    </div>
  );
}
