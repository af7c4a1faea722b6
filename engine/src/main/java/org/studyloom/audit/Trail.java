package org.studyloom.audit;

import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Json;
import org.studyloom.platform.Sql;

/** Appends to the audit trail, and reads it. */
@Component
public class Trail {
    /** The action of what stands in for an entry that was damaged beyond reading. */
    public static final String UNREADABLE = "trail.unreadable";

    private static final String SEALED =
            "select s.seq, s.hash, e.* from audit_seal s join audit_entry e on e.id = s.entry_id ";

    private final JdbcClient jdbc;
    private final Clock clock;
    private final ApplicationEventPublisher events;
    private final Identities identities;

    Trail(JdbcClient jdbc, Clock clock, ApplicationEventPublisher events, Identities identities) {
        this.identities = identities;
        this.events = events;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Joins the caller's transaction, so the entry and its change commit or roll back together. */
    public void record(AuditEntry draft) {
        events.publishEvent(draft.recording());
        draft.conceal(identities);
        append(jdbc, draft.recordedAt(clock.instant()));
    }

    static void append(JdbcClient jdbc, RecordedEntry entry) {
        RecordedEntry.Subject subject = entry.subject();
        jdbc.sql("""
                with entry as (
                    insert into audit_entry (at, action, study_id, site_id, participant_id, subject_id, body)
                    values (:at, :action, :study, :site, :participant, :subject, :body) returning id)
                insert into audit_unsealed select id from entry
                """)
                .param("at", Sql.time(entry.at()))
                .param("action", entry.action())
                .param("study", entry.studyId())
                .param("site", entry.siteId())
                .param("participant", entry.participantId())
                .param("subject", subject == null ? null : subject.id())
                .param("body", Json.canonical(entry))
                .update();
    }

    /** Everything recorded about a participant, sealed or not, oldest first. It does not check the caller's scope. */
    public List<RecordedEntry> about(UUID participantId) {
        return entries("select body from audit_entry where participant_id = ? order by id", participantId);
    }

    /** As {@link #about}, for showing to people: an entry that cannot be read has a stand-in. */
    public List<RecordedEntry> history(UUID participantId) {
        return jdbc.sql("select * from audit_entry where participant_id = ? order by id")
                .param(participantId)
                .query((row, number) -> entryOrStandIn(row))
                .list();
    }

    /** As {@link #about}, for the entries of a study that are about no participant. */
    public List<RecordedEntry> aboutStudy(UUID studyId) {
        return entries(
                "select body from audit_entry where participant_id is null and study_id = ? order by id", studyId);
    }

    /** Those after one place and up to another whose action matches a regular expression, in the chain's order. */
    public List<RecordedEntry> sealedBetween(long after, long upTo, String actions) {
        return entries(SEALED + "where s.seq > ? and s.seq <= ? and e.action ~ ? order by s.seq", after, upTo, actions);
    }

    /** The next entries of the chain, in its order. One that cannot be read has a stand-in. */
    public List<SealedEntry> sealedAfter(long seq, int limit) {
        return sealed("s.seq > ? order by s.seq limit ?", seq, limit);
    }

    /** The entries at the given places, newest first. One that cannot be read has a stand-in. */
    public List<SealedEntry> sealedAt(List<Long> seqs) {
        return sealed(
                "s.seq = any(?) order by s.seq desc",
                seqs.stream().mapToLong(Long::longValue).toArray());
    }

    /** How many entries there are, counting those that wait for the sealer. */
    public long length() {
        return jdbc.sql("select (select coalesce(max(seq), 0) from audit_seal) + (select count(*) from audit_unsealed)")
                .query(Long.class)
                .single();
    }

    /** How many places of the chain have lost their entry. Nothing tells which studies those were of. */
    public long removed() {
        return jdbc.sql("""
                select (select coalesce(max(seq), 0) from audit_seal) - count(*)
                from audit_seal s join audit_entry e on e.id = s.entry_id
                """).query(Long.class).single();
    }

    /** Empty for a body that was tampered with beyond reading. That must not stop the checks which will report it. */
    static Optional<RecordedEntry> readable(String body) {
        try {
            return Optional.ofNullable(Json.read(body, RecordedEntry.class))
                    .filter(entry -> Stream.of(
                                    entry.at(),
                                    entry.actor(),
                                    entry.action(),
                                    entry.summary(),
                                    entry.instruments(),
                                    entry.changes(),
                                    entry.details())
                            .allMatch(Objects::nonNull));
        } catch (UncheckedIOException damaged) {
            return Optional.empty();
        }
    }

    private List<RecordedEntry> entries(String query, Object... parameters) {
        return jdbc.sql(query).params(parameters).query((row, number) -> row.getString("body")).list().stream()
                .flatMap(body -> readable(body).stream())
                .toList();
    }

    private List<SealedEntry> sealed(String condition, Object... parameters) {
        return jdbc.sql(SEALED + "where " + condition)
                .params(parameters)
                .query((row, number) -> new SealedEntry(row.getLong("seq"), row.getString("hash"), entryOrStandIn(row)))
                .list();
    }

    /** The columns beside a damaged body still say when it was and whose, so its place need not be passed over. */
    private static RecordedEntry entryOrStandIn(ResultSet row) throws SQLException {
        Optional<RecordedEntry> entry = readable(row.getString("body"));
        if (entry.isPresent()) {
            return entry.get();
        }
        String subject = row.getString("subject_id");
        return new RecordedEntry(
                Sql.instant(row, "at"),
                UNREADABLE,
                "This entry is damaged and cannot be read",
                Actor.SYSTEM,
                List.of(),
                Sql.idOrNull(row, "study_id"),
                Sql.idOrNull(row, "site_id"),
                Sql.idOrNull(row, "participant_id"),
                null,
                subject == null ? null : new RecordedEntry.Subject("unknown", subject),
                List.of(),
                List.of(),
                Map.of(),
                null);
    }
}
