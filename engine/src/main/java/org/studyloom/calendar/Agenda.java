package org.studyloom.calendar;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
        return Due.nothingUntil(
                Stream.concat(reminder.stream(), escalation.stream()).reduce(edge, (a, b) -> a.isBefore(b) ? a : b));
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

    /** Counts from opening. A window that was offered only after that time gets its hours from then. */
    private Optional<Instant> escalationAt() {
        Duration after = followUp.escalateAfter();
        if (after == null || chase.escalated() || !escalates()) {
            return Optional.empty();
        }
        Instant at = window.times().opensAt().plus(after);
        return Optional.of(at.isAfter(offeredAt()) ? at : offeredAt().plus(after));
    }

    /** Which reminders of an amended visit count as sent: those with a sent one's offset, or else with its place. */
    static Set<String> stillSent(Set<String> sent, FollowUp before, FollowUp after) {
        Map<String, Reminder> old = byId(before);
        Set<String> still = new HashSet<>();
        byId(after).forEach((id, reminder) -> {
            Optional<String> same = old.keySet().stream()
                    .filter(oldId -> reminder.equals(old.get(oldId)))
                    .findFirst();
            if (sent.contains(same.orElse(id))) {
                still.add(id);
            }
        });
        return Set.copyOf(still);
    }

    /** Earliest first, each under its template, its channel and its place among those that share both. */
    private static Map<String, Reminder> byId(FollowUp followUp) {
        Map<String, Integer> counts = new HashMap<>();
        Map<String, Reminder> all = new LinkedHashMap<>();
        followUp.reminders().stream()
                .sorted(Comparator.comparing(Reminder::offset))
                .forEach(reminder -> {
                    String kind = reminder.template() + "/" + Objects.requireNonNullElse(reminder.channel(), "");
                    all.put(kind + "/" + counts.merge(kind, 1, Integer::sum), reminder);
                });
        return all;
    }

    /** Those still to come, earliest first. */
    private List<Timed> reminders() {
        List<Timed> all = new ArrayList<>();
        byId(followUp)
                .forEach((id, reminder) ->
                        all.add(new Timed(id, window.times().opensAt().plus(reminder.offset()), reminder)));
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
