package org.studyloom.calendar;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.lock.Locks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.participant.RecordChanged;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.AnchorRule;
import org.studyloom.schedule.Schedule.Burst;
import org.studyloom.schedule.Schedule.Update;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Visit;

/** The anchors that staff can set and correct: enrolment, the declared ones, those of bursts and visits' completions. */
@Service
public class Anchors {
    private final Participants participants;
    private final CalendarRows calendars;
    private final WindowRows windows;
    private final Planner planner;
    private final Escalations escalations;
    private final Trail trail;
    private final Clock clock;
    private final Locks locks;
    private final ApplicationEventPublisher events;

    /** @param history newest first; empty for a burst's anchor that still follows its origin */
    record AnchorStatus(
            String id,
            String name,
            Update update,
            @Nullable Instant at,
            @Nullable LocalDate date,
            List<AnchorRevision> history) {}

    record AnchorRevision(
            Instant at,
            LocalDate date,
            Instant changedAt,
            String changedBy,
            @Nullable String reason) {}

    Anchors(
            Participants participants,
            CalendarRows calendars,
            WindowRows windows,
            Planner planner,
            Escalations escalations,
            Trail trail,
            Clock clock,
            Locks locks,
            ApplicationEventPublisher events) {
        this.participants = participants;
        this.calendars = calendars;
        this.windows = windows;
        this.planner = planner;
        this.escalations = escalations;
        this.trail = trail;
        this.clock = clock;
        this.locks = locks;
        this.events = events;
    }

    static List<AnchorStatus> of(Standing standing, Course course) {
        List<AnchorStatus> all = new ArrayList<>();
        for (AnchorRule rule : rules(standing.schedule())) {
            List<AnchorRevision> history = new ArrayList<>();
            standing.anchorChanges().stream()
                    .filter(change -> change.anchor().equals(rule.id()))
                    .forEach(change -> history.add(
                            0,
                            new AnchorRevision(
                                    change.value().at(),
                                    change.value().day(),
                                    change.changedAt(),
                                    change.changedBy(),
                                    change.reason())));
            Optional<Anchor> value = course.anchor(rule.id());
            all.add(new AnchorStatus(
                    rule.id(),
                    rule.name(),
                    rule.update(),
                    value.map(Anchor::at).orElse(null),
                    value.map(Anchor::day).orElse(null),
                    history));
        }
        return all;
    }

    public void set(UUID participantId, String id, Anchor value, String reason) {
        participants.whileLocked(participantId, () -> {
            locks.requireOpen(participantId);
            Standing standing = planner.standing(participantId);
            Participant participant = standing.participant();
            LifeEvents.requireNotWithdrawn(participant);
            AnchorRule rule = rules(standing.schedule()).stream()
                    .filter(candidate -> candidate.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> Refusal.notFound("anchor in this participant's schedule"));
            Instant now = clock.instant();
            Course before = standing.course(now);
            Anchor old = before.anchor(id).orElse(null);
            if (old != null && !allows(rule.update(), old, value)) {
                throw Refusal.conflict(rule.name() + " is " + old.day()
                        + (rule.update() == Update.IMMUTABLE ? " and cannot change." : " and can only move later."));
            }
            calendars.setAnchor(participantId, id, value, now, reason);
            if (id.equals(Schedule.ENROLLMENT)) {
                participants.setEnrolledAt(participantId, value.at());
            }
            holdBursts(participantId, before, id, value, reason);
            String verb = old == null ? "set" : "corrected";
            trail.record(participant
                    .audit("anchor." + verb, rule.name() + " " + verb + " for " + participant.code())
                    .subject("anchor", id)
                    .change("date", old == null ? null : old.day(), value.day())
                    .change("at", old == null ? null : old.at(), value.at())
                    .reason(reason));
            planner.changed(participantId);
            remindAfresh(standing, now);
            escalations.anchorSet(participant, id);
            events.publishEvent(new RecordChanged(participantId, null));
        });
    }

    /** A burst follows its origin only as far as its own update rule allows. */
    private void holdBursts(UUID participantId, Course before, String origin, Anchor value, String reason) {
        for (Burst burst : before.schedule().bursts()) {
            if (!burst.origin().equals(origin) || burst.update() == Update.MUTABLE) {
                continue;
            }
            for (String id : burst.anchors()) {
                Anchor following = value.plusDays(burst.daysTo(id));
                before.anchor(id)
                        .map(old -> allows(burst.update(), old, following) ? following : old)
                        .ifPresent(kept -> calendars.setAnchor(participantId, id, kept, clock.instant(), reason));
            }
        }
    }

    /** Reminders that named the old date are no use for a window that now opens on a later day. */
    private void remindAfresh(Standing before, Instant now) {
        Map<UUID, Span> reminded = new HashMap<>();
        before.rows().stream()
                .filter(row -> !row.chase().remindersSent().isEmpty())
                .filter(row -> row.window().span() != null)
                .forEach(row -> reminded.put(row.id(), row.window().times()));
        reminded.forEach((id, old) -> {
            StoredWindow row = windows.get(id);
            Span span = row.window().span();
            if (span != null && span.isAhead(now) && !Objects.equals(span, old)) {
                planner.save(row, row.window(), row.chase().withRemindersSent(Set.of()));
            }
        });
    }

    private static boolean allows(Update update, Anchor old, Anchor value) {
        return update == Update.MUTABLE
                || (update == Update.FUTURE_ONLY && value.at().isAfter(old.at()));
    }

    private static List<AnchorRule> rules(Schedule schedule) {
        List<AnchorRule> rules = new ArrayList<>(schedule.anchors());
        if (rules.stream().noneMatch(rule -> rule.id().equals(Schedule.ENROLLMENT))) {
            rules.add(0, new AnchorRule(Schedule.ENROLLMENT, "Enrolment", Update.MUTABLE));
        }
        for (Burst burst : schedule.bursts()) {
            List<String> ids = burst.anchors();
            for (int k = 0; k < ids.size(); k++) {
                rules.add(new AnchorRule(ids.get(k), "Burst " + (k + 1) + " of " + burst.id(), burst.update()));
            }
        }
        for (Visit visit : schedule.visits()) {
            String id = visit.completionAnchor();
            if (schedule.visits().stream().anyMatch(other -> other.anchors().contains(id))
                    || schedule.bursts().stream()
                            .anyMatch(burst -> burst.origin().equals(id))) {
                rules.add(new AnchorRule(id, "Completion of " + visit.name(), Update.MUTABLE));
            }
        }
        return rules;
    }
}
