package org.studyloom.task;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** What was written on a task. The text is encrypted and stays out of the trail, since it may name people. */
@Repository
class TaskNotes {
    static final String WITHHELD = "Only those who may see contact details can read this.";

    private final JdbcClient jdbc;
    private final Secrets secrets;
    private final Clock clock;

    enum NoteKind {
        NOTE,
        CONTACT_ATTEMPT,
        OUTCOME
    }

    enum ContactMethod {
        PHONE,
        EMAIL,
        SMS,
        IN_PERSON
    }

    record ContactAttempt(ContactMethod method, boolean reached) {}

    record TaskNote(
            Instant at,
            String author,
            NoteKind kind,
            @Nullable ContactAttempt contact,
            String text) {}

    private record Stored(
            String id,
            Instant at,
            String author,
            NoteKind kind,
            @Nullable ContactAttempt contact,
            byte @Nullable [] text) {}

    TaskNotes(JdbcClient jdbc, Secrets secrets, Clock clock) {
        this.jdbc = jdbc;
        this.secrets = secrets;
        this.clock = clock;
    }

    /** @param guarded whether the author may see identities, and so could have written one down */
    void add(UUID taskId, Actor author, boolean guarded, NoteKind kind, @Nullable ContactAttempt contact, String text) {
        UUID id = UUID.randomUUID();
        UUID participantId = jdbc.sql("select participant_id from staff_task where id = ?")
                .param(taskId)
                .query(UUID.class)
                .optional()
                .orElse(null);
        jdbc.sql("""
                        insert into task_note (id, task_id, at, author_id, author, guarded, kind, method, reached, text)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                        """)
                .params(
                        id,
                        taskId,
                        Sql.time(clock.instant()),
                        author.id(),
                        author.name(),
                        guarded,
                        Words.of(kind),
                        contact == null ? null : Words.of(contact.method()),
                        contact == null ? null : contact.reached(),
                        secrets.encryptFor(participantId, text, id.toString()))
                .update();
    }

    /** @param guardedToo without it, a guarded note shows who wrote it and when, but not what it says */
    List<TaskNote> on(UUID taskId, boolean guardedToo) {
        return jdbc
                .sql("select * from task_note where task_id = ? order by position")
                .param(taskId)
                .query((row, number) -> new Stored(
                        row.getString("id"),
                        Sql.instant(row, "at"),
                        row.getString("author"),
                        Sql.word(row, "kind", NoteKind.class),
                        row.getString("method") == null
                                ? null
                                : new ContactAttempt(
                                        Sql.word(row, "method", ContactMethod.class), row.getBoolean("reached")),
                        guardedToo || !row.getBoolean("guarded") ? row.getBytes("text") : null))
                .list()
                .stream()
                .map(note -> new TaskNote(note.at(), note.author(), note.kind(), note.contact(), text(note)))
                .toList();
    }

    boolean anyGuardedByOthers(UUID taskId, Actor reader) {
        return jdbc.sql("select exists (select from task_note where task_id = ? and guarded and author_id <> ?)")
                .params(taskId, reader.id())
                .query(Boolean.class)
                .single();
    }

    private String text(Stored note) {
        byte[] text = note.text();
        return text == null ? WITHHELD : secrets.decrypt(text, note.id());
    }
}
