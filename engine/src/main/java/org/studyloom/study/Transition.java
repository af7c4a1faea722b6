package org.studyloom.study;

import java.util.List;

/** The ways in which a study's status can change. Nothing leads back to a draft. */
enum Transition {
    ACTIVATE("activated", Study.Status.ACTIVE),
    PAUSE("paused", Study.Status.PAUSED),
    RESUME("resumed", Study.Status.ACTIVE),
    COMPLETE("completed", Study.Status.COMPLETED),
    REOPEN("reopened", Study.Status.ACTIVE),
    ARCHIVE("archived", Study.Status.ARCHIVED),
    RESTORE("restored", Study.Status.COMPLETED);

    private final String done;
    private final Study.Status target;

    Transition(String done, Study.Status target) {
        this.done = done;
        this.target = target;
    }

    static List<Transition> from(Study.Status status) {
        return switch (status) {
            case DRAFT -> List.of(ACTIVATE, ARCHIVE);
            case ACTIVE -> List.of(PAUSE, COMPLETE, ARCHIVE);
            case PAUSED -> List.of(RESUME, COMPLETE, ARCHIVE);
            case COMPLETED -> List.of(REOPEN, ARCHIVE);
            case ARCHIVED -> List.of(RESTORE);
        };
    }

    /** The past participle. */
    String done() {
        return done;
    }

    Study.Status target() {
        return target;
    }
}
