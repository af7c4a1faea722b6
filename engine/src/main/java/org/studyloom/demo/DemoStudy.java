package org.studyloom.demo;

import java.time.Duration;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import org.studyloom.platform.MovableClock;
import org.studyloom.platform.Transactions;
import org.studyloom.study.Lifecycle;
import org.studyloom.study.Site;
import org.studyloom.study.Studies;
import org.studyloom.studypackage.PackageImport;

/**
 * Loads the demo study through the services that load a user's. Its history is real: the clock is set back, and the
 * engine then runs those days.
 */
@Component
@OnlyInDemo
public class DemoStudy {
    private final Studies studies;
    private final Lifecycle lifecycle;
    private final DemoStaff staff;
    private final PackageImport packages;
    private final DemoHistory history;
    private final MovableClock clock;
    private final Transactions transactions;

    DemoStudy(
            Studies studies,
            Lifecycle lifecycle,
            DemoStaff staff,
            PackageImport packages,
            DemoHistory history,
            MovableClock clock,
            Transactions transactions) {
        this.studies = studies;
        this.lifecycle = lifecycle;
        this.staff = staff;
        this.packages = packages;
        this.history = history;
        this.clock = clock;
        this.transactions = transactions;
    }

    public boolean isLoaded() {
        return !studies.all().isEmpty() && !clock.offset().isNegative();
    }

    /** Goes on from wherever an earlier start was cut short. The clock's return to the present marks the end. */
    public void load(int participants) {
        if (studies.all().isEmpty()) {
            clock.shiftBy(Duration.ofDays(-DemoPlan.read().days()));
            transactions.run(this::setUp);
        }
        history.live(studies.all().get(0).id(), participants);
        clock.shiftBy(Duration.ZERO);
    }

    private void setUp() {
        UUID study = packages.intoNewStudy((path, maxMegabytes) -> DemoPlan.file(path));
        staff.create(study, studies.sites(study).stream().collect(Collectors.toMap(Site::code, Site::id)));
        lifecycle.activate(study);
    }
}
