package org.studyloom.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.studyloom.access.Scope;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.SessionEvent;
import org.studyloom.session.SessionEvents;
import org.studyloom.session.SessionFilter;
import org.studyloom.session.Sessions;

/** One row for each trial as the device reported it, practice and interrupted attempts included. */
@Component
class TrialsTable {
    private static final List<String> TRIAL_FIELDS = List.of(
            "phase",
            "block",
            "index",
            "stimulus",
            "response",
            "correct",
            "onset_ms",
            "response_ms",
            "rt_ms",
            "input",
            "frames",
            "dropped_frames",
            "focus_lost");

    private static final List<Column<Trial>> COLUMNS = Stream.concat(
                    Stream.<Column<Trial>>of(
                            new Column<>(
                                    "session_id", trial -> trial.of().session().id()),
                            new Column<>("participant", trial -> trial.of().participantCode()),
                            new Column<>("visit", trial -> trial.of().session().visitCode()),
                            new Column<>("counts", trial -> trial.of().session().counts()),
                            new Column<>("instrument", trial -> trial.event().step()),
                            new Column<>("part", trial -> trial.event().part()),
                            new Column<>("scored_attempt", Trial::isOfScoredAttempt)),
                    TRIAL_FIELDS.stream()
                            .map(field -> new Column<Trial>(
                                    field, trial -> trial.data().path(field))))
            .toList();

    private final Sessions sessions;
    private final SessionEvents events;

    private record Trial(ScoredSession of, SessionEvent event, JsonNode data) {
        boolean isOfScoredAttempt() {
            return of.instruments().stream()
                    .anyMatch(instrument ->
                            instrument.key().equals(event.step()) && Objects.equals(instrument.part(), event.part()));
        }
    }

    TrialsTable(Sessions sessions, SessionEvents events) {
        this.sessions = sessions;
        this.events = events;
    }

    void write(Scope scope, SessionFilter filter, CsvSheet sheet) {
        sheet.row(Column.headings(COLUMNS));
        sessions.forEach(
                scope,
                filter,
                session -> events.forEach(session.session().id(), event -> {
                    JsonNode data = event.type().equals(SessionEvent.TRIAL) ? event.tree() : null;
                    // A survey's envelope has none of these columns. Its answers have an export of their own.
                    if (data != null && !data.has("question_items")) {
                        sheet.row(Column.cells(COLUMNS, new Trial(session, event, data)));
                    }
                }));
    }
}
