package org.studyloom.schedule.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.schedule.commands.Previews.rows;
import static org.studyloom.schedule.files.Templates.template;
import static org.studyloom.schedule.files.Templates.visit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.SharedData;
import org.studyloom.platform.Json;
import org.studyloom.platform.Words;
import org.studyloom.schedule.Adherence;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.History;
import org.studyloom.schedule.WindowState;
import org.studyloom.schedule.files.Templates;

/**
 * Figures from Sage Bridge's scheduler tests. Bridge says "expired" for "ignored", accepts a record from any time, and
 * reports 100% when nothing was offered; those three are translated here.
 */
@Tag("shared")
class BridgeCasesTest {
    private Previews previews;
    private JsonNode cases;

    @BeforeEach
    void readCases(@TempDir Path folder) throws IOException {
        previews = new Previews(folder);
        cases = Json.parse(Files.readAllBytes(SharedData.path("schedule/bridge-cases.json")))
                .get("cases");
    }

    @ParameterizedTest
    @ValueSource(strings = {"weekly", "occurrence-limit", "sub-day-delay", "nothing-fits", "two-anchors"})
    void expandsTheSameTimeline(String id) {
        JsonNode input = named(id).get("input");
        String schedule = template(
                "'anchors': [{'id': 'timeline_retrieved'}], 'duration_days': " + days(input.get("duration")),
                visit(
                        "a",
                        "'anchor': %s, 'day_offset': %s, 'interval_days': %s, 'occurrences': %s, %s"
                                .formatted(
                                        input.get("startEventIds"),
                                        days(input.get("delay")),
                                        days(input.get("interval")),
                                        input.get("occurrences"),
                                        timeWindow(input.get("window")))));
        JsonNode preview =
                previews.of(schedule, "--zone UTC --anchor enrollment=2027-01-01 timeline_retrieved=2027-01-01");
        assertThat(rows(preview, "anchor", "start_day", "end_day"))
                .isEqualTo(named(id)
                        .at("/expected/items")
                        .valueStream()
                        .map(item -> item.get("event").asText() + " " + item.get("startDay") + " " + item.get("endDay"))
                        .toList());
    }

    @Test
    void endsOnTheSameDays() {
        List<String> endDays = named("end-day-edges")
                .at("/input/rows")
                .valueStream()
                .map(row -> template("", visit("a", "'day_offset': " + row.get("startDay") + ", " + timeWindow(row))))
                .flatMap(schedule ->
                        rows(previews.of(schedule, "--zone UTC --anchor enrollment=2027-01-01"), "end_day").stream())
                .toList();
        assertThat(endDays).isNotEmpty().isEqualTo(texts(named("end-day-edges").at("/expected/endDays")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"completed", "open", "future", "started", "abandoned", "expired", "declined", "no-event"})
    void givesTheSameStates(String id) {
        JsonNode input = named(id).get("input");
        JsonNode window = input.at("/windows/0");
        int length = window.get("endDay").asInt() - window.get("startDay").asInt();
        String schedule = template(
                "", visit("a", "'day_offset': " + window.get("startDay") + ", 'window_after_days': " + length));
        String options = "--zone " + input.get("zone").asText() + " --now "
                + input.get("now").asText()
                + (input.hasNonNull("eventTimestamp")
                        ? " --anchor enrollment=" + input.get("eventTimestamp").asText()
                        : "");
        JsonNode record = window.get("record");
        String mark = record.path("declined").asBoolean()
                ? "declined_at"
                : record.hasNonNull("finishedOn") ? "finished_at" : "started_at";
        JsonNode preview = record.isNull()
                ? previews.of(schedule, options)
                : previews.of(schedule, options, "{'event_code': 'a', '" + mark + "': '2021-10-14T12:00:00'}");

        JsonNode expected = named(id).get("expected");
        assertThat(rows(preview, "state"))
                .containsExactly(ours(expected.at("/states/0").asText()));
        if (expected.has("percent")) {
            assertThat(preview.get("adherence_percent")).isEqualTo(expected.get("percent"));
            assertThat(rows(preview, "opens_at").get(0))
                    .startsWith(expected.get("startDate").asText());
        }
    }

    @Test
    void givesTheSamePercentages() {
        List<String> percents = named("percentages")
                .at("/input/rows")
                .valueStream()
                .map(row -> {
                    Adherence sum = Adherence.NONE;
                    for (Map.Entry<String, JsonNode> count : row.properties()) {
                        sum = sum.plus(
                                Words.parse(WindowState.class, ours(count.getKey())),
                                count.getValue().asLong());
                    }
                    return sum.offered() == 0 ? "100" : String.valueOf(sum.adherencePercent());
                })
                .toList();
        assertThat(percents).isNotEmpty().isEqualTo(texts(named("percentages").at("/expected/percents")));
    }

    @Test
    void placesBurstsAtTheSameInstants() {
        JsonNode input = named("burst-dates").get("input");
        String schedule = template(
                "'bursts': [{'id': %s, 'delay_days': %s, 'interval_days': %s, 'occurrences': %s}]"
                        .formatted(
                                input.get("id"),
                                days(input.get("delay")),
                                days(input.get("interval")),
                                input.get("occurrences")),
                visit("a", ""));
        Anchor origin = new Anchor(Instant.parse(input.get("origin").asText()), ZoneOffset.UTC);
        Course course = Course.of(
                Templates.read(schedule).schedule(),
                History.of(ZoneOffset.UTC, "", Map.of("enrollment", origin)),
                origin.at());
        assertThat(named("burst-dates").at("/expected/events").properties())
                .hasSize(3)
                .allSatisfy(event -> assertThat(course.anchor(event.getKey()).map(Anchor::at))
                        .contains(Instant.parse(event.getValue().asText())));
    }

    private JsonNode named(String id) {
        return cases.valueStream()
                .filter(each -> each.get("id").asText().equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** Bridge drops the hours of a delay. */
    private static String days(JsonNode period) {
        String text = period.asText();
        return period.isNull()
                ? "null"
                : text.startsWith("PT")
                        ? "0"
                        : String.valueOf(Period.parse(text).getDays());
    }

    private static String timeWindow(JsonNode window) {
        return "'time_windows': [{'start': " + window.get("startTime") + ", 'length': " + window.get("expiration")
                + "}]";
    }

    private static String ours(String state) {
        return state.replace("expired", "ignored");
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }
}
