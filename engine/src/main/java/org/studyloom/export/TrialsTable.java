package org.studyloom.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.SessionEvent;
import org.studyloom.session.SessionEvents;

/** One row for each trial as the device reported it, practice and interrupted attempts included. */
final class TrialsTable {
    private static final List<Column<Trial>> FIELDS = List.of(
            field("phase", "text", "Practice or test"),
            field("block", "text", "The part of the instrument, such as main or backward"),
            field("index", "number", "The place in its block, from 0"),
            field("stimulus", "text", "What was shown"),
            field("response", "text", "What was answered"),
            field("correct", "boolean", "The device's verdict; scores use the server's"),
            field("onset_ms", "number", "When the stimulus appeared, since the start of the block"),
            field("response_ms", "number", "When the response came, on the same scale"),
            field("ended_ms", "number", "When the trial ended, on the same scale"),
            field("rt_ms", "number", "The response time; negative if it came before the stimulus"),
            field("input", "text", "Keyboard, touch, mouse or pen"),
            field("frames", "number", "Frames drawn during the trial"),
            field("dropped_frames", "number", "Frames missed at the display's rate"),
            field("focus_lost", "boolean", "Whether the page was hidden or lost the focus"));

    private static final List<String> KNOWN =
            FIELDS.stream().map(column -> column.term().name()).toList();

    private record Trial(ScoredSession of, SessionEvent event, JsonNode data) {
        boolean isOfScoredAttempt() {
            return of.instruments().stream()
                    .anyMatch(instrument ->
                            instrument.key().equals(event.step()) && Objects.equals(instrument.part(), event.part()));
        }

        /** All of it, as text, where it is too large or too malformed to be taken apart. */
        @Nullable
        Object other() {
            if (!(data instanceof ObjectNode fields)) {
                return event.data();
            }
            ObjectNode rest = fields.objectNode().setAll(fields);
            return rest.remove(KNOWN).isEmpty() ? null : rest;
        }
    }

    private TrialsTable() {}

    static Dataset<?> of(Extract extract, SessionEvents events) {
        List<Column<Trial>> own = new ArrayList<>();
        own.add(SessionsTable.instrument(trial -> {
            String key = trial.event().step();
            return key == null ? null : extract.nameOf(trial.of(), key);
        }));
        own.add(Column.number(
                "part",
                "How often the session had been resumed",
                trial -> trial.event().part()));
        own.add(Column.bool("scored_attempt", "Whether the scores come from this attempt", Trial::isOfScoredAttempt));
        own.addAll(FIELDS);
        own.add(Column.of("other", "json", "Whatever else the trial reported", Trial::other));
        return new Dataset<>(
                SessionsTable.after(Trial::of, own),
                List.of(),
                rows -> extract.forEachSession(session -> {
                    // A survey's one trial may hold answers that were hidden or have been amended. Its items have their
                    // own table.
                    Set<String> surveys = extract.forms(session.session().batteryVersionId()).stream()
                            .filter(form -> form.kind() == Form.Kind.SURVEY)
                            .map(Form::key)
                            .collect(Collectors.toSet());
                    events.forEach(session.session().id(), event -> {
                        if (event.type().equals(SessionEvent.TRIAL)
                                && extract.selection().includes(event.step())
                                && !surveys.contains(event.step())) {
                            JsonNode data = event.tree();
                            if (!data.has("question_items")) {
                                rows.accept(new Trial(session, event, data));
                            }
                        }
                    });
                }));
    }

    private static Column<Trial> field(String name, String type, String description) {
        return Column.of(name, type, description, trial -> trial.data().get(name));
    }
}
