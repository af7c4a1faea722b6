package org.studyloom.demo;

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
import org.studyloom.instrument.Batteries;
import org.studyloom.instrument.ItemBanks;
import org.studyloom.participant.Participant;
import org.studyloom.participant.ParticipantImport;
import org.studyloom.participant.Participants;
import org.studyloom.platform.MovableClock;
import org.studyloom.platform.Transactions;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.session.SyntheticSessions;
import org.studyloom.study.Lifecycle;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;
import org.studyloom.survey.Profile;
import org.studyloom.surveydesign.Surveys;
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
    private final ItemBanks banks;
    private final Surveys surveys;
    private final Batteries batteries;
    private final ScheduleVersions schedules;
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
            ItemBanks banks,
            Surveys surveys,
            Batteries batteries,
            ScheduleVersions schedules,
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
        this.banks = banks;
        this.surveys = surveys;
        this.batteries = batteries;
        this.schedules = schedules;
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
        UUID study = studies.create(plan.study()).id();
        staff.create(
                study,
                plan.sites().stream()
                        .map(site -> studies.addSite(study, site))
                        .collect(Collectors.toMap(Site::code, Site::id)));
        plan.itemBanks().forEach(about -> banks.publish(study, DemoPlan.file(about.fileName()), about));
        plan.surveys().forEach((code, file) -> surveys.publish(study, code, DemoPlan.file(file), Profile.JSPSYCH_V2));
        plan.batteries().forEach(file -> batteries.publish(study, DemoPlan.file(file)));
        schedules.publish(study, plan.schedule(), DemoPlan.file(plan.schedule()));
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
