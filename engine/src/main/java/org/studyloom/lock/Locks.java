package org.studyloom.lock;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/**
 * The stored locks. Ask inside {@code Participants.locked}, which locking also takes, so that no write can pass a lock
 * that is being set.
 */
@Service
public class Locks {
    private final JdbcClient jdbc;

    Locks(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Refuses with 403 if the whole participant is locked. */
    public void requireOpen(UUID participantId) {
        refuse(over(participantId, null, null));
    }

    /** Refuses with 403 if the participant, the visit or that instrument is locked. With none named, any of them. */
    public void requireOpen(UUID participantId, @Nullable UUID windowId, @Nullable String instrument) {
        refuse(over(participantId, windowId, instrument));
    }

    /** Whether {@link #requireOpen(UUID, UUID, String)} would refuse. */
    public boolean isLocked(UUID participantId, @Nullable UUID windowId, @Nullable String instrument) {
        return over(participantId, windowId, instrument).isPresent();
    }

    /** The lock in force on exactly this. */
    public Optional<Lock> on(UUID participantId, @Nullable UUID windowId, @Nullable String instrument) {
        return inForce(participantId)
                .filter(lock ->
                        Objects.equals(lock.windowId(), windowId) && Objects.equals(lock.instrument(), instrument))
                .findFirst();
    }

    /** Past ones too, newest first. */
    public List<Lock> of(UUID participantId) {
        return jdbc.sql("select * from record_lock where participant_id = ? order by position desc")
                .param(participantId)
                .query(Locks::read)
                .list();
    }

    /** It only stores: the caller checks the permission and audits. */
    public void add(Lock lock) {
        jdbc.sql("insert into record_lock values (?, ?, ?, ?, ?, ?, ?, ?)")
                .params(
                        lock.id(),
                        lock.participantId(),
                        lock.windowId(),
                        lock.instrument(),
                        lock.title(),
                        Sql.time(lock.lockedAt()),
                        lock.lockedBy(),
                        lock.reason())
                .update();
    }

    /** It only stores: the caller checks the permission and audits. */
    public void lift(UUID id, Instant now, String reason) {
        jdbc.sql("update record_lock set unlocked_at = ?, unlocked_by = ?, unlock_reason = ? where id = ?")
                .params(Sql.time(now), Actor.current().name(), reason, id)
                .update();
    }

    private Optional<Lock> over(UUID participantId, @Nullable UUID windowId, @Nullable String instrument) {
        return inForce(participantId)
                .filter(lock -> lock.windowId() == null || lock.windowId().equals(windowId))
                .filter(lock -> lock.instrument() == null
                        || instrument == null
                        || lock.instrument().equals(instrument))
                .findFirst();
    }

    /** The widest first. */
    private Stream<Lock> inForce(UUID participantId) {
        return jdbc.sql("""
                select * from record_lock where participant_id = ? and unlocked_at is null
                order by window_id nulls first, step_key nulls first
                """).param(participantId).query(Locks::read).list().stream();
    }

    private static void refuse(Optional<Lock> found) {
        found.ifPresent(lock -> {
            throw Refusal.forbidden("Record is locked: " + lock.title() + ", by " + lock.lockedBy()
                    + ". A study administrator can unlock it.");
        });
    }

    private static Lock read(ResultSet row, int number) throws SQLException {
        return new Lock(
                Sql.id(row, "id"),
                Sql.id(row, "participant_id"),
                Sql.idOrNull(row, "window_id"),
                row.getString("step_key"),
                row.getString("title"),
                Sql.instant(row, "locked_at"),
                row.getString("locked_by"),
                row.getString("reason"),
                Sql.instantOrNull(row, "unlocked_at"),
                row.getString("unlocked_by"),
                row.getString("unlock_reason"));
    }
}
