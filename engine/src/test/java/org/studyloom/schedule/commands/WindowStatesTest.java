package org.studyloom.schedule.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.schedule.commands.Previews.done;
import static org.studyloom.schedule.commands.Previews.rows;
import static org.studyloom.schedule.files.Templates.template;
import static org.studyloom.schedule.files.Templates.visit;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** States and adherence, for a participant enrolled on 1 January 2027 in UTC. */
class WindowStatesTest {
    private static final String MORNING =
            template("", visit("a", "'time_windows': [{'start': '08:00', 'length': 'PT2H'}]"));

    private Previews previews;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        previews = new Previews(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "07:59:59,,,not_yet_available,null,null",
        "08:00:00,,,unstarted,0,0",
        "09:59:59,,,unstarted,0,0",
        "10:00:00,,,ignored,0,100",
        "09:00:00,08:00:00,,started,0,0",
        "10:00:00,08:00:00,,abandoned,0,100",
        "14:00:00,09:00:00,09:59:59,completed,100,0",
        "14:00:00,09:00:00,10:00:00,abandoned,0,100",
        "09:30:00,09:00:00,09:45:00,started,0,0",
        "08:30:00,09:00:00,09:45:00,unstarted,0,0",
        "14:00:00,10:00:00,10:05:00,ignored,0,100"
    })
    void judgesAWindowByItsBoundaries(
            String now, String started, String finished, String state, String adherence, String missed) {
        String finish = finished == null ? "null" : "'2027-01-01T" + finished + "Z'";
        String record =
                "{'event_code': 'a', 'started_at': '2027-01-01T" + started + "Z', 'finished_at': " + finish + "}";
        JsonNode preview = started == null ? at(MORNING, "01-01T" + now) : at(MORNING, "01-01T" + now, record);
        assertThat(rows(preview, "state")).containsExactly(state);
        assertThat(percentages(preview)).containsExactly(adherence, missed);
    }

    @Test
    void countsADeclinedWindowAsNoncompliantAtOnce() {
        JsonNode preview = at(MORNING, "01-01T09:00:00", "{'event_code': 'a', 'declined_at': '2027-01-01T08:30:00Z'}");
        assertThat(rows(preview, "state")).containsExactly("declined");
        assertThat(percentages(preview)).containsExactly("0", "100");
    }

    @Test
    void holdsADependentVisitUntilTheEarlierOneIsSettledAndNeverMovesIt() {
        String schedule = template(
                "",
                visit("a", ""),
                visit("b", "'day_offset': 3, 'depends_on': 'a'"),
                visit("c", "'day_offset': 3, 'depends_on': 'a', 'if_missed': 'continue'"),
                visit("d", "'day_offset': 4, 'depends_on': 'b'"));
        String completed = done("a", "2027-01-05T09:00:00Z", "2027-01-05T09:10:00Z");
        assertThat(rows(at(schedule, "01-05T12:00:00"), "state"))
                .containsExactly("unstarted", "not_yet_available", "not_yet_available", "not_yet_available");
        assertThat(rows(at(schedule, "01-05T12:00:00", completed), "state", "start_day"))
                .containsExactly("completed 0", "unstarted 3", "unstarted 3", "not_yet_available 4");
        assertThat(rows(at(schedule, "01-09T00:00:00"), "state"))
                .containsExactly("ignored", "not_applicable", "unstarted", "not_applicable");
        assertThat(rows(at(schedule, "01-05T12:00:00", "{'event_code': 'a', 'declined_at': '2027-01-02'}"), "state"))
                .containsExactly("declined", "not_applicable", "unstarted", "not_applicable");
        assertThat(rows(at(schedule, "02-01T00:00:00", completed), "state"))
                .containsExactly("completed", "ignored", "ignored", "not_applicable");
    }

    @Test
    void leavesPersistentAndOptionalWindowsOutOfThePercentages() {
        String schedule = template("", visit("a", "'persistent': true"), visit("b", "'required': false"));
        JsonNode preview = at(
                schedule,
                "02-01T00:00:00",
                done("a", "2027-01-02", "2027-01-02"),
                done("a", "2027-01-03", "2027-01-03"));
        assertThat(rows(preview, "state")).containsExactly("completed", "ignored");
        assertThat(percentages(preview)).containsExactly("null", "null");
    }

    @ParameterizedTest
    @CsvSource({"53,100,53,47", "59,100,59,41", "2,3,66,33", "999,1000,99,0"})
    void roundsDownInIntegersAndCountsEveryWindow(int completed, int offered, String adherence, String missed) {
        String[] records = IntStream.range(0, completed)
                .mapToObj(day -> LocalDate.of(2027, 1, 1).plusDays(day))
                .map(day -> done("a", day + "T09:00:00Z", day + "T09:05:00Z"))
                .toArray(String[]::new);
        JsonNode preview = previews.of(
                template("", visit("a", "'interval_days': 1, 'occurrences': " + offered)),
                "--zone UTC --anchor enrollment=2027-01-01 --now 2031-01-01",
                records);
        assertThat(preview.get("windows")).hasSize(offered);
        assertThat(percentages(preview)).containsExactly(adherence, missed);
    }

    @Test
    void asksForTheAnchorOfARecordOnlyWhereWindowsOverlap() {
        String schedule = template("'anchors': [{'id': 'clinic'}]", visit("a", "'anchor': ['enrollment', 'clinic']"));
        String options = "--zone UTC --anchor enrollment=2027-01-01 --anchor clinic=2027-01-05 --now 2027-02-01";
        String record = done("a", "2027-01-06", "2027-01-06");
        assertThat(previews.run(schedule, options, record)
                        .json()
                        .at("/errors/0/path")
                        .asText())
                .isEqualTo("records[0]");
        assertThat(rows(
                        previews.of(schedule, options, record.replace("{", "{'anchor': 'clinic', ")),
                        "anchor",
                        "state"))
                .containsExactly("enrollment ignored", "clinic completed");
        assertThat(rows(previews.of(schedule, options, done("a", "2027-01-02", "2027-01-06")), "anchor", "state"))
                .containsExactly("enrollment completed", "clinic ignored");
    }

    @Test
    void warnsOfARecordThatNoWindowHolds() {
        JsonNode preview = at(MORNING, "01-02T00:00:00", done("a", "2015-01-01", "2015-01-01"));
        assertThat(preview.at("/warnings/0/path").asText()).isEqualTo("records[0]");
    }

    private JsonNode at(String schedule, String now, String... records) {
        return previews.of(
                schedule, "--zone UTC --anchor enrollment=2027-01-01T00:00:00Z --now 2027-" + now + "Z", records);
    }

    private static List<String> percentages(JsonNode preview) {
        return List.of(
                preview.get("adherence_percent").asText(),
                preview.get("noncompliance_percent").asText());
    }
}
