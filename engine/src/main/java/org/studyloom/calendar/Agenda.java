package org.studyloom.calendar;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.studyloom.calendar.Due.What;
import org.studyloom.schedule.FollowUp;
import org.studyloom.schedule.FollowUp.Reminder;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Window;

/** What is left to do about one window, and when. */
record Agenda(Window window, Chase chase, FollowUp followUp) {
    /** After an outage, a reminder that is later than this is skipped. */
    private static final Duration STALE = Duration.ofHours(6);

    /** @param id has no time in it, so that an amendment that moves a sent reminder does not send it again */
    record Timed(String id, Instant at, Reminder reminder) {}

    boolean isPending() {
        return window.hadItsChance() && !window.isAnswered() && !chase.closed();
    }

    /** The first instant at which anything is due. */
    Instant firstAt() {
        Instant opensAt = window.times().opensAt();
        return reminders().stream()
                .map(Timed::at)
                .filter(opensAt::isAfter)
                .findFirst()
                .orElse(opensAt);
    }

    Due due(Instant now) {
        if (!isPending()) {
            return Due.now(What.END);
        }
        Span span = window.times();
        if (span.isOver(now)) {
            return Due.now(What.CLOSING);
        }
        if (!span.isAhead(now) && !chase.announced()) {
            return Due.now(What.OPENING);
        }
        Optional<Instant> reminder = reminders().stream().map(Timed::at).findFirst();
        if (reminder.filter(at -> !at.isAfter(now)).isPresent()) {
            return Due.now(What.REMINDER);
        }
        Optional<Instant> escalation = escalationAt();
        if (escalation.filter(at -> !at.isAfter(now)).isPresent()) {
            return Due.now(What.ESCALATION);
        }
        Instant edge = span.isAhead(now) ? span.opensAt() : span.closesAt();
        return Due.nothingUntil(Stream.concat(reminder.stream(), escalation.stream())
                .reduce(edge, (a, b) -> a.isBefore(b) ? a : b));
    }

    /** Of the reminders that are due, those worth sending: the latest, unless events have overtaken it. */
    List<Timed> remindersToSend(Instant now) {
        List<Timed> due =
                reminders().stream().filter(timed -> !timed.at().isAfter(now)).toList();
        if (due.isEmpty()) {
            return due;
        }
        Instant latest = due.get(due.size() - 1).at();
        Span span = window.times();
        boolean overtaken = latest.plus(STALE).isBefore(now) || (span.isAhead(latest) && !span.isAhead(now));
        return due.stream()
                .filter(timed -> !overtaken && timed.at().equals(latest))
                .toList();
    }

    /** Whether a visit that is not done becomes a task of its own. Repeating ones go by adherence instead. */
    boolean escalates() {
        return window.terms().required() && !window.terms().repeating() && followUp.notifyCoordinator();
    }

    /** Counts from when the participant could first have done it, which is after opening if it was offered late. */
    private Optional<Instant> escalationAt() {
        Duration after = followUp.escalateAfter();
        if (after == null || chase.escalated() || !escalates()) {
            return Optional.empty();
        }
        Instant opensAt = window.times().opensAt();
        return Optional.of((offeredAt().isAfter(opensAt) ? offeredAt() : opensAt).plus(after));
    }

    /** Those still to come, earliest first. */
    private List<Timed> reminders() {
        Map<String, Integer> counts = new HashMap<>();
        List<Timed> all = new ArrayList<>();
        followUp.reminders().stream()
                .sorted(Comparator.comparing(Reminder::offset))
                .forEach(reminder -> {
                    String kind = reminder.template() + "/" + Objects.requireNonNullElse(reminder.channel(), "");
                    all.add(new Timed(
                            kind + "/" + counts.merge(kind, 1, Integer::sum),
                            window.times().opensAt().plus(reminder.offset()),
                            reminder));
                });
        Instant through = chase.remindedThrough();
        return all.stream()
                .filter(timed -> !chase.remindersSent().contains(timed.id()))
                .filter(timed -> through == null || timed.at().isAfter(through))
                .filter(timed ->
                        !timed.at().isBefore(offeredAt()) && !window.times().isOver(timed.at()))
                .toList();
    }

    private Instant offeredAt() {
        return Objects.requireNonNull(window.offeredAt());
    }
}
