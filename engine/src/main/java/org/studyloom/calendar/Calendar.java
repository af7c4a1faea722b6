package org.studyloom.calendar;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.History;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Window;

/**
 * A participant's windows, and what they did in them. Times are when they did it, not when the news arrived. Callers
 * check that the window is the caller's to see or to report on.
 */
@Service
public class Calendar {
    private final Participants participants;
    private final CalendarRows calendars;
    private final WindowRows windows;
    private final Planner planner;
    private final Escalations escalations;
    private final Trail trail;
    private final Clock clock;

    Calendar(
            Participants participants,
            CalendarRows calendars,
            WindowRows windows,
            Planner planner,
            Escalations escalations,
            Trail trail,
            Clock clock) {
        this.participants = participants;
        this.calendars = calendars;
        this.windows = windows;
        this.planner = planner;
        this.escalations = escalations;
        this.trail = trail;
        this.clock = clock;
    }

    /** In order of opening, without those that an amendment removed. */
    public List<CalendarWindow> windows(UUID participantId) {
        return shown(windows.of(participantId));
    }

    /** The instants of the anchors that the participant's windows count from, where they are set. */
    public Map<String, Instant> anchors(UUID participantId) {
        Map<String, Instant> anchors = new HashMap<>();
        planner.find(participantId).ifPresent(standing -> {
            History history = standing.history();
            history.windows().stream()
                    .map(window -> window.key().anchor())
                    .distinct()
                    .forEach(id ->
                            history.anchor(standing.schedule(), id).ifPresent(anchor -> anchors.put(id, anchor.at())));
        });
        return anchors;
    }

    public CalendarWindow window(UUID id) {
        return CalendarWindow.of(windows.get(id), clock.instant());
    }

    /** What a device needs to get through so many days without a network. */
    public List<OfflineWindow> offline(UUID participantId, int days) {
        return participants.locked(
                participantId,
                () -> planner.find(participantId)
                        .map(standing -> new Outlook(standing, clock.instant(), days).windows())
                        .orElse(List.of()));
    }

    public void started(UUID windowId, Instant at) {
        report(windowId, (participant, row) -> {
            Window after =
                    isAfterWithdrawal(row, at) ? row.window() : row.window().started(millis(at));
            if (!after.equals(row.window())) {
                planner.save(row, after, row.chase());
            }
            return true;
        });
    }

    /**
     * Whether this finish counts. It does if it falls inside the window, before any cancellation or withdrawal, and is
     * the first to arrive; in a persistent window, every such finish counts.
     */
    public boolean finished(UUID windowId, Instant startedAt, Instant finishedAt) {
        return report(windowId, (participant, row) -> {
            Window before = row.window();
            if (isAfterWithdrawal(row, finishedAt)) {
                return false;
            }
            if (before.marks().finishedAt() != null) {
                return before.terms().persistent() && before.admits(finishedAt);
            }
            Window after = asItWas(row, finishedAt).finished(millis(startedAt), millis(finishedAt));
            planner.save(row, after, row.chase());
            if (after.marks().finishedAt() == null) {
                return false;
            }
            trail.record(row.audit(participant, "window.completed", "completed")
                    .change("state", before.stateAt(clock.instant()), after.stateAt(clock.instant()))
                    .detail("finished_at", after.marks().finishedAt()));
            anchorInOwnZone(participant, after, millis(finishedAt));
            planner.changed(participant.id());
            escalations.adherenceMayHaveRecovered(participant);
            return true;
        });
    }

    public void declined(UUID windowId, Instant at) {
        report(windowId, (participant, row) -> {
            Window after = row.window().declined(millis(at));
            if (isAfterWithdrawal(row, at) || after.equals(row.window())) {
                return false;
            }
            boolean escalates = after.offer() != Offer.WITHDRAWN
                    && new Agenda(after, row.chase(), planner.followUp(row)).escalates();
            planner.save(row, after, row.chase().withEscalated(escalates));
            trail.record(row.audit(participant, "window.declined", "declined").detail("declined_at", at));
            planner.changed(participant.id());
            if (escalates) {
                escalations.missed(participant, windows.get(windowId));
            } else if (after.terms().repeating()
                    && after.offer() != Offer.WITHDRAWN
                    && planner.followUp(row).notifyCoordinator()) {
                escalations.missedOneOfMany(participant, row);
            }
            return true;
        });
    }

    /** A window that was done offline and then moved, before the result arrived, goes back to where it was done. */
    private Window asItWas(StoredWindow row, Instant at) {
        Window window = row.window();
        return window.admits(at)
                ? window
                : windows.formerTimes(row.id(), at)
                        .map(window::at)
                        .filter(former -> former.admits(at))
                        .orElse(window);
    }

    /** A window that was open during a move keeps its old zone, but what counts from it takes its day 0 in the new. */
    private void anchorInOwnZone(Participant participant, Window finished, Instant at) {
        if (finished.times().zone().equals(participant.zone())) {
            return;
        }
        Standing standing = planner.standing(participant.id());
        standing.schedule()
                .visit(finished.key().eventCode())
                .map(Visit::completionAnchor)
                .filter(id -> standing.history()
                        .anchor(standing.schedule(), id)
                        .filter(anchor -> anchor.at().equals(at))
                        .isPresent())
                .ifPresent(id -> calendars.setAnchor(
                        participant.id(), id, new Anchor(at, participant.zone()), clock.instant(), null));
    }

    private List<CalendarWindow> shown(List<StoredWindow> rows) {
        Instant now = clock.instant();
        return rows.stream()
                .filter(row -> row.window().offer() != Offer.REMOVED)
                .sorted(Comparator.comparing(StoredWindow::window, Window.IN_ORDER))
                .map(row -> CalendarWindow.of(row, now))
                .toList();
    }

    private boolean report(UUID windowId, BiFunction<Participant, StoredWindow, Boolean> report) {
        UUID participantId = windows.get(windowId).participantId();
        return participants.locked(
                participantId, () -> report.apply(participants.get(participantId), windows.get(windowId)));
    }

    private boolean isAfterWithdrawal(StoredWindow row, Instant at) {
        Instant withdrawnAt = calendars.head(row.participantId()).orElseThrow().withdrawnAt();
        return withdrawnAt != null && !at.isBefore(withdrawnAt);
    }

    private static Instant millis(Instant instant) {
        return instant.truncatedTo(ChronoUnit.MILLIS);
    }
}
