package org.studyloom.calendar;

import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.Agenda.Timed;
import org.studyloom.notification.Channel;
import org.studyloom.notification.Notice;
import org.studyloom.notification.Notifications;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.TransactionLocal;
import org.studyloom.platform.Words;
import org.studyloom.schedule.FollowUp;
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
    private final TransactionLocal<Map<UUID, Turn>> turns = new TransactionLocal<>(HashMap::new);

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

    /** Marks as live the windows whose processes are to start now. The caller starts them at once, in this order. */
    public List<UUID> wake(UUID participantId) {
        return participants.locked(participantId, () -> {
            Instant now = clock.instant();
            List<StoredWindow> due = windows.toWake(participantId, now);
            // Nothing comes between this and the first one's turn, so that turn can write the mark with its own
            // changes.
            due.stream().limit(1).forEach(row -> turns.get().put(row.id(), new Turn(row, row.woken(now))));
            due.stream().skip(1).forEach(row -> windows.saveProgress(row.woken(now)));
            return due.stream().map(StoredWindow::id).toList();
        });
    }

    public Due due(UUID participantId, UUID windowId) {
        return participants.locked(participantId, () -> {
            Turn turn = turns.get().computeIfAbsent(windowId, id -> {
                StoredWindow stored = windows.get(id);
                return new Turn(stored, stored);
            });
            Due due = turn.agenda().due(clock.instant());
            if (due.what() == Due.What.END) {
                turn.advance(turn.row.chase().withLive(false));
            }
            if (due.what() == Due.What.END || due.what() == Due.What.NOTHING) {
                turn.end();
            }
            return due;
        });
    }

    /** A reminder set for the very opening stands in for the usual message. Any that fell due before now are moot. */
    public void open(UUID windowId) {
        Turn turn = turn(windowId);
        StoredWindow row = turn.row;
        Span span = row.window().times();
        Instant now = clock.instant();
        trail.record(row.audit(turn.participant(), "window.opened", "opened")
                .detail("opens_at", span.opensAt())
                .detail("closes_at", span.closesAt()));
        Chase chase = row.chase().withAnnounced(true);
        if (turn.agenda().remindersToSend(now).stream()
                .noneMatch(timed -> timed.at().equals(span.opensAt()))) {
            notifications.queue(notice(row, "open/" + row.window().offeredAt(), "window_open", null));
            chase = chase.remindedThrough(now);
        }
        turn.advance(chase);
    }

    public void remind(UUID windowId) {
        Turn turn = turn(windowId);
        StoredWindow row = turn.row;
        Instant now = clock.instant();
        Chase chase = row.chase().remindedThrough(now);
        for (Timed timed : turn.agenda().remindersToSend(now)) {
            trail.record(row.audit(turn.participant(), "window.reminded", "reminder due")
                    .detail("template", timed.reminder().template()));
            notifications.queue(notice(
                    row,
                    timed.id() + "/" + timed.at(),
                    timed.reminder().template(),
                    timed.reminder().channel()));
            chase = chase.sent(timed.id());
        }
        turn.advance(chase);
    }

    public void escalate(UUID windowId) {
        Turn turn = turn(windowId);
        escalations.overdue(turn.participant(), turn.row);
        turn.advance(turn.row.chase().withEscalated(true));
    }

    /** An overdue task that is still open becomes the missed visit's. One that staff resolved is not raised again. */
    public void close(UUID windowId) {
        Turn turn = turn(windowId);
        StoredWindow row = turn.row;
        Participant participant = turn.participant();
        Window window = row.window();
        boolean escalates = turn.agenda().escalates();
        turn.advance(row.chase().withLive(false).withClosed(true).withEscalated(escalates));
        turn.end();
        notifications.cancelFor(windowId);
        trail.record(
                window.terms().required()
                        ? row.audit(participant, "window.missed", "closed as missed")
                                .detail("state", window.stateAt(clock.instant()))
                        : row.audit(participant, "window.closed", "closed"));
        planner.announceMissed(row);
        if (window.terms().repeating() && turn.followUp.notifyCoordinator()) {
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

    private Turn turn(UUID windowId) {
        return Objects.requireNonNull(turns.get().get(windowId), "A step follows the question of what is due");
    }

    /** The passes that a process makes in a row. They read the window once and write it once. */
    private final class Turn {
        private final StoredWindow stored;
        private final FollowUp followUp;
        private StoredWindow row;
        private @Nullable Participant participant;

        Turn(StoredWindow stored, StoredWindow row) {
            this.stored = stored;
            this.row = row;
            followUp = planner.followUp(stored);
        }

        Participant participant() {
            if (participant == null) {
                participant = participants.get(row.participantId());
            }
            return participant;
        }

        Agenda agenda() {
            return new Agenda(row.window(), row.chase(), followUp);
        }

        void advance(Chase chase) {
            row = StoredWindow.of(row.id(), row.participantId(), row.window(), chase, followUp, clock.instant());
        }

        void end() {
            turns.get().remove(row.id());
            if (!row.equals(stored)) {
                windows.saveProgress(row);
            }
        }
    }
}
