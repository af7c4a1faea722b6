package org.studyloom.session;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/** Keeps what a device sent but could not be stored as an event, so that a faulty app loses nobody's answers. */
@Component
class Leftovers {
    private final JdbcClient jdbc;
    private final SessionRows sessions;
    private final Trail trail;
    private final Clock clock;

    record Leftover(String sha256, String cause, int bytes, Instant receivedAt) {}

    Leftovers(JdbcClient jdbc, SessionRows sessions, Trail trail, Clock clock) {
        this.jdbc = jdbc;
        this.sessions = sessions;
        this.trail = trail;
        this.clock = clock;
    }

    /** Gives the content's hash, by which it is kept once however often it is sent. */
    String keep(Participant participant, UUID sessionId, String cause, byte[] content) {
        String sha256 = Hashes.sha256(content);
        int added = jdbc.sql("insert into session_leftover values (?, ?, ?, ?, ?) on conflict do nothing")
                .params(sessionId, sha256, cause, content, Sql.time(clock.instant()))
                .update();
        if (added == 1) {
            sessions.flag(sessionId, SessionFlag.KEPT_FOR_REVIEW);
            trail.record(participant
                    .audit("session.data_kept", "Data from " + participant.code() + " was kept for review")
                    .subject("session", sessionId)
                    .detail("cause", cause)
                    .detail("sha256", sha256));
        }
        return sha256;
    }

    List<Leftover> of(UUID sessionId) {
        return jdbc.sql("""
                        select sha256, cause, length(content) as bytes, received_at from session_leftover
                        where session_id = ? order by received_at, sha256
                        """)
                .param(sessionId)
                .query((row, number) -> new Leftover(
                        row.getString("sha256"),
                        row.getString("cause"),
                        row.getInt("bytes"),
                        Sql.instant(row, "received_at")))
                .list();
    }

    byte[] content(UUID sessionId, String sha256) {
        return jdbc.sql("select content from session_leftover where session_id = ? and sha256 = ?")
                .params(sessionId, sha256)
                .query((row, number) -> row.getBytes("content"))
                .optional()
                .orElseThrow(() -> Refusal.notFound("kept data"));
    }
}
