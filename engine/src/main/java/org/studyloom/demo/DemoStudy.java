package org.studyloom.demo;

import org.studyloom.studypackage.PackageImport;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import org.studyloom.access.Scope;
import org.studyloom.calendar.Calendar;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.participant.Participant;
import org.studyloom.participant.ParticipantImport;
import org.studyloom.participant.Participants;
import org.studyloom.platform.MovableClock;
import org.studyloom.platform.Transactions;
import org.studyloom.session.SyntheticSessions;
import org.studyloom.study.Lifecycle;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;
import org.studyloom.workflow.TimeTravel;

/**
 * Loads the demo study through the services that load a user's. Its history is real: the clock is set back, and the
 * engine then runs those days.
 */
@Component
@OnlyInDemo
public class DemoStudy {
    private static final Duration BETWEEN_SESSIONS = Duration.ofHours(5);
    private static final Duration SESSION = Duration.ofMinutes(3);

    private final DemoPlan plan = DemoPlan.read();
    private final Studies studies;
    private final Lifecycle lifecycle;
    private final DemoStaff staff;
    private final PackageImport packages;
    private final Participants participants;
    private final ParticipantImport imports;
    private final Calendar calendar;
    private final SyntheticSessions sessions;
    private final TimeTravel timeTravel;
    private final MovableClock clock;
    private final Transactions transactions;

    DemoStudy(
            Studies studies,
            Lifecycle lifecycle,
            DemoStaff staff,
            PackageImport packages,
            Participants participants,
            ParticipantImport imports,
            Calendar calendar,
            SyntheticSessions sessions,
            TimeTravel timeTravel,
            MovableClock clock,
            Transactions transactions) {
        this.studies = studies;
        this.lifecycle = lifecycle;
        this.staff = staff;
        this.packages = packages;
        this.participants = participants;
        this.imports = imports;
        this.calendar = calendar;
        this.sessions = sessions;
        this.timeTravel = timeTravel;
        this.clock = clock;
        this.transactions = transactions;
    }

    public boolean isLoaded() {
        return !studies.all().isEmpty() && !clock.offset().isNegative();
    }

    /** Goes on from wherever an earlier start was cut short. The clock's return to the present marks the end. */
    public void load() {
        if (studies.all().isEmpty()) {
            clock.shiftBy(Duration.ofDays(-plan.history().days()));
            transactions.run(this::setUp);
        }
        UUID study = studies.all().get(0).id();
        doBaselines(study);
        timeTravel.advanceTo(clock.instant().minus(clock.offset()));
        List<Participant> enrolled = participants.in(new Scope(study, true, Set.of()));
        // Each import is all or nothing, so a second day of enrolment means that this one has been done.
        Instant first = enrolled.get(0).enrolledAt();
        if (enrolled.stream()
                .allMatch(one -> Duration.between(first, one.enrolledAt()).toDays() == 0)) {
            imports.enrolAll(study, DemoPlan.file(plan.participants()));
        }
        timeTravel.advanceTo(clock.instant());
        clock.shiftBy(Duration.ZERO);
    }

    private void setUp() {
        UUID study = packages.intoNewStudy((path, maxMegabytes) -> DemoPlan.file(path));
        staff.create(study, studies.sites(study).stream().collect(Collectors.toMap(Site::code, Site::id)));
        lifecycle.activate(study);
        imports.enrolAll(study, DemoPlan.file(plan.history().participants()));
    }

    private void doBaselines(UUID study) {
        for (DemoPlan.Baseline baseline : plan.history().baselines()) {
            UUID participant = participants
                    .find(study, baseline.participant())
                    .orElseThrow()
                    .id();
            CalendarWindow window = calendar.windows(participant).get(0);
            if (window.finishedAt() == null) {
                Instant start = clock.instant().plus(BETWEEN_SESSIONS);
                timeTravel.advanceTo(start.plus(SESSION));
                sessions.dsst(window.id(), start, baseline.correct(), baseline.wrong());
            }
        }
    }
}
