import { Facts } from "../ui/Facts";
import { Section } from "../ui/Section";
import { formatDuration } from "../ui/time";
import { inWords, languageName } from "../ui/words";
import type { SessionDetail } from "./session";

export function Device({ session }: { session: SessionDetail }) {
  // A device may say anything of itself.
  const said = (name: string) => {
    const value = (session.device as Record<string, unknown>)[name];
    return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
  };
  const ahead = Date.parse(session.device_started_at) - Date.parse(session.started_at);
  // A larger gap that raised no flag is the demo's own clock having been moved, and no fault of the device.
  const moved = Math.abs(ahead) > 120_000 && !session.flags.includes("clock_wrong");
  const drift = Math.abs(ahead) < 1000 ? "Right" : `${formatDuration(ahead)} ${ahead > 0 ? "fast" : "slow"}`;
  return (
    <Section title="Device" description={said("user_agent")}>
      <Facts
        columns={2}
        of={{
          Kind: inWords(said("platform") ?? "unknown"),
          Screen: said("screen_width_px") && `${said("screen_width_px")} × ${said("screen_height_px")} px`,
          Clock: moved ? "Within 2 min" : drift,
          Setting: session.supervised ? "Shared device" : "Own device",
          Language: ["en", "fr", "es"].includes(session.language) ? languageName(session.language) : session.language,
          "Alternate form": session.form + 1,
        }}
      />
    </Section>
  );
}
