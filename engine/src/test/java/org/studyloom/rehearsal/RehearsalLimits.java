package org.studyloom.rehearsal;

import org.studyloom.limits.Cases;

/** What a rehearsal may be asked for. Running the largest takes too long for a test, so only its script is written. */
public final class RehearsalLimits {
    private static final String DIARY =
            "{'name': 'Diary', 'events': [{'event_code': 'd', 'battery': 'mood', 'interval_days': 1, 'occurrences': %d}]}";

    private RehearsalLimits() {}

    public static void add(Cases cases) {
        cases.limit("rehearsal: participants", 2000, n -> script(1, "participants", n), "to 2000");
        cases.limit("rehearsal: weeks", 520, n -> script(1, "enrolment_weeks", n), "to 520");
        cases.limit("rehearsal: windows", 200_000 / 2000, n -> script(n, "participants", 2000), "200000 windows");
    }

    private static void script(int windows, String choice, int value) {
        Scripts.of(DIARY.formatted(windows), "{'%s': %d}".formatted(choice, value));
    }
}
