package org.studyloom.delivery;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.access.Scope;
import org.studyloom.delivery.Delivery.DeliveryStatus;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** The stored deliveries, their attempts, and the targets that are stopped. */
@Repository
class DeliveryRows {
    private static final String SELECT = """
            select d.*, p.code, s.name as site_name
            from delivery d left join site s on s.id = d.site_id left join participant p on p.id = d.participant_id
            where\s""";

    private final JdbcClient jdbc;
    private final Secrets secrets;

    record Attempt(
            Instant at, Receipt.Kind outcome, @Nullable String note) {}

    DeliveryRows(JdbcClient jdbc, Secrets secrets) {
        this.jdbc = jdbc;
        this.secrets = secrets;
    }

    UUID add(Parcel parcel, DeliveryStatus status, Instant now) {
        UUID id = UUID.randomUUID();
        jdbc.sql("""
                        insert into delivery (id, study_id, site_id, participant_id, destination, target_id, subject,
                            label, content, status, queued_at)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                        """)
                .params(id, parcel.studyId(), parcel.siteId(), parcel.participantId(), parcel.destination())
                .params(parcel.targetId(), parcel.subject(), parcel.label(), parcel.content())
                .params(Words.of(status), Sql.time(now))
                .update();
        return id;
    }

    Optional<Delivery> find(UUID id) {
        return where("d.id = ?", id).stream().findFirst();
    }

    Delivery lock(UUID id) {
        return locked("d.id = ?", id).get(0);
    }

    /** Locked, so that an attempt which begins meanwhile waits for the caller's change and then sends that. */
    List<Delivery> waiting(UUID targetId, String subject, DeliveryStatus status) {
        return locked(
                "d.target_id = ? and d.subject = ? and d.status = ? and d.sending_until is null",
                targetId,
                subject,
                Words.of(status));
    }

    List<Delivery> waiting(UUID targetId, DeliveryStatus status) {
        return locked("d.target_id = ? and d.status = ?", targetId, Words.of(status));
    }

    List<Delivery> lockAll(Scope scope, DeliveryFilter filter) {
        return jdbc.sql(SELECT + filter.sql(scope) + " order by d.number for no key update of d")
                .params(filter.parameters())
                .query(DeliveryRows::read)
                .list();
    }

    Page<Delivery> page(Scope scope, DeliveryFilter filter, PageRequest page) {
        List<Delivery> items = jdbc.sql(
                        SELECT + filter.sql(scope) + " order by d.number desc limit :limit offset :offset")
                .params(filter.parameters())
                .param("limit", page.limit())
                .param("offset", page.offset())
                .query(DeliveryRows::read)
                .list();
        long total = jdbc.sql("select count(*) from delivery d where " + filter.sql(scope))
                .params(filter.parameters())
                .query(Long.class)
                .single();
        return page.of(items, total);
    }

    /** Empty before the first attempt, and once the participant's identity has been erased. */
    Optional<String> sent(UUID id) {
        return jdbc.sql("select sent from delivery where id = ? and sent is not null")
                .param(id)
                .query((row, number) -> row.getBytes("sent"))
                .optional()
                .flatMap(stored -> secrets.reveal(stored, id.toString()));
    }

    boolean holds(UUID targetId, String subject) {
        return jdbc.sql("select exists (select from delivery where target_id = ? and subject = ?)")
                .params(targetId, subject)
                .query(Boolean.class)
                .single();
    }

    List<Delivery> held(UUID targetId, String subjectPrefix) {
        return locked("d.target_id = ? and d.status = 'held' and starts_with(d.subject, ?)", targetId, subjectPrefix);
    }

    List<Attempt> attempts(UUID id) {
        return jdbc.sql("select * from delivery_attempt where delivery_id = ? order by number")
                .param(id)
                .query((row, number) -> new Attempt(
                        Sql.instant(row, "at"), Sql.word(row, "outcome", Receipt.Kind.class), row.getString("note")))
                .list();
    }

    List<String> destinationsDue(Instant now) {
        return jdbc.sql("""
                        select distinct destination from delivery
                        where status = 'queued' and (next_attempt_at is null or next_attempt_at <= ?)
                        """)
                .param(Sql.time(now))
                .query((row, number) -> row.getString("destination"))
                .list();
    }

    /** Whether an older delivery of the same thing is on its way, and could arrive after this one. */
    boolean wouldOvertake(Delivery delivery, Instant now) {
        return jdbc.sql("""
                        select exists (select from delivery
                            where target_id = ? and subject = ? and id <> ? and sending_until > ?)
                        """)
                .params(delivery.targetId(), delivery.subject(), delivery.id(), Sql.time(now))
                .query(Boolean.class)
                .single();
    }

    void attempting(UUID id, Instant until) {
        jdbc.sql("update delivery set attempts = attempts + 1, sending_until = ? where id = ?")
                .params(Sql.time(until), id)
                .update();
    }

    void attempted(Delivery delivery, Receipt receipt, Instant now) {
        UUID id = delivery.id();
        String sent = receipt.content();
        jdbc.sql("update delivery set sending_until = null, sent = coalesce(?, sent) where id = ?")
                .params(sent == null ? null : secrets.encryptFor(delivery.participantId(), sent, id.toString()), id)
                .update();
        jdbc.sql("insert into delivery_attempt (delivery_id, at, outcome, note) values (?, ?, ?, ?)")
                .params(id, Sql.time(now), Words.of(receipt.kind()), receipt.note())
                .update();
    }

    void postpone(UUID id, Instant until, @Nullable String note) {
        jdbc.sql("update delivery set faults = faults + 1, next_attempt_at = ?, note = ? where id = ?")
                .params(Sql.time(until), note, id)
                .update();
    }

    void end(UUID id, DeliveryStatus status, @Nullable String note, boolean siteWide, Instant now) {
        jdbc.sql("""
                        update delivery set status = ?, note = ?, site_wide = ?, ended_at = ?, next_attempt_at = null,
                            sending_until = null
                        where id = ?
                        """)
                .params(Words.of(status), note, siteWide, Sql.time(now), id)
                .update();
    }

    void requeue(UUID id) {
        jdbc.sql("update delivery set status = 'queued', note = null, faults = 0, ended_at = null where id = ?")
                .param(id)
                .update();
    }

    /** Whether something has failed, and waits for staff, in the site's task or else in the participant's. */
    boolean anyFailed(Delivery like, boolean siteWide) {
        return jdbc.sql("""
                        select exists (select from delivery where status = 'failed' and target_id = ?
                            and site_id is not distinct from ? and site_wide = ? and (site_wide or participant_id = ?))
                        """)
                .params(like.targetId(), like.siteId(), siteWide, like.participantId())
                .query(Boolean.class)
                .single();
    }

    Optional<String> stop(UUID targetId) {
        return jdbc.sql("select reason from delivery_stop where target_id = ?")
                .param(targetId)
                .query(String.class)
                .optional();
    }

    void stop(UUID targetId, String reason) {
        jdbc.sql("insert into delivery_stop values (?, ?) on conflict do nothing")
                .params(targetId, reason)
                .update();
    }

    void resume(UUID targetId) {
        jdbc.sql("delete from delivery_stop where target_id = ?")
                .param(targetId)
                .update();
    }

    private List<Delivery> locked(String condition, Object... parameters) {
        return where(condition + " order by d.number for no key update of d", parameters);
    }

    private List<Delivery> where(String condition, Object... parameters) {
        return jdbc.sql(SELECT + condition)
                .params(parameters)
                .query(DeliveryRows::read)
                .list();
    }

    private static Delivery read(ResultSet row, int number) throws SQLException {
        return new Delivery(
                Sql.id(row, "id"),
                Sql.id(row, "study_id"),
                Sql.idOrNull(row, "site_id"),
                row.getString("site_name"),
                Sql.idOrNull(row, "participant_id"),
                row.getString("code"),
                row.getString("destination"),
                Sql.id(row, "target_id"),
                row.getString("subject"),
                row.getString("label"),
                row.getString("content"),
                Sql.word(row, "status", DeliveryStatus.class),
                row.getString("note"),
                row.getInt("attempts"),
                row.getInt("faults"),
                Sql.instant(row, "queued_at"),
                Sql.instantOrNull(row, "next_attempt_at"),
                Sql.instantOrNull(row, "ended_at"));
    }
}
