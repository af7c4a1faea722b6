package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/** Reads a declarative jsPsych timeline. Only the keys read here exist, so it can carry no script. */
final class CustomTaskFile {
    private static final int MAX_SCREENS = 2000;

    private final ScreenReader screens;
    private int screenCount;

    private CustomTaskFile(Function<String, Optional<Asset>> files) {
        screens = new ScreenReader(files);
    }

    /** @param files finds an uploaded image or sound by its name */
    static CustomTask read(JsonNode document, Function<String, Optional<Asset>> files) {
        return new CustomTaskFile(files).task(JsonFields.of(document));
    }

    private CustomTask task(JsonFields file) {
        CustomTask task = new CustomTask(
                file.code("code"),
                file.localised("name", 120),
                file.localised("instructions", 400),
                file.number("min_rt_ms", 0, 1000, 150),
                timeline(file, "practice", 0),
                timeline(file, "timeline", 1),
                screens.assets());
        file.refuseOtherKeys();
        file.refuseIfFaulty();
        if (task.timeline().stream()
                .flatMap(sequence -> sequence.rounds().stream())
                .flatMap(List::stream)
                .allMatch(screen -> screen.correct() == null)) {
            throw Refusal.invalid("timeline", "No screen says which choice is correct, so there is nothing to score.");
        }
        return task;
    }

    private List<CustomTask.Sequence> timeline(JsonFields file, String key, int least) {
        List<CustomTask.Sequence> sequences = new ArrayList<>();
        for (JsonFields node : file.objects(key, least, MAX_SCREENS)) {
            sequences.add(sequence(node, String.valueOf(sequences.size() + 1)));
        }
        return sequences;
    }

    private CustomTask.Sequence sequence(JsonFields node, String id) {
        if (!node.has("timeline")) {
            count(node, 1);
            return new CustomTask.Sequence(
                    List.of(List.of(screens.read(filled(node, node.with(MissingNode.getInstance())), id))), false, 1);
        }
        List<JsonFields> templates = node.objects("timeline", 1, 20);
        List<JsonFields> rows = node.has("timeline_variables")
                ? node.objects("timeline_variables", 1, MAX_SCREENS)
                : List.of(node.with(MissingNode.getInstance()));
        int repetitions = node.number("repetitions", 1, 100, 1);
        boolean randomizeOrder = node.flag("randomize_order", false);
        node.refuseOtherKeys();
        count(node, templates.size() * rows.size() * repetitions);

        List<List<CustomTask.Screen>> rounds = new ArrayList<>();
        for (JsonFields row : rows) {
            List<CustomTask.Screen> round = new ArrayList<>();
            for (JsonFields template : templates) {
                round.add(
                        screens.read(filled(template, row), id + "." + (rounds.size() + 1) + "." + (round.size() + 1)));
            }
            rounds.add(round);
        }
        return new CustomTask.Sequence(rounds, randomizeOrder, repetitions);
    }

    /** The screen with each value of the form {@code {"variable": "name"}} taken from the row. */
    private static JsonFields filled(JsonFields template, JsonFields row) {
        ObjectNode screen = Json.MAPPER.createObjectNode();
        for (var field : template.node().properties()) {
            JsonNode reference = field.getValue().path("variable");
            String name = reference.asText();
            if (reference.isTextual() && !row.node().has(name)) {
                row.fault(
                        name,
                        "A screen uses the variable \"" + name + "\", but timeline_variables does not give it here.");
            }
            screen.set(field.getKey(), reference.isTextual() ? row.node().get(name) : field.getValue());
        }
        return template.with(screen);
    }

    /** Refuses at once, before a small file can unfold into a huge task. */
    private void count(JsonFields node, int more) {
        screenCount += more;
        if (screenCount > MAX_SCREENS) {
            node.fault(
                    "timeline", "A task may show " + MAX_SCREENS + " screens at most, with practice and repetitions.");
            node.refuseIfFaulty();
        }
    }
}
