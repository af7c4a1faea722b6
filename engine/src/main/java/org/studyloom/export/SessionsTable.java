package org.studyloom.export;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.export.Extracts.Extract;
import org.studyloom.instrument.ScoreDefinition;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;

/** One row for each session, with a column for each score of the batteries that the rows ran. */
final class SessionsTable {
    /** What every table of sessions, scores, items or trials begins with. */
    private static final List<Column<ScoredSession>> WHOSE = List.of(
            Column.text(
                    "session_id",
                    "The session: one attempt at a battery",
                    row -> row.session().id()),
            Column.text("participant", "The participant's code", ScoredSession::participantCode),
            Column.text("site", "The code of their site", ScoredSession::siteCode),
            Column.text("arm", "Their arm", ScoredSession::arm),
            Column.text(
                    "visit",
                    "The visit's code in the schedule",
                    row -> row.session().visitCode()),
            Column.bool(
                    "counts",
                    "Whether this is the session of record for its window",
                    row -> row.session().counts()),
            Column.of("local_date", "date", "The participant's date at the start", SessionsTable::localDate));

    private static final List<Column<Session>> CONDUCT = List.of(
            Column.text("window_id", "The window: one chance to do the visit", Session::windowId),
            Column.word("status", "How the session ended", Session.Status.values(), Session::status),
            Column.flags("flags", "Reasons to look at the session before relying on it", Session::flags),
            Column.instant("started_at", "The start, corrected to the server's clock", Session::startedAt),
            Column.instant("finished_at", "The end, corrected to the server's clock", Session::finishedAt),
            Column.instant("received_at", "When the ending reached the server", Session::endingReceivedAt),
            Column.number("duration_s", "From start to end", SessionsTable::seconds),
            Column.text("language", "The language that it was shown in", Session::language),
            Column.number("form", "Which alternate form the tasks used, from 0", Session::form),
            Column.bool("supervised", "Whether staff handed over the device", Session::supervised),
            Column.text(
                    "platform",
                    "The kind of device",
                    session -> session.device().path("platform")),
            Column.number(
                    "screen_width_px",
                    "In CSS pixels",
                    session -> session.device().path("screen_width_px")),
            Column.number(
                    "screen_height_px",
                    "In CSS pixels",
                    session -> session.device().path("screen_height_px")),
            Column.text("user_agent", "The browser", session -> session.device().path("user_agent")),
            Column.number("clock_offset_ms", "The server's time minus the device's", Session::clockOffsetMs));

    private static final List<Column<ScoredSession>> PROVENANCE = List.of(
            Column.text("timezone", "The participant's zone at the time", ScoredSession::timezone),
            Column.text("battery", "The battery's code", ScoredSession::batteryCode),
            Column.number("battery_version", "The version that was run", ScoredSession::batteryVersion),
            Column.text("battery_sha256", "The hash of that version", ScoredSession::batterySha256),
            Column.text("events_sha256", "The hash of the raw events that were scored", ScoredSession::eventsSha256));

    private SessionsTable() {}

    static Dataset<ScoredSession> of(Extract extract) {
        List<UUID> versions = extract.batteryVersions();
        Map<String, Map<String, Column<ScoredSession>>> byInstrument = new LinkedHashMap<>();
        for (UUID version : versions) {
            for (Form form : extract.forms(version)) {
                var named = byInstrument.computeIfAbsent(form.name(), name -> new LinkedHashMap<>());
                columnsOf(form)
                        .forEach(column -> named.putIfAbsent(column.term().name(), in(extract, form, column)));
            }
        }
        List<Column<ScoredSession>> columns = new ArrayList<>(WHOSE);
        CONDUCT.forEach(column -> columns.add(column.via(ScoredSession::session)));
        columns.addAll(PROVENANCE);
        byInstrument.values().forEach(named -> columns.addAll(named.values()));
        return new Dataset<>(
                columns,
                List.of(),
                rows -> extract.forEachSession(row -> {
                    // A session of another battery that arrived during the export would have no columns for its scores.
                    UUID version = row.session().batteryVersionId();
                    if (version == null || versions.contains(version)) {
                        rows.accept(row);
                    }
                }));
    }

    /** The columns that say whose session a row belongs to, and then the table's own. */
    static <T> List<Column<T>> after(Function<T, ScoredSession> session, List<Column<T>> own) {
        return Stream.concat(WHOSE.stream().map(column -> column.via(session)), own.stream())
                .toList();
    }

    static LocalDate localDate(ScoredSession row) {
        return LocalDate.ofInstant(row.session().startedAt(), ZoneId.of(row.timezone()));
    }

    /** A score keeps its column if it happens to be called {@code outcome}, say. */
    private static List<Column<InstrumentScores>> columnsOf(Form form) {

        String of = form.title() + ": ";
        List<Column<InstrumentScores>> columns = new ArrayList<>();
        for (ScoreDefinition score : form.scores()) {
            columns.add(new Column<>(
                    Term.score("column", form.name(), form.title(), form, score), one -> value(one, score.name())));
        }
        columns.add(Column.word(
                form.qualified("outcome"),
                of + "what became of it",
                InstrumentScores.Outcome.values(),
                InstrumentScores::outcome));
        columns.add(Column.text(form.qualified("scorer"), of + "the rules that scored it", InstrumentScores::scorer));
        columns.add(Column.number(
                form.qualified("refresh_rate_hz"), of + "the display's rate", InstrumentScores::refreshRateHz));
        columns.add(Column.flags(form.qualified("flags"), of + "its own flags", InstrumentScores::flags));
        return columns;
    }

    private static Column<ScoredSession> in(Extract extract, Form form, Column<InstrumentScores> column) {
        return new Column<>(
                column.term(),
                row -> extract.scoresOf(row, form).map(column.cell()).orElse(null));
    }

    static <T> Column<T> instrument(Function<T, @Nullable Object> name) {
        return Column.text(
                "instrument",
                "Its key in the battery, with its own code if another instrument had that key first",
                name);
    }

    static @Nullable Double value(InstrumentScores instrument, String name) {
        return instrument.scores().stream()
                .filter(score -> score.name().equals(name))
                .findFirst()
                .map(InstrumentScores.Value::value)
                .orElse(null);
    }

    private static @Nullable Double seconds(Session session) {
        Instant finishedAt = session.finishedAt();
        return finishedAt == null
                ? null
                : Duration.between(session.startedAt(), finishedAt).toMillis() / 1000.0;
    }
}
