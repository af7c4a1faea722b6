package org.studyloom.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.camunda.bpm.engine.impl.cfg.ProcessEngineConfigurationImpl;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.TestPropertySource;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.Span;

/** Prints the schedule figures of {@code docs/performance.md}. It runs only when named. */
@TestPropertySource(properties = "camunda.bpm.job-execution.enabled=true")
class ScheduleBenchmark extends RunningStudyTest {
    @Autowired
    ProcessEngineConfigurationImpl engine;

    @Autowired
    Remedies remedies;

    /** The server's own job executor, which only the first case lets run. */
    @BeforeEach
    void stopTimers() {
        engine.getJobExecutor().shutdown();
    }

    @Test
    void timerOnAnIdleServer() {
        clock.shiftBy(Duration.ZERO);
        publish("{'name': 'Far off', 'events': [{'event_code': 'a', 'battery': 'core', 'day_offset': 100}]}");
        Participant participant = enrol("S-001");
        List<Instant> due = IntStream.rangeClosed(1, 8)
                .mapToObj(i -> clock.instant().plusMillis(i * 4_137L))
                .toList();
        for (Instant at : due) {
            Span span = new Span(at, at.plus(Duration.ofDays(1)), participant.zone());
            remedies.addVisit(participant.id(), "Timed", "core", true, span, "Benchmark");
        }

        engine.getJobExecutor().start();
        try {
            await().atMost(Duration.ofMinutes(2))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> timesOf(participant, "window.opened").size() == due.size());
        } finally {
            engine.getJobExecutor().shutdown();
        }

        List<Instant> opened = timesOf(participant, "window.opened");
        report(
                "timer lateness",
                IntStream.range(0, due.size())
                        .mapToObj(
                                i -> Duration.between(due.get(i), opened.get(i)).toMillis())
                        .toList());
    }

    @Test
    void liveInstancesOverAYearOfPrompts() {
        publish("""
                {'name': 'Diary', 'duration_days': 365, 'events': [{'event_code': 'diary', 'battery': 'core',
                   'interval_days': 1, 'time_windows': [{'start': '11:00', 'length': 'PT1H'},
                     {'start': '14:00', 'latest_start': '16:00', 'length': 'PT1H'}, {'start': '19:00', 'length': 'PT1H'}]}]}
                """);
        Participant participant = enrol("S-001");
        int most = 0;
        for (CalendarWindow window : windows(participant)) {
            time.advanceTo(window.opensAt());
            most = Math.max(most, instances(participant).size());
        }

        assertThat(timesOf(participant, "window.opened")).hasSize(1095);
        System.out.println("BENCH most live schedule, visit and window instances over 1,095 windows: " + most);
    }

    /** Twelve monthly visits each, with enrolment spread over a year. */
    @Test
    void adherenceOfTenThousand() throws Exception {
        publish("""
                {'name': 'Monthly', 'events': [{'event_code': 'monthly', 'battery': 'core', 'interval_days': 30,
                   'occurrences': 12}]}
                """);
        IntStream.range(0, 10_000)
                .parallel()
                .forEach(i -> enrol(
                        "S-" + i,
                        "control",
                        null,
                        LocalDate.of(2026, 1, 4).plusDays(i % 365).toString()));
        jdbc.sql("vacuum analyze").update();

        for (String route : List.of(
                "participants/adherence/eventday?page=100",
                "participants/adherence/eventday?active_only=true&page=20",
                "adherence/participants?page=100",
                "adherence")) {
            List<Long> millis = new ArrayList<>();
            for (int run = 0; run < 30; run++) {
                long start = System.nanoTime();
                Caller.json(admin().get("/api/studies/{id}/" + route, study.id()));
                millis.add((System.nanoTime() - start) / 1_000_000);
            }
            report(route, millis.subList(10, 30));
        }
    }

    private static void report(String what, List<Long> millis) {
        List<Long> sorted = millis.stream().sorted().toList();
        System.out.printf(
                Locale.ROOT,
                "BENCH %s: median %d ms, worst %d ms of %d%n",
                what,
                sorted.get(sorted.size() / 2),
                sorted.get(sorted.size() - 1),
                sorted.size());
    }
}
