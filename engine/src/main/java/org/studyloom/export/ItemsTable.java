package org.studyloom.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.response.Response;
import org.studyloom.session.ScoredSession;
import org.studyloom.survey.ValueType;

/** One row for each answer in force to a survey or an adaptive test. A hidden, empty or skipped question has none. */
final class ItemsTable {
    private static final List<Column<Row>> COLUMNS = SessionsTable.after(
            Row::of,
            List.of(
                    SessionsTable.instrument(row -> row.filling().form().name()),
                    Column.text("battery", "The battery's code", row -> row.of().batteryCode()),
                    Column.number(
                            "battery_version",
                            "The version that was run",
                            row -> row.of().batteryVersion()),
                    Column.instant(
                            "answered_at",
                            "When the form was answered",
                            row -> row.filling().latest().answeredAt()),
                    Column.number(
                            "amendments",
                            "How often the form was amended",
                            row -> row.filling().versions().size() - 1),
                    Column.word(
                            "source",
                            "Where its latest version came from",
                            Response.Source.values(),
                            row -> row.filling().latest().source()),
                    Column.text(
                            "item_oid",
                            "The question's lasting identity",
                            row -> row.field().oid()),
                    Column.text(
                            "name", "The question's name", row -> row.field().name()),
                    Column.word(
                            "value_type",
                            "What the value holds",
                            ValueType.values(),
                            row -> row.field().type()),
                    Column.text(
                            "value",
                            "The answer or its code. Several choices are a JSON list. In an adaptive test, the category from 0",
                            Row::value),
                    Column.text(
                            "text", "The answer in words", row -> row.field().describe(row.value()))));

    private record Row(ScoredSession of, Filling filling, Form.Field field, JsonNode value) {}

    private ItemsTable() {}

    static Dataset<?> of(Extract extract) {
        List<Term> terms = extract.batteryVersions().stream()
                .flatMap(version -> extract.forms(version).stream())
                .flatMap(form -> form.fields().stream().map(field -> Term.item(form, field)))
                .toList();
        return new Dataset<>(
                COLUMNS,
                terms,
                rows -> extract.forEachSession(session -> {
                    for (Filling filling : extract.fillings(session)) {
                        for (Form.Field field : filling.form().fields()) {
                            JsonNode value = filling.latest().answers().get(field.name());
                            if (value != null) {
                                rows.accept(new Row(session, filling, field, value));
                            }
                        }
                    }
                }));
    }
}
