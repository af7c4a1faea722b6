package org.studyloom.session;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.task.Concern;
import org.studyloom.task.Tasks;

/** Keeps what devices deliver for locked records, and puts it before staff. Call it under the participant's lock. */
@Component
class Holds {
    private static final String SELECT = """
            select h.*, w.name as visit_name,
                   (select coalesce(sum(json_array_length(content::json -> 'events')), 0)
                    from held_upload where hold_id = h.id) as events
            from hold h left join visit_window w on w.id = h.window_id where\s""";

    private final JdbcClient jdbc;
    private final Locks locks;
    private final SessionRows sessions;
    private final Participants participants;
    private final Tasks tasks;
    private final Trail trail;
    private final Clock clock;

    Holds(
            JdbcClient jdbc,
            Locks locks,
            SessionRows sessions,
            Participants participants,
            Tasks tasks,
            Trail trail,
            Clock clock) {
        this.jdbc = jdbc;
        this.locks = locks;
        this.sessions = sessions;
        this.participants = participants;
        this.tasks = tasks;
        this.trail = trail;
        this.clock = clock;
    }

    /** Whether a change to the session would be a change to a locked record. A held one is in no record. */
    boolean guards(Session session) {
        return !session.isOutsideRecord() && locks.isLocked(session.participantId(), session.windowId(), null);
    }

    void holdSession(Session session) {
        sessions.flag(session.id(), SessionFlag.HELD);
        open(session.participantId(), session.windowId(), session.id(), Hold.HoldKind.SESSION);
    }

    void holdEvents(Session session, List<SessionEvent> events) {
        keep(session, new Hold.Upload(events.stream().map(Hold.Event::of).toList(), null, null));
    }

    void holdCompletion(Session session, Hold.Completion completion) {
        keep(session, new Hold.Upload(List.of(), completion, null));
    }

    /** False if the visit is not locked. */
    boolean holdDecline(UUID participantId, UUID windowId, Instant at) {
        if (!locks.isLocked(participantId, windowId, null)) {
            return false;
        }
        if (where("h.participant_id = ? and h.window_id = ? and h.kind = 'decline'", participantId, windowId)
                .isEmpty()) {
            store(open(participantId, windowId, null, Hold.HoldKind.DECLINE), new Hold.Upload(List.of(), null, at));
        }
        return true;
    }

    Hold get(UUID id) {
        return where("h.id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("held data"));
    }

    /** Newest first. */
    List<Hold> of(UUID participantId) {
        return where("h.participant_id = ?", participantId);
    }

    /** In the order of arrival. */
    List<Hold.Upload> uploads(UUID id) {
        return jdbc.sql("select content from held_upload where hold_id = ? order by position")
                .param(id)
                .query((row, number) -> Json.read(row.getString(1), Hold.Upload.class))
                .list();
    }

    void decide(Hold hold, Hold.HoldStatus status, String reason) {
        jdbc.sql("update hold set status = ?, decided_at = ?, decided_by = ?, reason = ? where id = ?")
                .params(
                        Words.of(status),
                        Sql.time(clock.instant()),
                        Actor.current().name(),
                        reason,
                        hold.id())
                .update();
        String verb = Words.of(status).replace('_', ' ');
        trail.record(entry(hold, "hold." + Words.of(status), verb).reason(reason));
        tasks.causeGone(hold.participantId(), hold.cause(), "The data was " + verb + ".");
    }

    /** A request that is sent again is kept once, also after staff have set it aside. */
    private void keep(Session session, Hold.Upload upload) {
        boolean known = jdbc.sql("""
                select exists (select from hold h join held_upload u on u.hold_id = h.id
                    where h.participant_id = ? and h.session_id = ? and u.sha256 = ?)
                """)
                .params(session.participantId(), session.id(), identity(upload))
                .query(Boolean.class)
                .single();
        if (!known) {
            Hold hold = where(
                            "h.participant_id = ? and h.session_id = ? and h.kind = 'late_data' and h.status = 'waiting'",
                            session.participantId(),
                            session.id())
                    .stream()
                    .findFirst()
                    .orElseGet(() ->
                            open(session.participantId(), session.windowId(), session.id(), Hold.HoldKind.LATE_DATA));
            store(hold, upload);
        }
    }

    private void store(Hold hold, Hold.Upload upload) {
        String content = Json.write(upload);
        jdbc.sql("insert into held_upload values (?, ?, ?)")
                .params(hold.id(), identity(upload), content)
                .update();
        trail.record(entry(hold, "hold.upload_kept", "kept apart").detail("sha256", Hashes.sha256(content)));
    }

    /** A repeated ending is corrected by a new reading of the clock, so only the device's own time tells it. */
    private static String identity(Hold.Upload upload) {
        Hold.Completion completion = upload.completion();
        return Hashes.sha256(Json.write(completion == null ? upload : completion.deviceFinishedAt()));
    }

    private Hold open(UUID participantId, @Nullable UUID windowId, @Nullable UUID sessionId, Hold.HoldKind kind) {
        UUID id = UUID.randomUUID();
        jdbc.sql("insert into hold values (?, ?, ?, ?, ?, ?, 'waiting')")
                .params(id, participantId, windowId, sessionId, Words.of(kind), Sql.time(clock.instant()))
                .update();
        Hold hold = get(id);
        trail.record(entry(hold, "hold.opened", "held for review").by(Actor.SYSTEM));
        Participant participant = participants.get(participantId);
        tasks.raise(Concern.about(
                        participant,
                        Concern.Kind.HELD_DATA,
                        hold.cause(),
                        "Review data from " + participant.code() + " that arrived after a lock",
                        "It is kept, and is not part of the record. Accept it or set it aside.")
                .inWindow(windowId));
        return hold;
    }

    private AuditEntry entry(Hold hold, String action, String verb) {
        Participant participant = participants.get(hold.participantId());
        return participant
                .audit(action, "Data from " + participant.code() + " for a locked record was " + verb)
                .subject("hold", hold.id())
                .detail("kind", hold.kind())
                .detail("session_id", hold.sessionId());
    }

    private List<Hold> where(String condition, Object... values) {
        return jdbc.sql(SELECT + condition + " order by h.held_at desc, h.id")
                .params(values)
                .query((row, number) -> new Hold(
                        Sql.id(row, "id"),
                        Sql.id(row, "participant_id"),
                        Sql.idOrNull(row, "window_id"),
                        row.getString("visit_name"),
                        Sql.idOrNull(row, "session_id"),
                        Sql.word(row, "kind", Hold.HoldKind.class),
                        row.getInt("events"),
                        Sql.instant(row, "held_at"),
                        Sql.word(row, "status", Hold.HoldStatus.class),
                        Sql.instantOrNull(row, "decided_at"),
                        row.getString("decided_by"),
                        row.getString("reason")))
                .list();
    }
}
