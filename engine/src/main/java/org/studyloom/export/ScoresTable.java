package org.studyloom.export;

import java.util.List;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.ScoredSession;

/** One row for each score of each session, measured or not. */
final class ScoresTable {
    private static final List<Column<Row>> COLUMNS = SessionsTable.after(
            Row::of,
            List.of(
                    SessionsTable.instrument(Row::name),
                    Column.text("score", "The score's name", row -> row.score().name()),
                    Column.number(
                            "value",
                            "Empty if it could not be measured",
                            row -> row.score().value()),
                    Column.text(
                            "unit",
                            "A proportion runs from 0 to 1",
                            row -> row.score().unit()),
                    Column.text(
                            "reason",
                            "Why there is no value",
                            row -> row.score().reason()),
                    Column.text(
                            "scorer",
                            "The rules that gave it",
                            row -> row.instrument().scorer()),
                    Column.text("battery", "The battery's code", row -> row.of().batteryCode()),
                    Column.number(
                            "battery_version",
                            "The version that was run",
                            row -> row.of().batteryVersion()),
                    Column.flags(
                            "flags",
                            "The session's quality flags",
                            row -> row.of().session().flags())));

    private record Row(ScoredSession of, String name, InstrumentScores instrument, InstrumentScores.Value score) {}

    private ScoresTable() {}

    static Dataset<?> of(Extract extract) {
        List<Term> terms = extract.batteryVersions().stream()
                .flatMap(version -> extract.forms(version).stream())
                .flatMap(form -> form.scores().stream()
                        .map(score -> Term.score("score", form.name(), form.title(), form, score)))
                .toList();
        return new Dataset<>(
                COLUMNS,
                terms,
                rows -> extract.forEachSession(session -> {
                    for (InstrumentScores instrument : session.instruments()) {
                        String name = extract.nameOf(session, instrument.key());
                        instrument.scores().forEach(score -> rows.accept(new Row(session, name, instrument, score)));
                    }
                }));
    }
}
