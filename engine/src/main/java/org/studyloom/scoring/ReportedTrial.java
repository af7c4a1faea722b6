package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A test trial as the device sent it. */
record ReportedTrial(
        String block,
        int index,
        String stimulus,
        @Nullable String response,
        @Nullable Boolean correct,
        double onsetMs,
        @Nullable Double responseMs,
        double endedMs,
        int frames,
        int droppedFrames,
        boolean focusLost) {

    /** No block lasts a week; the bound keeps sums of times far from overflow. */
    private static final double LONGEST_MS = 7 * 24 * 3600 * 1000.0;

    /** Empty unless the trial has a place, an onset, and a response with its time or neither. */
    static Optional<ReportedTrial> read(JsonNode trial) {
        boolean responded = trial.hasNonNull("response");
        boolean readable = trial.path("phase").asText().equals("test")
                && trial.path("block").isTextual()
                && trial.path("index").isIntegralNumber()
                && trial.path("index").canConvertToInt()
                && isTime(trial.path("onset_ms"))
                && (responded
                        ? trial.path("response").isTextual() && isTime(trial.path("response_ms"))
                        : !trial.hasNonNull("response_ms"));
        if (!readable) {
            return Optional.empty();
        }
        return Optional.of(new ReportedTrial(
                trial.path("block").asText(),
                trial.path("index").asInt(),
                trial.path("stimulus").asText(),
                responded ? trial.path("response").asText() : null,
                trial.path("correct").isBoolean() ? trial.path("correct").asBoolean() : null,
                trial.path("onset_ms").asDouble(),
                responded ? trial.path("response_ms").asDouble() : null,
                trial.path("ended_ms").asDouble(),
                Math.max(0, trial.path("frames").asInt()),
                Math.max(0, trial.path("dropped_frames").asInt()),
                trial.path("focus_lost").asBoolean()));
    }

    private static boolean isTime(JsonNode value) {
        return value.isNumber() && value.asDouble() >= 0 && value.asDouble() < LONGEST_MS;
    }
}
