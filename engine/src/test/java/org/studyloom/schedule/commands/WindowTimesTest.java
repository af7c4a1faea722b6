package org.studyloom.schedule.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.schedule.commands.Previews.done;
import static org.studyloom.schedule.commands.Previews.rows;
import static org.studyloom.schedule.files.Templates.EXAMPLE;
import static org.studyloom.schedule.files.Templates.template;
import static org.studyloom.schedule.files.Templates.visit;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When windows open and close, from a file to the preview's output. */
class WindowTimesTest {
    private Previews previews;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        previews = new Previews(folder);
    }

    @Test
    void countsWholeLocalDaysFromTheAnchorsLocalDate() {
        JsonNode preview = enrolled(EXAMPLE, "America/Toronto", "2027-03-02T03:00:00Z");
        assertThat(rows(preview, "event_code", "start_day", "end_day", "opens_at", "closes_at"))
                .startsWith(
                        "baseline 0 7 2027-03-01T05:00:00Z 2027-03-09T05:00:00Z",
                        "week_4 25 35 2027-03-26T04:00:00Z 2027-04-06T04:00:00Z",
                        "diary 1 1 null null")
                .hasSize(2 + 3 * 7 * 2);
    }

    @Test
    void keepsTheWallClockTimeAcrossAClockChange() {
        assertThat(rows(enrolled(daily("21:00", "PT1H"), "America/New_York", "2027-03-13T17:00:00Z"), "opens_at"))
                .containsExactly("2027-03-14T02:00:00Z", "2027-03-15T01:00:00Z", "2027-03-16T01:00:00Z");
    }

    @Test
    void movesASkippedTimeLaterAndTakesTheFirstOfARepeatedOne() {
        assertThat(rows(enrolled(daily("02:30", "PT1H"), "Europe/Berlin", "2027-03-27T12:00:00Z"), "opens_at"))
                .containsExactly("2027-03-27T01:30:00Z", "2027-03-28T01:30:00Z", "2027-03-29T00:30:00Z");
        assertThat(rows(enrolled(daily("02:30", "PT1H"), "Europe/Berlin", "2027-10-30T12:00:00Z"), "opens_at"))
                .containsExactly("2027-10-30T00:30:00Z", "2027-10-31T00:30:00Z", "2027-11-01T01:30:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "P1D,2027-03-14T16:00:00Z",
        "PT24H,2027-03-14T17:00:00Z",
        "P1W,2027-03-20T16:00:00Z",
        "P1DT30M,2027-03-14T16:30:00Z"
    })
    void countsDaysByTheCalendarAndHoursAsElapsed(String length, String closes) {
        assertThat(rows(enrolled(once("12:00", length), "America/New_York", "2027-03-13T17:00:00Z"), "closes_at"))
                .containsExactly(closes);
    }

    @Test
    void opensADayWhoseMidnightIsSkippedAtItsFirstInstant() {
        String schedule = template("", visit("a", "'window_after_days': 0"));
        assertThat(rows(enrolled(schedule, "America/Havana", "2027-03-14T15:00:00Z"), "opens_at", "closes_at"))
                .containsExactly("2027-03-14T05:00:00Z 2027-03-15T04:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"22:00,PT2H,0", "22:00,PT121M,1", "00:00,P3D,2", "13:00,PT48H,2"})
    void endsOnTheDayOfTheLastOpenMinute(String start, String length, String endDay) {
        assertThat(rows(enrolled(once(start, length), "UTC", "2027-01-01T12:00:00Z"), "end_day"))
                .containsExactly(endDay);
    }

    @Test
    void leavesAWindowWithNoLengthOpenToTheEndOfTheDuration() {
        String schedule =
                template("'duration_days': 10", visit("a", "'day_offset': -2, 'time_windows': [{'start': '09:00'}]"));
        assertThat(rows(
                        enrolled(schedule, "UTC", "2027-01-01T12:00:00Z"),
                        "start_day",
                        "end_day",
                        "opens_at",
                        "closes_at"))
                .containsExactly("-2 9 2026-12-30T09:00:00Z 2027-01-11T00:00:00Z");
    }

    @Test
    void placesBurstsByCalendarDaysAndGivesEachItsOwnDuration() {
        String schedule = template(
                "'duration_days': 1, 'bursts': [{'id': 'b', 'delay_days': 2, 'interval_days': 28, 'occurrences': 2}]",
                visit("a", "'anchor': 'study_burst:b', 'interval_days': 1"));
        // At 23:30 local time, elapsed days would cross midnight once the clocks have gone forward.
        assertThat(rows(
                        enrolled(schedule, "America/New_York", "2027-03-02T04:30:00Z"),
                        "anchor",
                        "start_day",
                        "opens_at"))
                .containsExactly("study_burst:b:01 0 2027-03-03T05:00:00Z", "study_burst:b:02 0 2027-03-31T04:00:00Z");
    }

    @Test
    void countsFromTheLocalDateOfACompletion() {
        String schedule = template("", visit("a", ""), visit("b", "'anchor': 'visit:a:completed', 'day_offset': 2"));
        String options = "--zone Asia/Tokyo --anchor enrollment=2027-01-01T00:00:00Z --now 2027-02-01T00:00:00Z";
        assertThat(rows(previews.of(schedule, options), "opens_at", "state")).endsWith("null not_applicable");
        JsonNode preview = previews.of(
                schedule,
                options,
                done("b", "2027-01-06T00:00:00Z", "2027-01-06T00:10:00Z"),
                done("a", "2027-01-02T14:50:00Z", "2027-01-02T15:10:00Z"));
        assertThat(rows(preview, "opens_at", "state")).endsWith("2027-01-04T15:00:00Z completed");
    }

    @Test
    void drawsRandomStartsOnWholeMinutesWithBothBoundsByAFixedMethod() {
        String schedule = template(
                "",
                visit(
                        "a",
                        "'interval_days': 1, 'occurrences': 60, 'time_windows': [{'start': '17:00', 'latest_start': '17:02', 'length': 'PT1H'}]"));
        List<String> first = startTimes(schedule, "--seed 7 --anchor enrollment=2027-01-01");
        assertThat(first).containsOnly("17:00:00Z", "17:01:00Z", "17:02:00Z");
        assertThat(startTimes(schedule, "--seed 7 --anchor enrollment=2027-06-15"))
                .isEqualTo(first);
        assertThat(startTimes(schedule, "--seed 8 --anchor enrollment=2027-01-01"))
                .isNotEqualTo(first);
        // Worked out separately: SHA-256 of "7:a/enrollment/0/0" starts 00b9400b5254d653, which is 120 modulo 181.
        assertThat(startTimes(schedule.replace("17:02", "20:00"), "--seed 7 --anchor enrollment=2027-01-01"))
                .startsWith("19:00:00Z");
    }

    @Test
    void ordersByOpeningThenCodeThenAnchorWithUnsetAnchorsLast() {
        String schedule = template(
                "'anchors': [{'id': 'clinic'}, {'id': 'unset'}]",
                visit("b", "'anchor': ['enrollment', 'clinic']"),
                visit("a", "'anchor': ['unset', 'enrollment']"),
                visit("c", "'day_offset': -1"));
        assertThat(rows(
                        previews.of(
                                schedule, "--zone UTC --anchor enrollment=2027-01-01 clinic=2027-01-01T18:00:00+0200"),
                        "event_code",
                        "anchor"))
                .containsExactly("c enrollment", "a enrollment", "b clinic", "b enrollment", "a unset");
    }

    private List<String> startTimes(String schedule, String options) {
        return rows(previews.of(schedule, "--zone UTC " + options), "opens_at").stream()
                .map(at -> at.substring(11))
                .toList();
    }

    private JsonNode enrolled(String schedule, String zone, String at) {
        return previews.of(schedule, "--zone " + zone + " --anchor enrollment=" + at + " --now " + at);
    }

    private static String once(String start, String length) {
        return template("", visit("a", "'time_windows': [{'start': '%s', 'length': '%s'}]".formatted(start, length)));
    }

    private static String daily(String start, String length) {
        return once(start, length)
                .replace("\"time_windows", "\"interval_days\": 1, \"occurrences\": 3, \"time_windows");
    }
}
