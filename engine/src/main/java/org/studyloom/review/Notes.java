package org.studyloom.review;

import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.participant.RecordChanged;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.session.Session;
import org.studyloom.session.Sessions;

/** Notes and addenda. They explain a record, and change none of its trials, answers or scores. */
@Service
public class Notes {
    private final JdbcClient jdbc;
    private final Participants participants;
    private final Sessions sessions;
    private final Locks locks;
    private final Secrets secrets;
    private final Trail trail;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    private record Stored(Note note, byte @Nullable [] sealed) {}

    Notes(
            JdbcClient jdbc,
            Participants participants,
            Sessions sessions,
            Locks locks,
            Secrets secrets,
            Trail trail,
            ApplicationEventPublisher events,
            Clock clock) {
        this.jdbc = jdbc;
        this.participants = participants;
        this.sessions = sessions;
        this.locks = locks;
        this.secrets = secrets;
        this.trail = trail;
        this.events = events;
        this.clock = clock;
    }

    /** Oldest first. It checks no permission. */
    public List<Note> addenda(UUID participantId) {
        return where("participant_id = ? and addendum is not null", participantId);
    }

    /** Oldest first. */
    List<Note> of(UUID participantId) {
        return where("participant_id = ?", participantId);
    }

    Note add(UUID participantId, @Nullable UUID sessionId, Note.NoteKind kind, String text) {
        return participants.locked(participantId, () -> {
            Session session = sessionId == null ? null : sessions.get(sessionId).session();
            if (session != null && !session.participantId().equals(participantId)) {
                throw Refusal.notFound("session");
            }
            boolean addendum = kind == Note.NoteKind.ADDENDUM;
            if (addendum) {
                locks.requireOpen(participantId, session == null ? null : session.windowId(), null);
            }
            Note note = new Note(
                    UUID.randomUUID(),
                    participantId,
                    sessionId,
                    kind,
                    text,
                    Actor.current().name(),
                    clock.instant());
            jdbc.sql("insert into record_note values (?, ?, ?, ?, ?, ?, ?)")
                    .params(
                            note.id(),
                            participantId,
                            sessionId,
                            addendum ? text : null,
                            addendum
                                    ? null
                                    : secrets.encryptFor(
                                            participantId, text, note.id().toString()),
                            note.author(),
                            Sql.time(note.at()))
                    .update();
            Participant participant = participants.get(participantId);
            AuditEntry entry = participant
                    .audit(
                            Words.of(kind) + ".added",
                            (addendum ? "Addendum" : "Note") + " added for " + participant.code())
                    .subject(Words.of(kind), note.id())
                    .detail("session_id", sessionId);
            trail.record(addendum ? entry.detail("sha256", Hashes.sha256(text)) : entry);
            if (addendum) {
                events.publishEvent(new RecordChanged(participantId, sessionId));
            }
            return note;
        });
    }

    private List<Note> where(String condition, UUID id) {
        return jdbc
                .sql("select * from record_note where " + condition + " order by position")
                .param(id)
                .query((row, number) -> new Stored(
                        new Note(
                                Sql.id(row, "id"),
                                Sql.id(row, "participant_id"),
                                Sql.idOrNull(row, "session_id"),
                                row.getString("addendum") == null ? Note.NoteKind.NOTE : Note.NoteKind.ADDENDUM,
                                Objects.toString(row.getString("addendum"), ""),
                                row.getString("author"),
                                Sql.instant(row, "at")),
                        row.getBytes("note")))
                .list()
                .stream()
                .map(this::opened)
                .toList();
    }

    private Note opened(Stored stored) {
        Note note = stored.note();
        byte[] sealed = stored.sealed();
        if (sealed == null) {
            return note;
        }
        String text = secrets.decrypt(sealed, note.id().toString());
        return new Note(note.id(), note.participantId(), note.sessionId(), note.kind(), text, note.author(), note.at());
    }
}
