package org.studyloom.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.studyloom.decision.DecisionFile;
import org.studyloom.platform.Json;
import org.studyloom.schedule.commands.LocalFiles;

/** Writes scripts from JSON in which single quotes stand for double ones. */
final class Scripts {
    static final Path STARTERS = Path.of("../processes/starters");

    private Scripts() {}

    static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    static Script of(String template, String choices) {
        return of(json(template), choices, Map.of());
    }

    static Script of(byte[] schedule, String choices, Map<String, LocalFiles.Found> decisions) {
        return Script.of(
                schedule,
                (wanted, warnings) -> decisions,
                List.of(),
                null,
                Json.read(choices.replace('\'', '"'), Choices.class));
    }

    /** The starter in which a baseline score under 25 leads to a clinician's call and a retest. */
    static Script scoreFollowUp(String choices, boolean decisionAtHand) throws IOException {
        byte[] dmn = Files.readAllBytes(STARTERS.resolve("score-follow-up.dmn"));
        return of(
                Files.readAllBytes(STARTERS.resolve("score-follow-up.bpmn")),
                choices,
                decisionAtHand
                        ? Map.of(
                                "follow_up",
                                new LocalFiles.Found(DecisionFile.read(dmn).top(), dmn))
                        : Map.of());
    }
}
