package org.studyloom.signature;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** The {@code signature_request} table, which conditions call {@code r}. */
@Component
class RequestRows {
    static final String WAITING = " r.status in ('awaiting_signature', 'awaiting_countersignature') ";

    private static final String FROM = " from signature_request r where ";
    private static final String BEARS_SIGNATURES = " r.status in ('awaiting_countersignature', 'signed') ";

    private final JdbcClient jdbc;
    private final Clock clock;

    RequestRows(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    SignatureRequest get(UUID id) {
        return where("r.id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("signature request"));
    }

    /** Oldest first. */
    List<SignatureRequest> of(Signable record) {
        return where("r.record_type = ? and r.record_id = ?", Words.of(record.type()), record.id());
    }

    Optional<SignatureRequest> waiting(Signable record) {
        return of(record).stream().filter(SignatureRequest::waits).findFirst();
    }

    /** Those whose signatures stand for as long as the record does not change, oldest first. */
    List<SignatureRequest> standing(RecordType type, UUID recordId) {
        return where("r.record_type = ? and r.record_id = ? and" + BEARS_SIGNATURES, Words.of(type), recordId);
    }

    /** Those that wait come first, and then the latest. */
    Page<SignatureRequest> page(String condition, PageRequest page) {
        List<SignatureRequest> items = jdbc.sql("select *" + FROM + condition + " order by" + WAITING
                        + "desc, r.position desc limit ? offset ?")
                .params(page.limit(), page.offset())
                .query(RequestRows::read)
                .list();
        return page.of(
                items,
                jdbc.sql("select count(*)" + FROM + condition).query(Long.class).single());
    }

    UUID insert(Signable record, SignatureRequest.Terms terms, Actor by) {
        UUID id = UUID.randomUUID();
        OffsetDateTime now = Sql.time(clock.instant());
        jdbc.sql(
                        "insert into signature_request values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 'awaiting_signature', ?)")
                .params(
                        id,
                        record.studyId(),
                        record.siteId(),
                        record.participantId(),
                        Words.of(record.type()),
                        record.id(),
                        record.title(),
                        Words.of(terms.meaning()),
                        terms.countersign(),
                        terms.locks(),
                        terms.note(),
                        now,
                        by.name(),
                        now)
                .update();
        return id;
    }

    void set(UUID id, SignatureRequest.RequestStatus status, @Nullable String outcome) {
        jdbc.sql("update signature_request set status = ?, outcome = ?, changed_at = ? where id = ?")
                .params(Words.of(status), outcome, Sql.time(clock.instant()), id)
                .update();
    }

    private List<SignatureRequest> where(String condition, Object... values) {
        return jdbc.sql("select *" + FROM + condition + " order by r.position")
                .params(values)
                .query(RequestRows::read)
                .list();
    }

    private static SignatureRequest read(ResultSet row, int number) throws SQLException {
        return new SignatureRequest(
                Sql.id(row, "id"),
                Sql.id(row, "study_id"),
                Sql.idOrNull(row, "site_id"),
                Sql.idOrNull(row, "participant_id"),
                Sql.word(row, "record_type", RecordType.class),
                Sql.id(row, "record_id"),
                row.getString("title"),
                Sql.word(row, "meaning", Meaning.class),
                row.getBoolean("countersign"),
                row.getBoolean("locks"),
                row.getString("note"),
                Sql.instant(row, "requested_at"),
                row.getString("requested_by"),
                Sql.word(row, "status", SignatureRequest.RequestStatus.class),
                Sql.instant(row, "changed_at"),
                row.getString("outcome"));
    }
}
