package org.studyloom.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;

/** Faults of time that study software is known for, on the real engine. */
class TimeAndRemindersTest extends RunningStudyTest {
    static String daily(String start, int days, double reminderHours) {
        return """
                {'name': 'Daily', 'events': [{'event_code': 'diary', 'battery': 'core', 'interval_days': 1,
                   'occurrences': %d, 'time_windows': [{'start': '%s', 'length': 'PT2H'}]}],
                 'reminder_config': {'reminders': [{'offset_hours': %s, 'channel': 'email', 'template': 'reminder'}]}}
                """.formatted(days, start, reminderHours);
    }

    @Test
    void anEveningPromptKeepsItsLocalTimeAcrossAClockChange() {
        clock.freezeAt(at("2027-03-13T15:00"));
        publish(daily("21:00", 3, 1));
        Participant participant = enrol("S-001", "control", "America/New_York", null);

        advanceTo("2027-03-17T00:00");

        assertThat(timesOf(participant, "window.opened"))
                .containsExactly(at("2027-03-14T02:00"), at("2027-03-15T01:00"), at("2027-03-16T01:00"));
    }

    @Test
    void aSkippedOrRepeatedTimeGivesOneWindowAndOneReminder() {
        publish(daily("02:30", 1, 1));
        Participant spring = enrol("S-001", "control", null, "2027-03-28");
        Participant autumn = enrol("S-002", "control", null, "2027-10-31");

        advanceTo("2027-11-02T00:00");

        assertThat(timesOf(spring, "window.opened")).containsExactly(at("2027-03-28T01:30"));
        assertThat(timesOf(spring, "window.reminded")).containsExactly(at("2027-03-28T02:30"));
        assertThat(timesOf(autumn, "window.opened")).containsExactly(at("2027-10-31T00:30"));
        assertThat(timesOf(autumn, "window.reminded")).containsExactly(at("2027-10-31T01:30"));
    }

    /** Pacific/Chatham, the zone that tests start in, repeats the hour from 13:00 UTC on this day. */
    @Test
    void aTimerIsOnTimeWhileTheServersOwnClocksGoBack() {
        publish(daily("13:10", 1, 0.5));
        Participant participant = enrol("S-001", "control", "UTC", "2027-04-03");

        advanceTo("2027-04-04T00:00");

        assertThat(timesOf(participant, "window.opened")).containsExactly(at("2027-04-03T13:10"));
        assertThat(timesOf(participant, "window.reminded")).containsExactly(at("2027-04-03T13:40"));
    }

    @Test
    void aMoveToAnotherZoneLosesAndDoublesNoDay() throws Exception {
        // Enrolled at 01:30 on the 5th in Kolkata, while it is still the 4th in New York.
        clock.freezeAt(at("2027-01-04T20:00"));
        publish(daily("09:00", 6, 1));
        Participant participant = enrol("S-001", "control", "Asia/Kolkata", null);
        advanceTo("2027-01-08T04:00");
        complete(windows(participant).get(3));

        moveTo(participant, "America/New_York");
        advanceTo("2027-01-12T00:00");

        assertThat(states(participant))
                .containsExactly("ignored", "ignored", "ignored", "completed", "ignored", "ignored");
        assertThat(timesOf(participant, "window.opened"))
                .containsExactly(
                        at("2027-01-05T03:30"),
                        at("2027-01-06T03:30"),
                        at("2027-01-07T03:30"),
                        at("2027-01-08T03:30"),
                        at("2027-01-09T14:00"),
                        at("2027-01-10T14:00"));
    }

    @Test
    void aMoveEastwardKeepsTheDayThatWouldAlreadyBeOverThere() throws Exception {
        publish(daily("09:00", 2, 1));
        Participant participant = enrol("S-001", "control", "America/New_York", null);

        moveTo(participant, "Asia/Kolkata");
        advanceTo("2027-01-06T00:00");

        assertThat(timesOf(participant, "window.opened"))
                .containsExactly(at("2027-01-04T14:00"), at("2027-01-05T03:30"));
    }

    @Test
    void aCorrectedAnchorMovesWhatIsAheadAndLeavesWhatIsDone() throws Exception {
        publish(daily("11:00", 2, 1));
        Participant participant = enrol("S-001");
        advanceTo("2027-01-04T10:30");
        CalendarWindow first = windows(participant).get(0);
        complete(first);

        setAnchor(participant, "enrollment", "2027-01-06");
        advanceTo("2027-01-10T00:00");

        assertThat(windows(participant).get(0))
                .returns(first.id(), CalendarWindow::id)
                .returns(first.opensAt(), CalendarWindow::opensAt);
        assertThat(states(participant)).containsExactly("completed", "ignored");
        assertThat(timesOf(participant, "window.reminded")).containsExactly(at("2027-01-07T11:00"));
        RecordedEntry corrected = trail.about(participant.id()).stream()
                .filter(entry -> entry.action().equals("anchor.corrected"))
                .findFirst()
                .orElseThrow();
        assertThat(Json.write(corrected.changes())).contains("2027-01-04", "2027-01-06");
    }

    @Test
    void aWindowDoneOfflineStillCountsWhenItsAnchorMovesBeforeTheSync() throws Exception {
        publish(daily("11:00", 2, 1));
        Participant participant = enrol("S-001");
        advanceTo("2027-01-04T11:00");
        CalendarWindow cached = windows(participant).get(0);
        setAnchor(participant, "enrollment", "2027-01-06");
        advanceTo("2027-01-04T15:00");

        assertThat(calendar.finished(cached.id(), at("2027-01-04T10:40"), at("2027-01-04T10:50")))
                .isTrue();
        advanceTo("2027-01-08T00:00");

        assertThat(windows(participant).get(0).opensAt()).isEqualTo(cached.opensAt());
        assertThat(timesOf(participant, "window.opened"))
                .containsExactly(at("2027-01-04T10:00"), at("2027-01-07T10:00"));
    }

    @Test
    void aCompletionAfterAMoveIsDatedInTheNewZone() throws Exception {
        publish("""
                {'name': 'Anchored', 'events': [{'event_code': 'a', 'battery': 'core'},
                   {'event_code': 'b', 'battery': 'core', 'anchor': 'visit:a:completed', 'day_offset': 7}]}
                """);
        Participant participant = enrol("S-001", "control", "Asia/Kolkata", null);
        moveTo(participant, "America/New_York");
        advanceTo("2027-01-06T01:00");

        complete(window(participant, "a"));

        assertThat(window(participant, "b").opensAt()).isEqualTo(at("2027-01-12T05:00"));
    }

    @Test
    void anAmendedReminderWhoseAnchorThenMovesIsSentOnce() throws Exception {
        String template = """
                {'name': 'Long', 'events': [{'event_code': 'visit', 'battery': 'core', 'window_after_days': 60}],
                 'reminder_config': {'reminders': [{'offset_hours': %d, 'channel': 'email', 'template': 'reminder'}]}}
                """;
        publish(template.formatted(30 * 24));
        Participant participant = enrol("S-001");

        amend(participant, publish(template.formatted(28 * 24)));
        setAnchor(participant, "enrollment", "2027-01-11");
        advanceTo("2027-04-01T00:00");

        assertThat(timesOf(participant, "window.reminded")).containsExactly(at("2027-02-07T23:00"));
    }

    @Test
    void aNewVersionNeitherOffersAgainWhatIsDoneNorRepeatsAReminder() throws Exception {
        clock.freezeAt(at("2027-01-04T05:00"));
        publish(daily("09:00", 2, 0.5).replace("PT2H", "PT6H"));
        Participant done = enrol("S-001");
        Participant reminded = enrol("S-002");
        advanceTo("2027-01-04T09:00");
        complete(windows(done).get(0));
        advanceTo("2027-01-04T10:00");

        var earlierPromptAndLaterReminder = publish(daily("09:00", 2, 3)
                .replace("PT2H", "PT6H")
                .replace("[{'start'", "[{'start': '07:00', 'length': 'PT1H'}, {'start'"));
        amend(done, earlierPromptAndLaterReminder);
        amend(reminded, earlierPromptAndLaterReminder);
        advanceTo("2027-01-04T13:00");

        assertThat(windows(done)).noneMatch(window -> window.state().isOpen());
        assertThat(timesOf(done, "window.opened")).hasSize(1);
        assertThat(timesOf(reminded, "window.opened")).hasSize(1);
        assertThat(timesOf(reminded, "window.reminded")).containsExactly(at("2027-01-04T08:30"));
    }

    @Test
    void afterTwoDaysDownWindowsCatchUpWithoutAFlood() {
        publish(daily("11:00", 5, 1));
        Participant participant = enrol("S-001");

        clock.freezeAt(at("2027-01-06T11:30"));
        advance(Duration.ZERO);

        assertThat(states(participant))
                .containsExactly("ignored", "ignored", "unstarted", "not_yet_available", "not_yet_available");
        assertThat(timesOf(participant, "window.missed")).hasSize(2);
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
    }

    @Test
    void anAnchorMonthsAgoBringsNoFloodAndCanStillBeCorrected() throws Exception {
        publish(TWO_VISITS.replace(", 'depends_on': 'baseline'", ""));
        Participant participant = enrol("S-001", "control", null, "2026-01-04");
        advance(Duration.ofDays(1));

        assertThat(states(participant)).containsExactly("ignored", "ignored");
        assertThat(MAIL.getReceivedMessages()).isEmpty();
        assertThat(tasks("open")).isEmpty();

        setAnchor(participant, "enrollment", "2027-01-04");

        assertThat(states(participant)).containsExactly("unstarted", "not_yet_available");
        assertThat(instance(participant, "window")).isNotNull();
    }

    @Test
    void aResultFinishedInTimeAndDeliveredLateBringsBackItsDependants() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        advanceTo("2027-01-12T03:00");
        assertThat(tasks("open")).hasSize(1);

        boolean counts =
                calendar.finished(window(participant, "baseline").id(), at("2027-01-11T22:45"), at("2027-01-11T22:50"));
        advanceTo("2027-01-29T00:00");

        assertThat(counts).isTrue();
        assertThat(states(participant)).containsExactly("completed", "unstarted");
        assertThat(timesOf(participant, "window.opened")).endsWith(at("2027-01-28T23:00"));
        assertThat(tasks("open")).isEmpty();
    }

    @Test
    @Tag("race")
    void resultsThatMeetTheClosingTimerHaveOneOutcomeEach() throws Exception {
        publish(daily("11:00", 200, 5));
        Participant participant = enrol("S-001", "control", "UTC", null);
        ExecutorService threads = Executors.newFixedThreadPool(2);
        List<String> expected = new ArrayList<>();
        try {
            for (CalendarWindow window : windows(participant)) {
                time.advanceTo(window.closesAt().minusMillis(1));
                clock.freezeAt(window.closesAt());
                boolean inTime = expected.size() % 2 == 0;
                Instant finishedAt = window.closesAt().minusMillis(inTime ? 1 : 0);
                CyclicBarrier together = new CyclicBarrier(2);
                Future<Boolean> upload = threads.submit(() -> {
                    together.await();
                    return calendar.finished(window.id(), window.opensAt(), finishedAt);
                });
                threads.submit((Callable<Void>) () -> {
                            together.await();
                            advance(Duration.ZERO);
                            return null;
                        })
                        .get();
                assertThat(upload.get()).isEqualTo(inTime);
                expected.add(inTime ? "completed" : "abandoned");
            }
        } finally {
            threads.shutdownNow();
        }

        assertThat(states(participant)).isEqualTo(expected);
        assertThat(timesOf(participant, "window.completed")).hasSize(100);
        assertThat(instances(participant)).isEmpty();
    }

    private void moveTo(Participant participant, String zone) throws Exception {
        Caller.json(admin().put(
                        "/api/participants/{id}/timezone",
                        Map.of("timezone", zone, "reason", "Moved"),
                        participant.id()));
    }
}
