import { Text } from "@mantine/core";
import { formatScore, type Instrument } from "./session";

const SHOWN = 3;

/** Each instrument's main scores, where there is room for little. */
export function KeyScores({ instruments }: { instruments: Instrument[] }) {
  const scored = instruments.filter(({ outcome }) => outcome === "finished");
  return (
    <>
      {scored.slice(0, SHOWN).map(({ key, name, scores }) => (
        <Text key={key} size="sm">
          <Text span inherit c="dimmed">
            {name}:
          </Text>{" "}
          {scores
            .filter(({ primary }) => primary)
            .map((score) => `${score.label} ${formatScore(score)}`)
            .join(", ")}
        </Text>
      ))}
      {scored.length > SHOWN && (
        <Text size="xs" c="dimmed">
          and {scored.length - SHOWN} more
        </Text>
      )}
    </>
  );
}
