package org.studyloom.notification;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.access.Scope;
import org.studyloom.notification.Message.MessageStatus;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** The stored messages. Whoever changes one holds its participant's lock. */
@Repository
class DeliveryLog {
    private static final String SELECT =
            "select m.*, p.code, p.timezone from message m join participant p on p.id = m.participant_id where ";

    private final JdbcClient jdbc;

    /**
     * @param repeated the notice is in the log already
     * @param waiting a message about its window has yet to go out
     */
    record Earlier(boolean repeated, boolean waiting) {}

    DeliveryLog(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Earlier earlier(Notice notice) {
        return jdbc.sql("""
                        select exists (select from message where participant_id = ? and idempotency_key = ?),
                               exists (select from message where window_id = ? and status = 'queued')
                        """)
                .params(notice.participantId(), notice.idempotencyKey(), notice.windowId())
                .query((row, number) -> new Earlier(row.getBoolean(1), row.getBoolean(2)))
                .single();
    }

    UUID add(Participant participant, Notice notice, Channel channel, boolean urgent, Instant now) {
        UUID id = UUID.randomUUID();
        jdbc.sql("""
                insert into message (id, study_id, site_id, participant_id, window_id, idempotency_key, channel,
                    template, visit_name, opens_at, closes_at, urgent, status, queued_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 'queued', ?)
                """)
                .params(id, participant.studyId(), participant.siteId(), participant.id(), notice.windowId())
                .params(notice.idempotencyKey(), Words.of(channel), notice.template(), notice.visitName())
                .params(Sql.time(notice.opensAt()), Sql.time(notice.closesAt()), urgent, Sql.time(now))
                .update();
        return id;
    }

    Optional<Message> find(UUID id) {
        return jdbc.sql(SELECT + "m.id = ?").param(id).query(DeliveryLog::read).optional();
    }

    Message get(UUID id) {
        return find(id).orElseThrow();
    }

    List<Message> waitingFor(UUID windowId) {
        return jdbc.sql(SELECT + "m.window_id = ? and m.status = 'queued'")
                .param(windowId)
                .query(DeliveryLog::read)
                .list();
    }

    Optional<String> phoneDigest(UUID id) {
        return jdbc.sql("select phone_digest from message where id = ? and phone_digest is not null")
                .param(id)
                .query(String.class)
                .optional();
    }

    /** Those who have been sent a text at this number. */
    List<UUID> participantsAt(String phoneDigest) {
        return jdbc.sql("select distinct participant_id from message where phone_digest = ?")
                .param(phoneDigest)
                .query((row, number) -> Sql.id(row, "participant_id"))
                .list();
    }

    Page<Message> page(Scope scope, @Nullable UUID participantId, @Nullable MessageStatus status, PageRequest page) {
        Map<String, Object> filters = new HashMap<>();
        String where = scope.sql("m");
        if (participantId != null) {
            where += " and m.participant_id = :participant";
            filters.put("participant", participantId);
        }
        if (status != null) {
            where += " and m.status = :status";
            filters.put("status", Words.of(status));
        }
        List<Message> items = jdbc.sql(SELECT + where + " order by m.number desc limit :limit offset :offset")
                .params(filters)
                .param("limit", page.limit())
                .param("offset", page.offset())
                .query(DeliveryLog::read)
                .list();
        long total = jdbc.sql("select count(*) from message m where " + where)
                .params(filters)
                .query(Long.class)
                .single();
        return page.of(items, total);
    }

    void attempting(UUID id, @Nullable String phoneDigest) {
        jdbc.sql("update message set attempts = attempts + 1, phone_digest = ? where id = ?")
                .params(phoneDigest, id)
                .update();
    }

    void accepted(UUID id, Instant at, @Nullable String providerId) {
        jdbc.sql("update message set sent_at = ?, provider_id = ? where id = ?")
                .params(Sql.time(at), providerId, id)
                .update();
    }

    void postpone(UUID id, Instant until, String note) {
        jdbc.sql("update message set next_attempt_at = ?, note = ? where id = ?")
                .params(Sql.time(until), note, id)
                .update();
    }

    void settle(UUID id, MessageStatus status, @Nullable String note) {
        jdbc.sql("update message set status = ?, note = ?, next_attempt_at = null where id = ?")
                .params(Words.of(status), note, id)
                .update();
    }

    private static Message read(ResultSet row, int number) throws SQLException {
        return new Message(
                Sql.id(row, "id"),
                Sql.id(row, "participant_id"),
                row.getString("code"),
                row.getString("timezone"),
                Sql.idOrNull(row, "window_id"),
                Sql.word(row, "channel", Channel.class),
                row.getString("template"),
                row.getString("visit_name"),
                Sql.instant(row, "opens_at"),
                Sql.instant(row, "closes_at"),
                row.getBoolean("urgent"),
                Sql.word(row, "status", MessageStatus.class),
                row.getString("note"),
                row.getInt("attempts"),
                Sql.instant(row, "queued_at"),
                Sql.instantOrNull(row, "next_attempt_at"),
                Sql.instantOrNull(row, "sent_at"));
    }
}
