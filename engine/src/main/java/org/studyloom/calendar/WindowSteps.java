package org.studyloom.calendar;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Agenda.Timed;
import org.studyloom.notification.Channel;
import org.studyloom.notification.Notice;
import org.studyloom.notification.Notifications;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Words;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Window;

/**
 * The steps of the window process. Each pass starts with {@link #due}, which takes the participant's lock, so a timer
 * and an upload that meet at the closing instant happen one after the other.
 */
@Service
public class WindowSteps {
    private final Participants participants;
    private final WindowRows windows;
    private final Planner planner;
    private final Notifications notifications;
    private final Escalations escalations;
    private final Trail trail;
    private final Clock clock;

    WindowSteps(
            Participants participants,
            WindowRows windows,
            Planner planner,
            Notifications notifications,
            Escalations escalations,
            Trail trail,
            Clock clock) {
        this.participants = participants;
        this.windows = windows;
        this.planner = planner;
        this.notifications = notifications;
        this.escalations = escalations;
        this.trail = trail;
        this.clock = clock;
    }

    public Due due(UUID participantId, UUID windowId) {
        return participants.locked(participantId, () -> {
            StoredWindow row = windows.get(windowId);
            Due due = agenda(row).due(clock.instant());
            if (due.what() == Due.What.END) {
                planner.save(row, row.window(), row.chase().withLive(false));
            }
            return due;
        });
    }

    /** A reminder set for the very opening stands in for the usual message. Any that fell due before now are moot. */
    public void open(UUID windowId) {
        step(windowId, (participant, row) -> {
            Span span = row.window().times();
            Instant now = clock.instant();
            trail.record(row.audit(participant, "window.opened", "opened")
                    .detail("opens_at", span.opensAt())
                    .detail("closes_at", span.closesAt()));
            boolean reminderAnnounces = agenda(row).remindersToSend(now).stream()
                    .anyMatch(timed -> timed.at().equals(span.opensAt()));
            if (reminderAnnounces) {
                return row.chase().withAnnounced(true);
            }
            notifications.queue(notice(row, "open/" + row.window().offeredAt(), "window_open", null));
            return row.chase().withAnnounced(true).remindedThrough(now);
        });
    }

    public void remind(UUID windowId) {
        step(windowId, (participant, row) -> {
            Instant now = clock.instant();
            Chase chase = row.chase().remindedThrough(now);
            for (Timed timed : agenda(row).remindersToSend(now)) {
                trail.record(row.audit(participant, "window.reminded", "reminder due")
                        .detail("template", timed.reminder().template()));
                notifications.queue(notice(
                        row,
                        timed.id() + "/" + timed.at(),
                        timed.reminder().template(),
                        timed.reminder().channel()));
                chase = chase.sent(timed.id());
            }
            return chase;
        });
    }

    public void escalate(UUID windowId) {
        step(windowId, (participant, row) -> {
            escalations.overdue(participant, row);
            return row.chase().withEscalated(true);
        });
    }

    /** An overdue task that is still open becomes the missed visit's. One that staff resolved is not raised again. */
    public void close(UUID windowId) {
        StoredWindow row = windows.get(windowId);
        Participant participant = participants.get(row.participantId());
        Window window = row.window();
        boolean escalates = agenda(row).escalates();
        planner.save(row, window, row.chase().withLive(false).withClosed(true).withEscalated(escalates));
        notifications.cancelFor(windowId);
        trail.record(
                window.terms().required()
                        ? row.audit(participant, "window.missed", "closed as missed")
                                .detail("state", window.stateAt(clock.instant()))
                        : row.audit(participant, "window.closed", "closed"));
        planner.announceMissed(row);
        if (window.terms().repeating() && planner.followUp(row).notifyCoordinator()) {
            escalations.missedOneOfMany(participant, row);
        } else if (escalates && (!row.chase().escalated() || escalations.isOpen(row))) {
            escalations.missed(participant, row);
        }
    }

    /** @param occasion tells this message from the window's others; a window that moves has its messages afresh */
    static Notice notice(StoredWindow row, String occasion, String template, @Nullable String channel) {
        Span span = row.window().times();
        return new Notice(
                row.participantId(),
                row.id(),
                String.join("/", List.of(row.id().toString(), span.opensAt().toString(), occasion)),
                template,
                channel == null ? null : Words.parse(Channel.class, channel),
                row.window().terms().name(),
                span.opensAt(),
                span.closesAt());
    }

    private Agenda agenda(StoredWindow row) {
        return new Agenda(row.window(), row.chase(), planner.followUp(row));
    }

    private void step(UUID windowId, BiFunction<Participant, StoredWindow, Chase> step) {
        StoredWindow row = windows.get(windowId);
        planner.save(row, row.window(), step.apply(participants.get(row.participantId()), row));
    }
}
