package org.studyloom.participant;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Scope;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Conditions;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.platform.TransactionLocal;
import org.studyloom.platform.Transactions;
import org.studyloom.platform.Words;

/** The stored participants. The setters only store: the use case that calls them audits and moves the timers. */
@Service
public class Participants {
    private final JdbcClient jdbc;
    private final Secrets secrets;
    private final Access access;
    private final Transactions transactions;

    /** Those whose lock the transaction holds. Nobody else can change them, so they need not be read again. */
    private final TransactionLocal<Map<UUID, Participant>> held = new TransactionLocal<>(HashMap::new);

    Participants(JdbcClient jdbc, Secrets secrets, Access access, Transactions transactions) {
        this.jdbc = jdbc;
        this.secrets = secrets;
        this.access = access;
        this.transactions = transactions;
    }

    /** Reads a row that holds the columns of the {@code participant} table. */
    public static Participant read(ResultSet row, int number) throws SQLException {
        return new Participant(
                Sql.id(row, "id"),
                Sql.id(row, "study_id"),
                Sql.id(row, "site_id"),
                row.getString("code"),
                row.getString("arm"),
                row.getString("language"),
                ZoneId.of(row.getString("timezone")),
                row.getLong("seed"),
                Sql.word(row, "status", Participant.Status.class),
                Sql.instant(row, "enrolled_at"));
    }

    /** Checks no permission. A route that takes the id from its caller uses {@link #visible}. */
    public Participant get(UUID id) {
        return held.find().map(locked -> locked.get(id)).orElseGet(() -> select(id, ""));
    }

    /**
     * The participant, if the caller is that participant or holds the permission at their site. Staff who may see the
     * participant but lack the permission get 403; everyone else gets 404, as for an unknown id.
     */
    public Participant visible(UUID id, Permission permission) {
        Participant participant = get(id);
        Actor actor = Actor.current();
        if ((actor.kind() == Actor.Kind.PARTICIPANT && actor.id().equals(id))
                || access.allows(permission, participant.studyId(), participant.siteId())) {
            return participant;
        }
        if (access.allows(Permission.VIEW_PARTICIPANTS, participant.studyId(), participant.siteId())) {
            access.require(permission, participant.studyId(), participant.siteId());
        }
        throw unknown();
    }

    public Optional<Participant> find(UUID studyId, String code) {
        return jdbc.sql("select * from participant where study_id = ? and lower(code) = lower(?)")
                .params(studyId, code)
                .query(Participants::read)
                .optional();
    }

    /** Everyone in the scope, by code. */
    public List<Participant> in(Scope scope) {
        return jdbc.sql("select * from participant p where" + scope.sql("p") + "order by code")
                .query(Participants::read)
                .list();
    }

    /** Those that match, by code. */
    public List<Participant> in(Scope scope, ParticipantFilter filter) {
        Conditions where = filter.within(scope);
        return jdbc.sql("select * from participant p where" + where.sql() + "order by code")
                .params(where.parameters())
                .query(Participants::read)
                .list();
    }

    /** Empty once the participant's identity has been erased. */
    public Contact contact(UUID id) {
        byte[] stored = jdbc.sql("select contact from participant where id = ?")
                .param(id)
                .query((row, number) -> row.getBytes("contact"))
                .optional()
                .orElseThrow(Participants::unknown);
        return secrets.reveal(stored, id.toString())
                .map(json -> Json.read(json, Contact.class))
                .orElse(Contact.NONE);
    }

    /**
     * Runs the work in a transaction that holds this participant's lock, so that changes about one participant happen
     * one after another. The work may be run again after losing a race, and must read what it needs inside.
     */
    public <T> T locked(UUID id, Supplier<T> work) {
        return transactions.retrying(() -> {
            held.get().computeIfAbsent(id, first -> select(id, " for no key update"));
            return work.get();
        });
    }

    /** {@link #locked} for work without a result. */
    public void whileLocked(UUID id, Runnable work) {
        locked(id, () -> {
            work.run();
            return true;
        });
    }

    public void setZone(UUID id, ZoneId zone) {
        set(id, "timezone", zone.getId());
    }

    public void setStatus(UUID id, Participant.Status status) {
        set(id, "status", Words.of(status));
    }

    public void setEnrolledAt(UUID id, Instant enrolledAt) {
        set(id, "enrolled_at", Sql.time(enrolledAt));
    }

    void setLanguage(UUID id, String language) {
        set(id, "language", language);
    }

    void replaceContact(UUID id, Contact contact) {
        set(id, "contact", sealed(id, contact));
    }

    /** False if the code is taken. */
    boolean insert(Participant participant, Contact contact) {
        int added = jdbc.sql("""
                        insert into participant
                            (id, study_id, site_id, code, arm, language, timezone, seed, status, enrolled_at, contact)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing
                        """)
                .params(
                        participant.id(),
                        participant.studyId(),
                        participant.siteId(),
                        participant.code(),
                        participant.arm(),
                        participant.language(),
                        participant.zone().getId(),
                        participant.seed(),
                        Words.of(participant.status()),
                        Sql.time(participant.enrolledAt()),
                        sealed(participant.id(), contact))
                .update();
        return added == 1;
    }

    private void set(UUID id, String column, @Nullable Object value) {
        jdbc.sql("update participant set " + column + " = ? where id = ?")
                .params(value, id)
                .update();
        held.find().ifPresent(locked -> locked.computeIfPresent(id, (same, before) -> select(id, "")));
    }

    private Participant select(UUID id, String locking) {
        return jdbc.sql("select * from participant where id = ?" + locking)
                .param(id)
                .query(Participants::read)
                .optional()
                .orElseThrow(Participants::unknown);
    }

    private byte[] sealed(UUID id, Contact contact) {
        return secrets.encryptFor(id, Json.write(contact), id.toString());
    }

    private static Refusal unknown() {
        return Refusal.notFound("participant");
    }
}
