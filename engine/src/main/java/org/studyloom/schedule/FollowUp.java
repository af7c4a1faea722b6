package org.studyloom.schedule;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a window that is not done gets chased. Offsets count from its opening.
 *
 * @param escalateAfter null to escalate only at closing
 * @param notifyCoordinator false to raise no task for this visit
 */
public record FollowUp(List<Reminder> reminders, @Nullable Duration escalateAfter, boolean notifyCoordinator) {
    public static final FollowUp DEFAULT = new FollowUp(List.of(), null, true);

    /** @param channel email, sms or push; null for the participant's preference */
    public record Reminder(Duration offset, @Nullable String channel, String template) {}
}
