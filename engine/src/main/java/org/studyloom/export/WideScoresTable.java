package org.studyloom.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.session.ScoredSession;

/**
 * One row for each participant, with a column for each score at each visit. Someone who did a visit more than once has
 * further rows, so nothing is dropped or averaged. The extract must hold only sessions that count.
 */
final class WideScoresTable {
    /** @param sessions by visit code */
    private record Row(ScoredSession first, int repeat, Map<String, ScoredSession> sessions) {}

    private WideScoresTable() {}

    static Dataset<?> of(Extract extract) {
        List<Column<Row>> fixed = List.of(
                Column.text(
                        "participant",
                        "The participant's code",
                        row -> row.first().participantCode()),
                Column.text("site", "The code of their site", row -> row.first().siteCode()),
                Column.text("arm", "Their arm", row -> row.first().arm()),
                Column.number("repeat", "Row n has the nth session of each visit within this export", Row::repeat));
        Map<String, Column<Row>> columns = new LinkedHashMap<>();
        fixed.forEach(column -> columns.put(column.term().name(), column));
        List<UUID> versions = extract.batteryVersions();
        for (Extracts.HeldVisit visit : extract.visits()) {
            for (Column<ScoredSession> column : columnsOf(extract, visit, versions)) {
                columns.putIfAbsent(
                        column.term().name(),
                        new Column<>(
                                column.term(),
                                row -> Optional.ofNullable(row.sessions().get(visit.code()))
                                        .map(column.cell())
                                        .orElse(null)));
            }
        }
        return new Dataset<>(
                List.copyOf(columns.values()),
                List.of(),
                rows -> extract.forEachParticipant(
                        (participant, sessions) -> rowsOf(sessions).forEach(rows)));
    }

    private static List<Column<ScoredSession>> columnsOf(
            Extract extract, Extracts.HeldVisit visit, List<UUID> versions) {
        String prefix = visit.code().replace(':', '_');
        List<Column<ScoredSession>> columns = new ArrayList<>();
        columns.add(Column.of(prefix + ".date", "date", visit.name() + ": the local date", SessionsTable::localDate));
        columns.add(Column.flags(
                prefix + ".flags",
                visit.name() + ": quality flags",
                row -> row.session().flags()));
        versions.stream()
                .filter(visit.batteryVersions()::contains)
                .flatMap(version -> extract.forms(version).stream())
                .forEach(form -> form.scores()
                        .forEach(score -> columns.add(new Column<>(
                                Term.score(
                                        "column",
                                        prefix + "." + form.name(),
                                        visit.name() + ", " + form.title(),
                                        form,
                                        score),
                                row -> extract.scoresOf(row, form)
                                        .map(instrument -> SessionsTable.value(instrument, score.name()))
                                        .orElse(null)))));
        return columns;
    }

    private static List<Row> rowsOf(List<ScoredSession> sessions) {
        List<Row> rows = new ArrayList<>();
        Map<String, Integer> done = new HashMap<>();
        for (ScoredSession scored : sessions) {
            String visit = Objects.requireNonNull(scored.session().visitCode());
            int repeat = done.merge(visit, 1, Integer::sum);
            if (repeat > rows.size()) {
                rows.add(new Row(scored, repeat, new HashMap<>()));
            }
            rows.get(repeat - 1).sessions().put(visit, scored);
        }
        return rows;
    }
}
