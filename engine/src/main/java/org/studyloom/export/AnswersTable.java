package org.studyloom.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.springframework.stereotype.Component;
import org.studyloom.access.Scope;
import org.studyloom.response.Responses;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.SessionFilter;
import org.studyloom.session.Sessions;
import org.studyloom.survey.Element;

/** One row for each answer in force. A question that was hidden or left empty has no row. */
@Component
class AnswersTable {
    private static final List<Column<Row>> COLUMNS = List.of(
            new Column<>("session_id", row -> row.of().session().id()),
            new Column<>("participant", row -> row.of().participantCode()),
            new Column<>("site", row -> row.of().siteCode()),
            new Column<>("visit", row -> row.of().session().visitCode()),
            new Column<>("counts", row -> row.of().session().counts()),
            new Column<>("instrument", row -> row.recorded().response().stepKey()),
            new Column<>("form_oid", row -> row.recorded().survey().manifest().formOid()),
            new Column<>(
                    "form_version", row -> row.recorded().survey().manifest().formVersion()),
            new Column<>("answered_at", row -> row.recorded().response().answeredAt()),
            new Column<>("response_version", row -> row.recorded().response().version()),
            new Column<>("source", row -> row.recorded().response().source()),
            new Column<>("item_oid", Row::itemOid),
            new Column<>("name", row -> row.element().name()),
            new Column<>("value_type", row -> row.element().asked().valueType()),
            new Column<>("value", Row::value),
            new Column<>("text", row -> row.element().asked().describe(row.value())));

    private final Sessions sessions;
    private final Responses responses;

    private record Row(ScoredSession of, Responses.Recorded recorded, Element element, JsonNode value) {
        String itemOid() {
            return element.asked().itemOid();
        }
    }

    AnswersTable(Sessions sessions, Responses responses) {
        this.sessions = sessions;
        this.responses = responses;
    }

    void write(Scope scope, SessionFilter filter, CsvSheet sheet) {
        sheet.row(Column.headings(COLUMNS));
        var reader = responses.reader();
        sessions.forEach(scope, filter, session -> {
            for (List<Responses.Recorded> versions : reader.apply(session)) {
                Responses.Recorded latest = versions.get(versions.size() - 1);
                for (Element element : latest.survey().questions()) {
                    JsonNode value = latest.answers().get(element.name());
                    if (value != null) {
                        sheet.row(Column.cells(COLUMNS, new Row(session, latest, element, value)));
                    }
                }
            }
        });
    }
}
