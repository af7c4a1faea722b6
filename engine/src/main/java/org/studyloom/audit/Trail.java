package org.studyloom.audit;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Json;
import org.studyloom.platform.Sql;

/** Appends to the audit trail, and reads it. */
@Component
public class Trail {
    private static final String SEALED =
            "select s.seq, s.hash, e.body from audit_seal s join audit_entry e on e.id = s.entry_id ";

    private final JdbcClient jdbc;
    private final Clock clock;
    private final ApplicationEventPublisher events;

    Trail(JdbcClient jdbc, Clock clock, ApplicationEventPublisher events) {
        this.events = events;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Joins the caller's transaction, so the entry and its change commit or roll back together. */
    public void record(AuditEntry draft) {
        events.publishEvent(draft.recording());
        RecordedEntry entry = draft.recordedAt(clock.instant());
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
        return jdbc.sql("select body from audit_entry where participant_id = ? order by id")
                .param(participantId)
                .query((row, number) -> Json.read(row.getString("body"), RecordedEntry.class))
                .list();
    }

    /** The next entries of the chain, in its order. */
    public List<SealedEntry> sealedAfter(long seq, int limit) {
        return jdbc.sql(SEALED + "where s.seq > ? order by s.seq limit ?")
                .params(seq, limit)
                .query(Trail::sealed)
                .list();
    }

    /** The entries at the given places, newest first. */
    public List<SealedEntry> sealedAt(List<Long> seqs) {
        return jdbc.sql(SEALED + "where s.seq = any(:seqs) order by s.seq desc")
                .param("seqs", seqs.stream().mapToLong(Long::longValue).toArray())
                .query(Trail::sealed)
                .list();
    }

    /** How many entries there are, counting those that wait for the sealer. */
    public long length() {
        return jdbc.sql("select (select coalesce(max(seq), 0) from audit_seal) + (select count(*) from audit_unsealed)")
                .query(Long.class)
                .single();
    }

    private static SealedEntry sealed(ResultSet row, int number) throws SQLException {
        RecordedEntry entry = Json.read(row.getString("body"), RecordedEntry.class);
        return new SealedEntry(row.getLong("seq"), row.getString("hash"), entry);
    }
}
