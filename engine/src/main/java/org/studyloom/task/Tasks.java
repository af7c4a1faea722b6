package org.studyloom.task;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.access.Role;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.task.StaffTask.TaskStatus;
import org.studyloom.task.TaskNotes.NoteKind;

/** What Studyloom itself does with tasks. What staff do with them is in the tasklist. */
@Service
@Transactional
public class Tasks {
    private static final String OPEN_FOR_PARTICIPANT = "t.participant_id = ? and t.status = 'open'";
    private static final String OPEN_FOR_STUDY = "t.study_id = ? and t.site_id is null and t.status = 'open'";
    private static final String OPEN_FOR_SITE = "t.site_id = ? and t.participant_id is null and t.status = 'open'";

    private final TaskRows rows;
    private final TaskNotes notes;
    private final Trail trail;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Tasks(TaskRows rows, TaskNotes notes, Trail trail, ApplicationEventPublisher events, Clock clock) {
        this.rows = rows;
        this.notes = notes;
        this.trail = trail;
        this.events = events;
        this.clock = clock;
    }

    /** Raises a task. If the cause has an open one, that takes the new wording and keeps its owner and its notes. */
    public void raise(Concern concern) {
        UUID id = UUID.randomUUID();
        if (rows.insert(id, concern, clock.instant())) {
            events.publishEvent(new TaskEvent.Raised(id, concern));
            return;
        }
        UUID siteId = concern.siteId();
        List<StaffTask> open = concern.participant() != null
                ? open(concern.participant().id(), concern.cause())
                : siteId == null
                        ? rows.where(OPEN_FOR_STUDY + " and t.cause = ?", concern.studyId(), concern.cause())
                        : rows.where(OPEN_FOR_SITE + " and t.cause = ?", siteId, concern.cause());
        for (StaffTask task : open) {
            rows.describe(task.id(), concern);
            if (!task.title().equals(concern.title())) {
                trail.record(task.audit("task.changed", "Task changed")
                        .by(Actor.SYSTEM)
                        .change("title", task.title(), concern.title()));
            }
        }
    }

    /** Raises a task about a participant, unless staff have already resolved one for the same cause. */
    public void raiseOnce(Concern concern) {
        UUID participantId = Objects.requireNonNull(concern.participant()).id();
        if (!wasResolvedSince(participantId, concern.cause(), Instant.MIN)) {
            raise(concern);
        }
    }

    /** Raises a task about a participant, unless staff have resolved one for the same cause that said the same. */
    public void raiseIfNews(Concern concern) {
        UUID participantId = Objects.requireNonNull(concern.participant()).id();
        if (resolved(participantId, concern.cause()).stream()
                .noneMatch(task -> task.detail().equals(concern.detail()))) {
            raise(concern);
        }
    }

    public boolean isOpen(UUID participantId, String cause) {
        return !open(participantId, cause).isEmpty();
    }

    public boolean wasResolvedSince(UUID participantId, String cause, Instant since) {
        return resolved(participantId, cause).stream()
                .anyMatch(task -> task.endedAt() != null && !task.endedAt().isBefore(since));
    }

    /** Closes the participant's open task for this cause, if there is one. */
    public void causeGone(UUID participantId, String cause, String why) {
        open(participantId, cause).forEach(task -> close(task.id(), why));
    }

    /** Closes the site's own open task for this cause, if there is one. */
    public void causeGoneAtSite(UUID siteId, String cause, String why) {
        rows.where(OPEN_FOR_SITE + " and t.cause = ?", siteId, cause).forEach(task -> close(task.id(), why));
    }

    /** Closes the study's own open task for this cause, if there is one. */
    public void causeGoneInStudy(UUID studyId, String cause, String why) {
        rows.where(OPEN_FOR_STUDY + " and t.cause = ?", studyId, cause).forEach(task -> close(task.id(), why));
    }

    /** Closes a participant's open tasks, but never one about their safety, or about data that they have given. */
    public void closeAll(UUID participantId, String why) {
        rows.where(OPEN_FOR_PARTICIPANT + " and t.kind <> 'safety'", participantId).stream()
                .filter(task -> task.kind() == Concern.Kind.PROTOCOL_STEP || !task.endsWithItsWork())
                .forEach(task -> close(task.id(), why));
    }

    /** Resolves a task that is still open, in the name of no one. It is for a rehearsal, whose staff are imagined. */
    public void resolveUnattended(UUID id) {
        StaffTask task = rows.lock(id);
        if (task.status() == TaskStatus.OPEN) {
            rows.end(id, TaskStatus.RESOLVED, clock.instant());
            events.publishEvent(new TaskEvent.Resolved(task));
        }
    }

    /** Stores the routing table's answer, and gives the deadline. */
    public Instant route(UUID id, Role role, int priority, Duration allowed) {
        Instant dueAt = clock.instant().plus(allowed);
        rows.route(id, role, priority, dueAt);
        trail.record(rows.get(id)
                .audit("task.raised", "Task raised")
                .by(Actor.SYSTEM)
                .detail("role", role.code())
                .detail("priority", priority)
                .detail("due_at", dueAt));
        return dueAt;
    }

    /** Puts an overdue task before the investigator. Whoever had it keeps it. False if it has just ended. */
    public boolean passUp(UUID id) {
        StaffTask task = rows.lock(id);
        if (task.status() != TaskStatus.OPEN) {
            return false;
        }
        rows.passUp(id, clock.instant());
        trail.record(task.audit("task.passed_up", "Overdue task passed up to the investigator")
                .by(Actor.SYSTEM));
        return true;
    }

    private List<StaffTask> open(UUID participantId, String cause) {
        return rows.where(OPEN_FOR_PARTICIPANT + " and t.cause = ?", participantId, cause);
    }

    private List<StaffTask> resolved(UUID participantId, String cause) {
        return rows.where("t.participant_id = ? and t.cause = ? and t.status = 'resolved'", participantId, cause);
    }

    private void close(UUID id, String why) {
        StaffTask task = rows.lock(id);
        if (task.status() == TaskStatus.OPEN) {
            rows.end(id, TaskStatus.CLOSED, clock.instant());
            notes.add(id, Actor.SYSTEM, false, NoteKind.OUTCOME, null, why);
            trail.record(task.audit("task.closed", "Task closed itself")
                    .by(Actor.SYSTEM)
                    .reason(why));
            events.publishEvent(new TaskEvent.Closed(id));
        }
    }
}
