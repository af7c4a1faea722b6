package org.studyloom.schedule.versions;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;

/** A schedule to start from, shipped in {@code processes/starters}, with the DMN file that it needs, if any. */
record Starter(
        String name,
        String description,
        TextFile schedule,
        @Nullable TextFile decision) {

    record TextFile(String name, String text) {}

    static List<Starter> all() {
        return List.of(
                new Starter(
                        "Clinic trial",
                        "Visits timed from the first dose, with an extra check for all but the control arm.",
                        file("clinic-trial.bpmn"),
                        null),
                new Starter(
                        "Diary bursts",
                        "Three prompts a day, one at a random time, for a week in each of three months.",
                        file("diary-bursts.bpmn"),
                        null),
                new Starter(
                        "Score-triggered follow-up",
                        "A decision on the baseline score adds a clinician's call and a retest.",
                        file("score-follow-up.bpmn"),
                        file("score-follow-up.dmn")));
    }

    private static TextFile file(String name) {
        try {
            return new TextFile(
                    name,
                    new ClassPathResource("processes/starters/" + name).getContentAsString(StandardCharsets.UTF_8));
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }
}
