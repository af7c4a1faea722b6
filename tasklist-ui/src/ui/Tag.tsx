import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";

export type Tone = "neutral" | "good" | "info" | "warning" | "bad";

/** A state in a word or two. The words carry the meaning; the tone only helps the eye. */
export function Tag({ tone = "neutral", icon: Mark, children }: { tone?: Tone; icon?: Icon; children: ReactNode }) {
  return (
    <span className="tag" data-tone={tone}>
      {Mark && <Mark size={13} stroke={2.5} aria-hidden />}
      {children}
    </span>
  );
}
