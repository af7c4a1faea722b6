package org.studyloom.schedule.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.schedule.files.Templates.onlyError;
import static org.studyloom.schedule.files.Templates.read;
import static org.studyloom.schedule.files.Templates.template;
import static org.studyloom.schedule.files.Templates.visit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.platform.Finding;

/** The checks that templates and diagrams share. */
class ScheduleChecksTest {
    private static final String BY_ARM = "'branches': [{'id': 'by_arm', 'branch_on': 'arm'}]";

    @Test
    void namesTheVisitsOfACycle() {
        assertError(
                template(
                        "",
                        visit("a", "'depends_on': 'c'"),
                        visit("b", "'depends_on': 'a'"),
                        visit("c", "'depends_on': 'b'"),
                        visit("d", "")),
                "a",
                "cycle: \"a\" waits for \"c\" waits for \"b\" waits for \"a\"");
        assertError(template("", visit("a", "'depends_on': 'a'")), "a", "cycle");
    }

    @Test
    void aPublishedVersionIsReadAsItWasEvenIfACheckWouldNowRefuseIt() {
        String overlapping = template("", visit("a", "'interval_days': 7, 'occurrences': 2, 'window_after_days': 7"));
        assertThat(onlyError(overlapping).message()).contains("overlap");
        assertThat(ScheduleFile.readPublished(Templates.bytes(overlapping))
                        .schedule()
                        .steps())
                .anyMatch(step -> step.id().equals("a"));

        for (String file : List.of(Templates.EXAMPLE, read(Templates.BRANCHING).draw())) {
            assertThat(ScheduleFile.readPublished(Templates.bytes(file)).schedule())
                    .isEqualTo(read(file).schedule());
        }
    }

    @Test
    void findsACycleThroughCompletionAnchorsAndBursts() {
        assertError(
                template("", visit("a", "'anchor': 'visit:b:completed'"), visit("b", "'depends_on': 'a'")),
                "a",
                "cycle");
        for (String anchor : List.of("study_burst:x", "study_burst:x:01")) {
            assertError(
                    template(
                            "'bursts': [{'id': 'x', 'origin': 'visit:a:completed', 'occurrences': 1}]",
                            visit("a", "'anchor': '" + anchor + "'")),
                    "a",
                    "cycle");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'interval_days': 7, 'occurrences': 2, 'window_after_days': 7",
                "'interval_days': 7, 'occurrences': 2, 'window_before_days': 3, 'window_after_days': 4",
                "'time_windows': [{'start': '10:00', 'length': 'PT1H'}, {'start': '08:00', 'length': 'PT121M'}]",
                "'time_windows': [{'start': '08:00', 'latest_start': '09:01', 'length': 'PT1H'}, {'start': '10:00', 'length': 'PT1H'}]",
                "'interval_days': 1, 'time_windows': [{'start': '01:00', 'length': 'PT1H'}, {'start': '22:00', 'length': 'PT4H'}]",
                "'interval_days': 1, 'time_windows': [{'start': '08:00'}]"
            })
    void refusesWindowsThatCouldOverlap(String settings) {
        assertError(template("'duration_days': 30", visit("a", settings)), "a", "overlap");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'interval_days': 7, 'occurrences': 2, 'window_before_days': 3, 'window_after_days': 3",
                "'time_windows': [{'start': '08:00', 'latest_start': '09:00', 'length': 'PT1H'}, {'start': '10:00', 'length': 'PT1H'}]",
                "'interval_days': 1, 'occurrences': 3, 'time_windows': [{'start': '08:00', 'length': 'P1D'}]"
            })
    void acceptsWindowsThatOnlyTouch(String settings) {
        assertThat(read(template("", visit("a", settings))).warnings()).isEmpty();
    }

    @Test
    void dropsWhatOutlastsTheDurationWithAWarningUnlessItIsRequiredOnce() {
        assertThat(read(template("'duration_days': 8", visit("a", ""))).warnings())
                .isEmpty();
        assertError(template("'duration_days': 7", visit("a", "")), "a", "would end after day 6");
        ScheduleFile file = read(template(
                "'duration_days': 7",
                visit("optional", "'required': false"),
                visit("repeat", "'interval_days': 3"),
                visit("never", "'interval_days': 1, 'day_offset': 7"),
                visit("daily", "'interval_days': 1, 'occurrences': 999999")));
        assertThat(file.warnings()).extracting(Finding::element).containsExactly("optional", "repeat", "never");
        assertThat(VisitSummary.of(file.schedule()))
                .extracting(VisitSummary::windows)
                .containsExactly(0, 2, 0, 7);
    }

    @Test
    void admitsTwentyThousandWindowsAndCountsMoreWithoutListingThem() {
        String daily = visit("daily", "'interval_days': 1, 'occurrences': 20000");
        assertThat(VisitSummary.of(read(template("", daily)).schedule()).get(0).windows())
                .isEqualTo(20_000);
        assertError(template("", visit("one_more", ""), daily), "daily", "20,001 windows");
        assertError(
                template(
                        "'bursts': [{'id': 'x', 'interval_days': 1, 'occurrences': 1000}]",
                        visit("a", "'anchor': 'study_burst:x', 'interval_days': 1, 'occurrences': 2000000000")),
                "a",
                "2,000,000,000,000 windows");
        assertError(template("", visit("a", "'interval_days': 365, 'occurrences': 200")), "a", "100 years");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'interval_days': 7, 'occurrences': 2",
                "'anchor': ['enrollment', 'visit:other:completed']",
                "'time_windows': [{'start': '08:00', 'length': 'PT1H'}, {'start': '10:00', 'length': 'PT1H'}]"
            })
    void refusesADependencyOnARepeatingVisitEvenThroughAJoin(String repeat) {
        assertError(
                template("", visit("a", repeat), visit("other", ""), visit("b", "'depends_on': ['a', 'other']")),
                "b",
                "depends on \"a\", which repeats");
    }

    @Test
    void refusesAVisitThatClosesBeforeItsDependencyOpens() {
        String early = visit("early", "'depends_on': 'late'");
        assertError(template("", visit("late", "'day_offset': 8"), early), "early", "unreachable");
        assertThat(read(template("", visit("late", "'day_offset': 7"), early)).warnings())
                .isEmpty();
    }

    @Test
    void refusesAJoinOfABranchsPaths() {
        assertError(
                template(
                        BY_ARM,
                        visit("a", "'depends_on': 'by_arm', 'when': 'control'"),
                        visit("b", "'depends_on': 'by_arm'"),
                        visit("c", "'depends_on': ['a', 'b']")),
                "c",
                "deadlock");
    }

    @Test
    void refusesAMergeOfParallelPaths() {
        assertError(
                template("", visit("a", ""), visit("b", ""), visit("c", "'depends_on_any': ['a', 'b']")),
                "c",
                "run twice");
    }

    @Test
    void joinsAMergedBranchWithAParallelPath() {
        String text = template(
                BY_ARM,
                visit("a", "'depends_on': 'by_arm', 'when': 'control'"),
                visit("merged", "'depends_on_any': ['a', 'by_arm']"),
                visit("beside", ""),
                visit("last", "'depends_on': ['merged', 'beside']"));
        assertThat(VisitSummary.of(read(text).schedule()))
                .filteredOn(row -> !row.follows().isEmpty())
                .extracting(VisitSummary::follows)
                .containsExactly(
                        List.of("by_arm → control"), List.of("a or by_arm → otherwise"), List.of("merged", "beside"));
    }

    @Test
    void checksSixtyBranchesInARowWithoutWalkingEveryJourney() {
        List<String> branches = new ArrayList<>();
        List<String> visits = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            String after = i == 0 ? "" : ", 'depends_on_any': ['b" + (i - 1) + "', 'v" + (i - 1) + "']";
            branches.add("{'id': 'b" + i + "', 'decision': 'd'" + after + "}");
            visits.add(visit("v" + i, "'depends_on': 'b" + i + "', 'when': true"));
        }
        assertThat(read(template("'branches': " + branches, visits.toArray(String[]::new)))
                        .schedule()
                        .visits())
                .hasSize(60);
    }

    @Test
    void admitsAChainOfFiveHundredStepsAndNoMore() {
        String[] chain = IntStream.range(0, 500)
                .mapToObj(i -> visit("v" + i, i == 499 ? "" : "'depends_on': 'v" + (i + 1) + "'"))
                .toArray(String[]::new);
        assertThat(read(read(template("", chain)).draw())
                        .schedule()
                        .visits()
                        .get(0)
                        .code())
                .isEqualTo("v499");
        assertThat(onlyError(template("'staff_tasks': [{'id': 't'}]", chain)).message())
                .contains("too large");
    }

    private static void assertError(String text, String element, String cause) {
        Finding error = onlyError(text);
        assertThat(error.message()).contains(cause);
        assertThat(error.element()).isEqualTo(element);
    }
}
