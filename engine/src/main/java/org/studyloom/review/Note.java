package org.studyloom.review;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something that staff wrote about a participant or one of their sessions. It is never changed.
 *
 * @param sessionId null if it is about the participant as a whole
 */
public record Note(
        UUID id, UUID participantId, @Nullable UUID sessionId, NoteKind kind, String text, String author, Instant at) {

    enum NoteKind {
        /** A remark beside the record. It is encrypted, and a lock does not stop it. */
        NOTE,
        /** An addition to the record. A lock stops it, and it supersedes signatures. */
        ADDENDUM
    }
}
