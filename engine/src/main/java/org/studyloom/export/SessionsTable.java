package org.studyloom.export;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.studyloom.access.Scope;
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.scoring.Scorers;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.ScoredSession;
import org.studyloom.session.Session;
import org.studyloom.session.SessionFilter;
import org.studyloom.session.Sessions;

/** One row for each session, with a column for each score of the batteries that the rows ran. */
@Component
class SessionsTable {
    private static final List<Column<ScoredSession>> FIXED = List.of(
            ofSession("session_id", Session::id),
            new Column<>("participant", ScoredSession::participantCode),
            new Column<>("site", ScoredSession::siteCode),
            new Column<>("arm", ScoredSession::arm),
            ofSession("visit", Session::visitCode),
            ofSession("window_id", Session::windowId),
            ofSession("status", Session::status),
            ofSession("counts", Session::counts),
            ofSession("flags", Session::flags),
            ofSession("started_at", Session::startedAt),
            ofSession("finished_at", Session::finishedAt),
            ofSession("received_at", Session::endingReceivedAt),
            ofSession("duration_s", SessionsTable::seconds),
            new Column<>(
                    "local_date", row -> LocalDate.ofInstant(row.session().startedAt(), ZoneId.of(row.timezone()))),
            new Column<>("timezone", ScoredSession::timezone),
            ofSession("language", Session::language),
            new Column<>("battery", ScoredSession::batteryCode),
            new Column<>("battery_version", ScoredSession::batteryVersion),
            new Column<>("battery_sha256", ScoredSession::batterySha256),
            ofSession("form", Session::form),
            ofSession("supervised", Session::supervised),
            ofSession("platform", session -> session.device().path("platform")),
            ofSession("screen_width_px", session -> session.device().path("screen_width_px")),
            ofSession("screen_height_px", session -> session.device().path("screen_height_px")),
            ofSession("user_agent", session -> session.device().path("user_agent")),
            ofSession("clock_offset_ms", Session::clockOffsetMs),
            new Column<>("events_sha256", ScoredSession::eventsSha256));

    private final Sessions sessions;
    private final Batteries batteries;

    SessionsTable(Sessions sessions, Batteries batteries) {
        this.sessions = sessions;
        this.batteries = batteries;
    }

    void write(Scope scope, SessionFilter filter, CsvSheet sheet) {
        List<UUID> versions = sessions.batteryVersions(scope, filter);
        List<Column<ScoredSession>> columns = new ArrayList<>(FIXED);
        scoreNames(versions).forEach((key, names) -> {
            names.forEach(name -> columns.add(ofInstrument(key, name, instrument -> value(instrument, name))));
            columns.add(ofInstrument(key, "outcome", InstrumentScores::outcome));
            columns.add(ofInstrument(key, "scorer", InstrumentScores::scorer));
            columns.add(ofInstrument(key, "refresh_rate_hz", InstrumentScores::refreshRateHz));
            columns.add(ofInstrument(key, "flags", InstrumentScores::flags));
        });
        sheet.row(Column.headings(columns));
        sessions.forEach(scope, filter, row -> {
            // A session of another battery that arrived during the export would have no columns for its scores.
            UUID version = row.session().batteryVersionId();
            if (version == null || versions.contains(version)) {
                sheet.row(Column.cells(columns, row));
            }
        });
    }

    private Map<String, Set<String>> scoreNames(List<UUID> versions) {
        Map<String, Set<String>> names = new LinkedHashMap<>();
        for (UUID version : versions) {
            for (InstrumentStep step : batteries.version(version).battery().instruments()) {
                Set<String> ofStep = names.computeIfAbsent(step.key(), key -> new LinkedHashSet<>());
                Scorers.declared(step).forEach(score -> ofStep.add(score.name()));
            }
        }
        return names;
    }

    private static Column<ScoredSession> ofSession(String heading, Function<Session, @Nullable Object> cell) {
        return new Column<>(heading, row -> cell.apply(row.session()));
    }

    /** A dot cannot be part of a key or a name, so no two headings are the same. */
    private static Column<ScoredSession> ofInstrument(
            String key, String name, Function<InstrumentScores, @Nullable Object> cell) {
        return new Column<>(
                key + "." + name,
                row -> row.instruments().stream()
                        .filter(instrument -> instrument.key().equals(key))
                        .findFirst()
                        .map(cell)
                        .orElse(null));
    }

    private static @Nullable Double value(InstrumentScores instrument, String name) {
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
