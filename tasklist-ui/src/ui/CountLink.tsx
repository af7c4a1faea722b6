import type { ReactNode } from "react";
import { TextLink } from "./TextLink";
import { count } from "./words";

interface Props {
  value: number;
  /** The rows that it counts. */
  to: string;
  /** What is counted, for those who meet the link apart from its table. */
  label: string;
  /** Shown in place of the number. */
  children?: ReactNode;
}

export function CountLink({ value, to, label, children }: Props) {
  return (
    <TextLink
      to={to}
      className="figure-link"
      c={value === 0 ? "dimmed" : undefined}
      aria-label={children ? undefined : `${count(value)} ${label}`}
    >
      {children ?? count(value)}
    </TextLink>
  );
}
