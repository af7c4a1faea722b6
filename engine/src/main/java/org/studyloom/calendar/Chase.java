package org.studyloom.calendar;

import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a window's process has done so far. It is kept here and not in the engine, so that a process can be woken,
 * ended or started again without saying anything twice.
 *
 * @param live the window has a process instance
 * @param announced its opening was recorded and the participant told
 * @param remindedThrough reminders due up to here have been sent or skipped
 * @param closed its closing was recorded
 */
record Chase(
        boolean live,
        boolean announced,
        @Nullable Instant remindedThrough,
        Set<String> remindersSent,
        boolean escalated,
        boolean closed) {

    static final Chase NONE = new Chase(false, false, null, Set.of(), false, false);

    Chase withLive(boolean isLive) {
        return new Chase(isLive, announced, remindedThrough, remindersSent, escalated, closed);
    }

    Chase withAnnounced(boolean isAnnounced) {
        return new Chase(live, isAnnounced, remindedThrough, remindersSent, escalated, closed);
    }

    Chase withEscalated(boolean isEscalated) {
        return new Chase(live, announced, remindedThrough, remindersSent, isEscalated, closed);
    }

    Chase withClosed(boolean isClosed) {
        return new Chase(live, announced, remindedThrough, remindersSent, escalated, isClosed);
    }

    Chase remindedThrough(Instant instant) {
        boolean later = remindedThrough == null || instant.isAfter(remindedThrough);
        return later ? new Chase(live, announced, instant, remindersSent, escalated, closed) : this;
    }

    Chase sent(String reminder) {
        Set<String> sent = new HashSet<>(remindersSent);
        sent.add(reminder);
        return new Chase(live, announced, remindedThrough, Set.copyOf(sent), escalated, closed);
    }

    Chase withRemindersSent(Set<String> sent) {
        return new Chase(live, announced, remindedThrough, sent, escalated, closed);
    }
}
