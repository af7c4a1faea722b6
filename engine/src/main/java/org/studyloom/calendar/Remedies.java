package org.studyloom.calendar;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.instrument.Batteries;
import org.studyloom.lock.Locks;
import org.studyloom.notification.Notifications;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.FollowUp;
import org.studyloom.schedule.Marks;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowKey;
import org.studyloom.schedule.WindowState;
import org.studyloom.task.Tasks;

/** What staff can do to single windows. Callers check the permission. */
@Service
class Remedies {
    private final Participants participants;
    private final Batteries batteries;
    private final WindowRows windows;
    private final Planner planner;
    private final Escalations escalations;
    private final Notifications notifications;
    private final Tasks tasks;
    private final Trail trail;
    private final Clock clock;
    private final Locks locks;

    Remedies(
            Participants participants,
            Batteries batteries,
            WindowRows windows,
            Planner planner,
            Escalations escalations,
            Notifications notifications,
            Tasks tasks,
            Trail trail,
            Clock clock,
            Locks locks) {
        this.participants = participants;
        this.batteries = batteries;
        this.windows = windows;
        this.planner = planner;
        this.escalations = escalations;
        this.notifications = notifications;
        this.tasks = tasks;
        this.trail = trail;
        this.clock = clock;
        this.locks = locks;
    }

    void resend(UUID windowId) {
        change(windowId, (participant, row) -> {
            require(row.window().stateAt(clock.instant()).isOpen(), row, "is not open, so there is no link to send");
            notifications.sendNow(WindowSteps.notice(row, "resend/" + UUID.randomUUID(), "window_open", null));
            trail.record(row.audit(participant, "window.resent", "link sent again"));
        });
    }

    /** Also reopens a window that has closed, and with that brings back the visits that depend on it. */
    void extend(UUID windowId, Instant closesAt, String reason) {
        change(windowId, (participant, row) -> {
            Window window = row.window();
            Instant now = clock.instant();

            require(!window.isAnswered(), row, "has been completed or declined");
            require(
                    window.offer() == Offer.OFFERED
                            || window.offer() == Offer.WAITING
                            || window.offer().isPassed(),
                    row,
                    "is not on offer, so it cannot be extended");
            if (!closesAt.isAfter(now) || !closesAt.isAfter(window.times().closesAt())) {
                throw Refusal.invalid("closes_at", "Choose a closing that is in the future, and later than it is now.");
            }
            boolean reopened = window.times().isOver(now);
            Chase chase = row.chase().withClosed(false).withEscalated(false);
            planner.save(row, window.closingAt(closesAt, now), chase.withAnnounced(chase.announced() && !reopened));
            trail.record(row.audit(participant, "window.extended", "extended")
                    .change("closes_at", window.times().closesAt(), closesAt)
                    .reason(reason));
            tasks.causeGone(participant.id(), row.cause(), "The window was extended.");
        });
    }

    /** A cancelled window counts as nothing, and the visits that depend on it go ahead. */
    void cancel(UUID windowId, String reason) {
        change(windowId, (participant, row) -> {
            Window window = row.window();
            require(window.marks().finishedAt() == null, row, "has been completed");
            require(window.offer() != Offer.CANCELLED, row, "is already cancelled");
            planner.save(row, window.cancelled(clock.instant()), row.chase());
            trail.record(row.audit(participant, "window.cancelled", "cancelled")
                    .change("state", window.stateAt(clock.instant()), WindowState.NOT_APPLICABLE)
                    .reason(reason));
        });
    }

    /** Closes an open window now. */
    void markMissed(UUID windowId, String reason) {
        change(windowId, (participant, row) -> {
            Window window = row.window();
            Instant now = clock.instant();
            require(window.stateAt(now).isOpen(), row, "is not open");
            planner.save(row, window.closingAt(now, now), row.chase().withClosed(true));
            trail.record(row.audit(participant, "window.missed", "marked as missed")
                    .change("closes_at", window.times().closesAt(), now)
                    .reason(reason));
            notifications.cancelFor(windowId);
            tasks.causeGone(participant.id(), row.cause(), "The visit was marked as missed.");
            planner.announceMissed(row);
        });
    }

    UUID addVisit(UUID participantId, String name, String battery, boolean required, Span span, String reason) {
        return participants.locked(participantId, () -> {
            locks.requireOpen(participantId);
            Standing standing = planner.standing(participantId);
            Participant participant = standing.participant();
            LifeEvents.requireNotWithdrawn(participant);
            Instant now = clock.instant();
            if (batteries.latest(participant.studyId(), battery).isEmpty()) {
                throw Refusal.invalid("battery", "The study has no published battery \"" + battery + "\".");
            }
            if (span.isOver(now) || span.isOver(span.opensAt())) {
                throw Refusal.invalid("closes_at", "Choose a closing that is in the future, and after the opening.");
            }
            LocalDate dayZero = standing.course(now)
                    .anchor(Schedule.ENROLLMENT)
                    .orElseThrow()
                    .day();
            int startDay = (int) ChronoUnit.DAYS.between(dayZero, LocalDate.ofInstant(span.opensAt(), span.zone()));
            Window window = new Window(
                            nextUnscheduled(standing),
                            new Window.Terms(name, battery, required, false, false),
                            startDay,
                            startDay,
                            span,
                            Offer.OFFERED,
                            now,
                            Marks.NONE)
                    .closingAt(span.closesAt(), now);
            StoredWindow row =
                    StoredWindow.of(UUID.randomUUID(), participantId, window, Chase.NONE, FollowUp.DEFAULT, now);
            windows.save(List.of(row));
            trail.record(row.audit(participant, "window.added", "added as an unscheduled visit")
                    .detail("battery", battery)
                    .detail("opens_at", span.opensAt())
                    .detail("closes_at", span.closesAt())
                    .reason(reason));
            planner.changed(participantId);
            return row.id();
        });
    }

    private static WindowKey nextUnscheduled(Standing standing) {

        long earlier = standing.rows().stream()
                .filter(row -> row.window().key().isUnscheduled())
                .count();
        return WindowKey.unscheduled(earlier + 1);
    }

    private void change(UUID windowId, BiConsumer<Participant, StoredWindow> change) {
        UUID participantId = windows.get(windowId).participantId();
        participants.whileLocked(participantId, () -> {
            locks.requireOpen(participantId, windowId, null);
            Participant participant = participants.get(participantId);
            LifeEvents.requireNotWithdrawn(participant);
            change.accept(participant, windows.get(windowId));
            planner.changed(participantId);
            escalations.adherenceMayHaveRecovered(participant);
        });
    }

    private static void require(boolean condition, StoredWindow row, String otherwise) {
        if (!condition) {
            throw Refusal.conflict(row.window().terms().name() + " " + otherwise + ".");
        }
    }
}
