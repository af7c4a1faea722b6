package org.studyloom.rehearsal;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.studyloom.schedule.Course;
import org.studyloom.task.Concern;

/**
 * How one virtual participant fared.
 *
 * @param resting the steps at which the engine still held them when nothing more could happen
 * @param messages when each was due
 */
record Outcome(Course course, Set<String> resting, List<Instant> messages, int reminders, List<Raised> tasks) {
    record Raised(Concern.Kind kind, Instant at) {}
}
