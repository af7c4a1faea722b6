package org.studyloom.calendar;

import java.time.Clock;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.springframework.stereotype.Service;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.Adherence;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Window;
import org.studyloom.study.Studies;
import org.studyloom.task.Concern;
import org.studyloom.task.Concern.Kind;
import org.studyloom.task.Tasks;

/** The tasks that undone windows raise. */
@Service
class Escalations {
    private static final String ADHERENCE = "adherence";

    /** Time for a coordinator's call to take effect. Without it, the very next missed prompt would raise a task. */
    private static final Duration RESPITE = Duration.ofDays(7);

    private static final DateTimeFormatter LAST_MINUTE =
            DateTimeFormatter.ofPattern("d MMMM yyyy 'at' HH:mm '('VV')'", Locale.ENGLISH);

    private final Tasks tasks;
    private final Studies studies;
    private final WindowRows windows;
    private final Clock clock;

    Escalations(Tasks tasks, Studies studies, WindowRows windows, Clock clock) {
        this.tasks = tasks;
        this.studies = studies;
        this.windows = windows;
        this.clock = clock;
    }

    void overdue(Participant participant, StoredWindow row) {
        Window window = row.window();
        long hoursLeft =
                Duration.between(clock.instant(), window.times().closesAt()).toHours();
        String progress = window.marks().startedAt() == null ? "has not been started" : "was started but not finished";
        tasks.raise(Concern.about(
                        participant,
                        Kind.OVERDUE_VISIT,
                        row.cause(),
                        window.terms().name() + " is overdue for " + participant.code(),
                        "The visit " + progress + ". It can be done until " + lastMinute(window.times()) + ".")
                .inWindow(row.id())
                .routed(new Concern.Routing(hoursLeft, null, null)));
    }

    void missed(Participant participant, StoredWindow row) {
        Window window = row.window();
        boolean declined = window.marks().declinedAt() != null;
        tasks.raise(Concern.about(
                        participant,
                        Kind.MISSED_VISIT,
                        row.cause(),
                        participant.code()
                                + (declined ? " declined " : " missed ")
                                + window.terms().name(),
                        declined
                                ? "The participant chose not to do this required visit."
                                : "It could be done until " + lastMinute(window.times())
                                        + ". Extend the window to give them more time.")
                .inWindow(row.id()));
    }

    boolean isOpen(StoredWindow row) {
        return tasks.isOpen(row.participantId(), row.cause());
    }

    /** After a repeating visit's window was missed: one task for the participant, however many they miss. */
    void missedOneOfMany(Participant participant, StoredWindow row) {
        Adherence adherence = windows.adherence(participant.id());
        int threshold = threshold(participant);
        if (row.window().terms().counted()
                && adherence.isBelow(threshold)
                && !tasks.wasResolvedSince(
                        participant.id(), ADHERENCE, clock.instant().minus(RESPITE))) {
            tasks.raise(Concern.about(
                    participant,
                    Kind.LOW_ADHERENCE,
                    ADHERENCE,
                    "Low adherence for " + participant.code(),
                    "At the last missed window they had completed " + adherence.compliant() + " of "
                            + adherence.offered() + " (" + adherence.adherencePercent()
                            + "%). The study's threshold is " + threshold + "%."));
        }
    }

    /** A visit that others count from will never be completed, and no missed visit has told staff so. */
    void anchorLost(Participant participant, Visit source) {
        tasks.raiseOnce(
                Concern.about(
                        participant,
                        Kind.MISSED_VISIT,
                        "anchor:" + source.completionAnchor(),
                        "Visits after " + source.name() + " have no dates for " + participant.code(),
                        "They count from its completion, but it was cancelled or never offered. To offer them anyway, set the date of its completion among the participant's anchors."));
    }

    void anchorSet(Participant participant, String anchor) {
        tasks.causeGone(participant.id(), "anchor:" + anchor, "The anchor has a date now.");
    }

    void adherenceMayHaveRecovered(Participant participant) {
        if (tasks.isOpen(participant.id(), ADHERENCE)
                && !windows.adherence(participant.id()).isBelow(threshold(participant))) {
            tasks.causeGone(participant.id(), ADHERENCE, "Adherence is no longer below the threshold.");
        }
    }

    private int threshold(Participant participant) {
        return studies.get(participant.studyId()).adherenceThresholdPercent();
    }

    private static String lastMinute(Span span) {
        return LAST_MINUTE.format(span.closesAt().minusNanos(1).atZone(span.zone()));
    }
}
