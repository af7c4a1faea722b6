package org.studyloom.bench;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The synthetic study's design. Baseline is open from enrolment, a check-in opens for everyone at {@link #OPENING} with
 * an email, and a follow-up repeats. A visit that is declined or overdue raises a task.
 *
 * @param instruments how many DSSTs its battery holds
 */
record Protocol(int instruments, int followUps, int intervalDays) {
    /** Twelve visits in a year. */
    static final Protocol USUAL = new Protocol(1, 10, 35);

    /** Everyone enrols in the hours after this, in UTC. */
    static final Instant MORNING = Instant.parse("2030-01-07T08:00:00Z");

    static final Instant OPENING = Instant.parse("2030-01-07T18:00:00Z");
    static final String BASELINE = "baseline";
    static final String CHECK_IN = "check_in";
    static final String BATTERY = "core";

    Protocol withInstruments(int count) {
        return new Protocol(count, followUps, intervalDays);
    }

    int windows() {
        return 2 + followUps;
    }

    byte[] battery() {
        String steps = IntStream.rangeClosed(1, instruments)
                .mapToObj(number -> "{\"type\": \"dsst\", \"key\": \"dsst_" + number + "\"}")
                .collect(Collectors.joining(", "));
        return "{\"code\": \"%s\", \"name\": \"Core\", \"steps\": [%s]}"
                .formatted(BATTERY, steps)
                .getBytes(StandardCharsets.UTF_8);
    }

    byte[] schedule() {
        return """
                {"name": "Benchmark", "duration_days": 730,
                 "events": [
                   {"event_code": "baseline", "name": "Baseline", "battery": "core"},
                   {"event_code": "check_in", "name": "Check-in", "battery": "core",
                    "time_windows": [{"start": "18:00", "length": "P7D"}],
                    "reminder_config": {
                      "reminders": [{"offset_hours": 0, "channel": "email", "template": "reminder"}],
                      "escalation": {"after_hours": 72, "notify_coordinator": true}}},
                   {"event_code": "follow_up", "name": "Follow-up", "battery": "core", "day_offset": %d,
                    "interval_days": %d, "occurrences": %d, "window_after_days": 4}],
                 "reminder_config": {
                   "reminders": [{"offset_hours": 36, "channel": "email", "template": "reminder"}],
                   "escalation": {"after_hours": 72, "notify_coordinator": true}}}
                """.formatted(intervalDays, intervalDays, followUps).getBytes(StandardCharsets.UTF_8);
    }
}
