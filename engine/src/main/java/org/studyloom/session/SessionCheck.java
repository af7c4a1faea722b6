package org.studyloom.session;

import java.security.MessageDigest;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Inspection;
import org.studyloom.audit.RecordCheck;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Sql;

/** Puts the hashes of a session's scores and times in the trail, and later holds what is stored against them. */
@Component
class SessionCheck implements RecordCheck {
    private static final String PLACING = """
            concat_ws('|', s.participant_id, s.window_id, s.battery_version_id, s.visit_code, s.status,
                      extract(epoch from s.started_at), extract(epoch from s.finished_at))
            """;

    private final JdbcClient jdbc;
    private final SessionEvents events;

    private record Stored(UUID id, String name, int revision, boolean counts, String placing) {}

    SessionCheck(JdbcClient jdbc, SessionEvents events) {
        this.jdbc = jdbc;
        this.events = events;
    }

    /** Adds what vouches for the revision in force, and each score that differs from the revision before. */
    AuditEntry attest(AuditEntry entry, UUID sessionId) {
        jdbc.sql("select s.revision, c.instruments, b.instruments as before, " + PLACING + """
                as placing from session s join session_scoring c on (c.session_id, c.revision) = (s.id, s.revision)
                left join session_scoring b on (b.session_id, b.revision) = (s.id, s.revision - 1) where s.id = ?
                """)
                .param(sessionId)
                .query(row -> {
                    String scores = row.getString("instruments");
                    List<InstrumentScores> instruments = Json.read(scores, Scores.INSTRUMENTS);
                    entry.detail("revision", row.getInt("revision"))
                            .detail("scores_sha256", Hashes.sha256(scores))
                            .detail("session_sha256", Hashes.sha256(row.getString("placing")));
                    instruments.forEach(instrument -> entry.instrument(instrument.key()));
                    String before = row.getString("before");
                    if (before != null) {
                        Map<String, Double> old = Scores.measured(Json.read(before, Scores.INSTRUMENTS));
                        Map<String, Double> now = Scores.measured(instruments);
                        Stream.concat(old.keySet().stream(), now.keySet().stream())
                                .distinct()
                                .forEach(name -> entry.change(name, old.get(name), now.get(name)));
                    }
                });
        return entry;
    }

    @Override
    public void check(Inspection inspection) {
        UUID participantId = inspection.participantId();
        if (participantId == null) {
            return;
        }
        Map<String, List<RecordedEntry>> recorded = new HashMap<>(inspection.bySubject("session"));
        List<Stored> sessions = jdbc.sql("select id, visit_name, revision, counts, started_at, " + PLACING
                        + "as placing from session s" + " where participant_id = ? order by started_at")
                .param(participantId)
                .query((row, number) -> new Stored(
                        Sql.id(row, "id"),
                        "the session of " + LocalDate.ofInstant(Sql.instant(row, "started_at"), ZoneOffset.UTC)
                                + (row.getString("visit_name") == null ? "" : " (" + row.getString("visit_name") + ")"),
                        row.getInt("revision"),
                        row.getBoolean("counts"),
                        row.getString("placing")))
                .list();
        for (Stored session : sessions) {
            List<RecordedEntry> entries =
                    Objects.requireNonNullElse(recorded.remove(session.id().toString()), List.of());
            checkScorings(inspection, session, entries);
            checkCounting(inspection, session, entries);
            checkLeftovers(inspection, session, entries);
        }
        recorded.forEach((id, entries) -> inspection.fault(
                "session",
                id,
                "A session is in the trail but no longer stored: "
                        + entries.get(0).summary() + "."));
    }

    private void checkScorings(Inspection inspection, Stored session, List<RecordedEntry> entries) {
        TreeMap<Integer, RecordedEntry> scorings = new TreeMap<>();
        entries.stream()
                .filter(entry -> entry.details().containsKey("scores_sha256"))
                .forEach(entry -> scorings.put(Integer.valueOf(entry.detail("revision")), entry));
        Map<Integer, String> expected = new HashMap<>();
        scorings.forEach((revision, entry) -> expected.put(revision, entry.detail("scores_sha256")));
        Map<Integer, String> stored = new HashMap<>();
        jdbc.sql("select revision, instruments from session_scoring where session_id = ?")
                .param(session.id())
                .query(row -> {
                    stored.put(row.getInt(1), Hashes.sha256(row.getString(2)));
                });
        inspection.checked("scores", stored.size());
        if (!stored.equals(expected) || session.revision() != (scorings.isEmpty() ? 0 : scorings.lastKey())) {
            inspection.fault("scores", session.id(), "The scores of " + session.name() + " differ from the trail.");
        }
        if (scorings.isEmpty()) {
            return;
        }
        RecordedEntry latest = scorings.lastEntry().getValue();
        inspection.checked("session");
        if (!Hashes.sha256(session.placing()).equals(latest.detail("session_sha256"))) {
            inspection.fault(
                    "session",
                    session.id(),
                    "The visit, status or times of " + session.name() + " differ from the trail.");
        }
        MessageDigest digest = Hashes.start();
        events.forEach(session.id(), event -> {
            digest.update(SessionEvents.line(event));
            inspection.checked("trials", event.type().equals(SessionEvent.TRIAL) ? 1 : 0);
        });
        if (!HexFormat.of().formatHex(digest.digest()).equals(latest.detail("events_sha256"))) {
            inspection.fault("trials", session.id(), "Trials of " + session.name() + " were edited, added or removed.");
        }
    }

    /** An ending says whether the session counts, and each later ruling changes that. */
    private static void checkCounting(Inspection inspection, Stored session, List<RecordedEntry> entries) {
        boolean counts = false;
        for (RecordedEntry entry : entries) {
            if (entry.details().containsKey("counts")) {
                counts = entry.detail("counts").equals("true");
            }
            for (RecordedEntry.Change change : entry.changes()) {
                if (change.field().equals("counts")) {
                    counts = change.after().asBoolean();
                }
            }
        }
        if (counts != session.counts()) {
            inspection.fault("session", session.id(), "The trail differs on whether " + session.name() + " counts.");
        }
    }

    private void checkLeftovers(Inspection inspection, Stored session, List<RecordedEntry> entries) {
        Set<String> expected = entries.stream()
                .filter(entry -> entry.action().equals("session.data_kept"))
                .map(entry -> entry.detail("sha256"))
                .collect(Collectors.toSet());
        Set<String> stored = jdbc.sql(
                        "select encode(sha256(content), 'hex') from session_leftover where session_id = ?")
                .param(session.id())
                .query(String.class)
                .set();
        if (!stored.equals(expected)) {
            inspection.fault(
                    "trials", session.id(), "Data kept for review from " + session.name() + " differs from the trail.");
        }
    }
}
