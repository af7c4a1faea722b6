package org.studyloom.demo;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.participant.Participant;
import org.studyloom.participant.ParticipantImport;
import org.studyloom.participant.Participants;
import org.studyloom.platform.MovableClock;
import org.studyloom.session.SyntheticSessions;
import org.studyloom.study.Studies;
import org.studyloom.workflow.TimeTravel;

/**
 * Lives through the demo's past weeks. The clock has been set back, and moves on from one deed to the next while the
 * engine fires its timers in between. A deed that the clock has passed is not done again, so a load can be cut short.
 */
@Component
@OnlyInDemo
class DemoHistory {
    private static final Duration SESSION = Duration.ofMinutes(3);
    private static final Duration MOMENT = Duration.ofMinutes(1);

    private final DemoPlan plan = DemoPlan.read();
    private final PriorityQueue<Deed> ahead = new PriorityQueue<>(Comparator.comparing(Deed::at));
    private final Studies studies;
    private final Participants participants;
    private final ParticipantImport imports;
    private final Calendar calendar;
    private final SyntheticSessions sessions;
    private final StaffWork work;
    private final TimeTravel timeTravel;
    private final MovableClock clock;

    private record Deed(Instant at, Runnable action) {}

    DemoHistory(
            Studies studies,
            Participants participants,
            ParticipantImport imports,
            Calendar calendar,
            SyntheticSessions sessions,
            StaffWork work,
            TimeTravel timeTravel,
            MovableClock clock) {
        this.studies = studies;
        this.participants = participants;
        this.imports = imports;
        this.calendar = calendar;
        this.sessions = sessions;
        this.work = work;
        this.timeTravel = timeTravel;
        this.clock = clock;
    }

    /** Enrols so many of the file's participants: the first few now, and the others evenly over the past weeks. */
    void live(UUID study, int cohort) {
        Instant present = clock.instant().minus(clock.offset());
        List<String> rows = new String(DemoPlan.file(plan.participants()), StandardCharsets.UTF_8)
                .lines()
                .limit(cohort + 1L)
                .toList();
        int earlier = rows.size() - 1 - plan.newcomers();
        for (int row = 1; row < rows.size(); row++) {
            // The newcomers come a moment before the present, so that the clock's reaching it means that all is done.
            Duration ago = row <= plan.newcomers()
                    ? MOMENT
                    : Duration.ofDays(plan.days())
                            .multipliedBy(row - plan.newcomers())
                            .dividedBy(earlier + 1L);
            planEnrolment(study, rows.get(0), rows.get(row), present.minus(ago));
        }
        work.byDaysAgo(study).forEach((days, action) -> planIfAhead(present.minus(Duration.ofDays(days)), action));

        for (Deed deed = ahead.poll(); deed != null && !deed.at().isAfter(present); deed = ahead.poll()) {
            timeTravel.advanceTo(deed.at());
            deed.action().run();
        }
        timeTravel.advanceTo(present);
    }

    private void planEnrolment(UUID study, String header, String row, Instant at) {
        byte[] file = (header + "\n" + row).getBytes(StandardCharsets.UTF_8);
        participants
                .find(study, row.substring(0, row.indexOf(',')))
                .ifPresentOrElse(
                        this::planSessions,
                        () -> ahead.add(
                                new Deed(at, () -> imports.enrolAll(study, file).forEach(this::planSessions))));
    }

    private void planSessions(Participant participant) {
        String site = studies.site(participant.siteId()).code();
        double diligence = plan.absent().contains(participant.code())
                ? 0
                : plan.diligence().getOrDefault(site, 1.0);
        Persona persona = new Persona(participant, diligence);
        for (CalendarWindow window : calendar.windows(participant.id())) {
            persona.does(window)
                    .ifPresent(start -> planIfAhead(start.plus(SESSION), () -> {
                        if (calendar.window(window.id()).state().isOpen()) {
                            sessions.play(window.id(), start, (step, seed) -> persona.play(window, step, seed));
                        }
                    }));
        }
    }

    private void planIfAhead(Instant at, Runnable action) {
        if (at.isAfter(clock.instant())) {
            ahead.add(new Deed(at, action));
        }
    }
}
