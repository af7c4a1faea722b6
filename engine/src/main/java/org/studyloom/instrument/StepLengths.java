package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** A rough guess at how long a battery takes, for telling participants what to expect. */
final class StepLengths {
    private static final int READING_SECONDS = 20;
    private static final int RESPONSE_MS = 800;
    /** Most people stop at about this length of sequence. */
    private static final int USUAL_SPAN = 7;

    private StepLengths() {}

    static int minutes(List<Step> steps) {
        return Math.max(1, (steps.stream().mapToInt(StepLengths::seconds).sum() + 59) / 60);
    }

    static int seconds(Step step) {
        if (step instanceof Step.Break pause) {
            return pause.seconds();
        }
        return READING_SECONDS + (step instanceof InstrumentStep instrument ? playing(instrument) : 0);
    }

    private static int playing(InstrumentStep step) {
        JsonNode given = step.parameters();
        if (given.has("estimated_s")) {
            return given.get("estimated_s").asInt();
        }
        int practice = given.path("practice_trials").asInt();
        int trials = given.path("trials").asInt() + practice;
        int pace = given.path("stimulus_ms").asInt() + given.path("gap_ms").asInt();
        int wait =
                (given.path("min_wait_ms").asInt() + given.path("max_wait_ms").asInt()) / 2;
        return switch (step.type()) {
            case "dsst" -> given.path("duration_s").asInt() + 3 * practice;
            case "cpt", "n_back" -> trials * pace / 1000;
            case "trail_making" -> READING_SECONDS + 5 * (given.path("circles").asInt() + practice);
            case "digit_span", "corsi" -> {
                int longest = Math.min(USUAL_SPAN, given.path("max_length").asInt());
                int parts = given.path("backward").asBoolean() ? 2 : 1;
                yield parts * longest * (longest + 1) * (pace + RESPONSE_MS) / 1000;
            }
            case CustomTask.TYPE -> 2 * CustomTask.of(step).screenCount();
            default -> trials * (wait + RESPONSE_MS) / 1000;
        };
    }
}
