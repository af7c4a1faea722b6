package org.studyloom.calendar;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.notification.Notifications;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.FollowUp;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowKey;
import org.studyloom.schedule.WindowState;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.task.Tasks;

/** Keeps a participant's stored windows equal to their course. Whoever changes them holds the participant's lock. */
@Service
class Planner {
    private final Participants participants;
    private final ScheduleVersions versions;
    private final CalendarRows calendars;
    private final WindowRows windows;
    private final Notifications notifications;
    private final Tasks tasks;
    private final Escalations escalations;
    private final Trail trail;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Planner(
            Participants participants,
            ScheduleVersions versions,
            CalendarRows calendars,
            WindowRows windows,
            Notifications notifications,
            Tasks tasks,
            Escalations escalations,
            Trail trail,
            ApplicationEventPublisher events,
            Clock clock) {
        this.participants = participants;
        this.versions = versions;
        this.calendars = calendars;
        this.windows = windows;
        this.notifications = notifications;
        this.tasks = tasks;
        this.escalations = escalations;
        this.trail = trail;
        this.events = events;
        this.clock = clock;
    }

    void announceMissed(StoredWindow row) {
        if (row.window().terms().required()) {
            events.publishEvent(new WindowMissed(row.participantId(), row.id()));
        }
    }

    /** Empty until the participant follows a schedule. */
    Optional<Standing> find(UUID participantId) {
        return calendars
                .head(participantId)
                .map(head -> new Standing(
                        participants.get(participantId),
                        versions.get(head.versionId()),
                        head,
                        calendars.anchorChanges(participantId),
                        calendars.passed(participantId),
                        windows.of(participantId)));
    }

    Standing standing(UUID participantId) {
        return find(participantId)
                .orElseThrow(() -> Refusal.conflict("This participant does not follow a schedule yet."));
    }

    FollowUp followUp(StoredWindow row) {
        UUID versionId = calendars.versionId(row.participantId()).orElseThrow();
        return Standing.followUp(versions.get(versionId).schedule(), row.window());
    }

    /** Stores a change to one window, without looking at what follows from it. */
    void save(StoredWindow row, Window window, Chase chase) {
        windows.save(
                List.of(StoredWindow.of(row.id(), row.participantId(), window, chase, followUp(row), clock.instant())));
    }

    /** After any change of the facts: computes the windows again, and has the processes look. */
    void changed(UUID participantId) {
        find(participantId).ifPresent(standing -> {
            replan(standing);
            events.publishEvent(new CalendarChanged(participantId));
        });
    }

    /** Stores the windows that differ from the participant's course, and gives that course. */
    Course replan(Standing standing) {
        Participant participant = standing.participant();
        Instant now = clock.instant();
        Course course = standing.course(now);
        Map<WindowKey, StoredWindow> stored = new HashMap<>();
        standing.rows().forEach(row -> stored.put(row.window().key(), row));
        List<StoredWindow> changes = new ArrayList<>();
        boolean offersChanged = false;
        for (Window window : course.windows()) {
            StoredWindow old = stored.get(window.key());
            StoredWindow row = StoredWindow.of(
                    old == null ? UUID.randomUUID() : old.id(),
                    participant.id(),
                    window,
                    old == null ? Chase.NONE : follow(participant, old, window, now),
                    Standing.followUp(course.schedule(), window),
                    now);
            if (!row.equals(old)) {
                changes.add(row);
                if (old == null || old.window().offer() != window.offer()) {
                    offersChanged = true;
                    tellOfLostAnchor(participant, course, window);
                }
                if (old != null && hasMovedSinceOpening(old.window(), window, now)) {
                    windows.keepFormerTimes(old, now);
                }
            }
        }
        windows.save(changes);
        if (standing.head().paused() != standing.head().computedPaused()) {
            calendars.setComputedPaused(participant.id(), standing.head().paused());
        }
        if (offersChanged) {
            events.publishEvent(new CalendarChanged(participant.id()));
        }
        return course;
    }

    private void tellOfLostAnchor(Participant participant, Course course, Window window) {
        if (window.offer() == Offer.EARLIER_MISSED && window.span() == null) {
            course.sourceOf(window.key().anchor())
                    .filter(source -> course.windowsOf(source).stream()
                            .allMatch(each -> each.offer() == Offer.CANCELLED
                                    || each.offer().isPassed()))
                    .ifPresent(source -> escalations.anchorLost(participant, source));
        }
    }

    private static boolean hasMovedSinceOpening(Window before, Window after, Instant now) {
        return before.span() != null
                && !before.times().isAhead(now)
                && !before.times().equals(after.span());
    }

    /** Calls off the messages and the task that a window no longer warrants. */
    private Chase follow(Participant participant, StoredWindow old, Window window, Instant now) {
        WindowState state = window.stateAt(now);
        Chase chase = old.chase();
        boolean moved = !Objects.equals(old.window().span(), window.span());
        if (chase.live() && (moved || window.isAnswered() || window.offer() != Offer.OFFERED)) {
            boolean stillOpen = old.state().isOpen() && state.isOpen();
            if (!stillOpen) {
                notifications.cancelFor(old.id());
            }
        }
        if (chase.escalated() && !state.isOpen() && !state.isMissed()) {
            String why = state == WindowState.COMPLETED ? "The visit was completed." : "The visit is no longer due.";
            tasks.causeGone(participant.id(), old.cause(), why);
            chase = chase.withEscalated(false);
        }
        if (window.offer() == Offer.EARLIER_MISSED
                && old.window().offer() != Offer.EARLIER_MISSED
                && !window.terms().repeating()
                && !window.isAnswered()) {
            trail.record(old.audit(participant, "window.skipped", "skipped")
                    .by(Actor.SYSTEM)
                    .reason("An earlier visit was missed."));
        }
        // A window that stops being open is announced again when it next is.
        return state == WindowState.NOT_YET_AVAILABLE || state == WindowState.NOT_APPLICABLE
                ? chase.withAnnounced(false)
                : chase;
    }
}
