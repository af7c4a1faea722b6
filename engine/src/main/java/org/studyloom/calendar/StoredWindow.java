package org.studyloom.calendar;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.audit.AuditEntry;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.FollowUp;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowState;

/**
 * A row of {@code visit_window}.
 *
 * @param state as of the last write
 * @param wakeAt when its process is to start; null while it has one or needs none
 */
record StoredWindow(
        UUID id,
        UUID participantId,
        Window window,
        Chase chase,
        WindowState state,
        @Nullable Instant wakeAt) {

    static StoredWindow of(UUID id, UUID participantId, Window window, Chase chase, FollowUp followUp, Instant now) {
        Agenda agenda = new Agenda(window, chase, followUp);
        Instant wakeAt = chase.live() || !agenda.isPending() ? null : agenda.firstAt();
        return new StoredWindow(id, participantId, window, chase, window.stateAt(now), wakeAt);
    }

    /** The window once its process has started. */
    StoredWindow woken(Instant now) {
        return new StoredWindow(id, participantId, window, chase.withLive(true), window.stateAt(now), null);
    }

    /** The cause of the task that this window raises when it is overdue or missed. */
    String cause() {
        return "window:" + id;
    }

    /** An entry that reads "Baseline opened for S-001". */
    AuditEntry audit(Participant participant, String action, String verb) {
        return participant
                .audit(action, window.terms().name() + " " + verb + " for " + participant.code())
                .subject("window", id)
                .detail("event_code", window.key().eventCode());
    }
}
