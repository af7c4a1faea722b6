package org.studyloom.instrument;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;

/** A study's own task as it is published: data only, with every variable filled in and every file named by hash. */
@JsonIgnoreProperties({"task_version", "task_sha256"})
public record CustomTask(
        String code,
        LocalisedText name,
        LocalisedText instructions,
        int minRtMs,
        List<Sequence> practice,
        List<Sequence> timeline,
        List<Asset> assets) {

    public static final String TYPE = "custom";

    /** @param rounds the screens for each set of timeline variables; shuffling moves whole rounds */
    public record Sequence(List<List<Screen>> rounds, boolean randomizeOrder, int repetitions) {
        int screenCount() {
            return repetitions * rounds.stream().mapToInt(List::size).sum();
        }
    }

    /**
     * One jsPsych trial.
     *
     * @param id what its trials record as their stimulus
     * @param text the stimulus of a text screen, or the description of an image
     * @param asset the hash of an image or a sound
     * @param correct the right choice, from 0; a screen without one is recorded but not scored
     */
    public record Screen(
            String id,
            String type,
            @Nullable LocalisedText text,
            @Nullable String asset,
            @Nullable LocalisedText prompt,
            List<LocalisedText> choices,
            List<String> keys,
            @Nullable Integer correct,
            @Nullable Integer stimulusDuration,
            @Nullable Integer trialDuration,
            int postTrialGap) {}

    /** The task that a step of type {@link #TYPE} carries as its parameters. */
    static CustomTask of(InstrumentStep step) {
        return of(step.parameters());
    }

    public static CustomTask of(JsonNode parameters) {
        return Json.MAPPER.convertValue(parameters, CustomTask.class);
    }

    int screenCount() {
        return Stream.concat(practice.stream(), timeline.stream())
                .mapToInt(Sequence::screenCount)
                .sum();
    }
}
