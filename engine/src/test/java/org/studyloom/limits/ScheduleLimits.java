package org.studyloom.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.limits.Cases.copies;
import static org.studyloom.limits.Cases.json;
import static org.studyloom.limits.Cases.within;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.History;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.files.ScheduleFile;
import org.studyloom.schedule.files.Templates;
import org.studyloom.schedule.files.VisitSummary;

/** Each schedule that is accepted is also drawn, summarised, hashed and placed for a participant. */
final class ScheduleLimits {
    private static final String VISIT = Templates.visit("v", "");

    private ScheduleLimits() {}

    static void add(Cases cases) {
        cases.limit(
                "schedule: steps",
                500,
                n -> template(
                        "'staff_tasks': [{'id': 't0'}, "
                                + copies(n - 2, i -> "{'id': 't%d', 'depends_on': 't%d'}".formatted(i + 1, i), ",")
                                + "]",
                        Templates.visit("v", "'depends_on': 't" + (n - 2) + "'")),
                "500 visits");
        cases.limit(
                "schedule: shapes",
                2000,
                n -> diagram(
                        copies(
                                n - 3,
                                i -> "<parallelGateway id='s%d'/>".formatted(i + 1) + flow("s" + i, "s" + (i + 1)),
                                ""),
                        "s" + (n - 3)),
                "2000 shapes");
        cases.limit("schedule: flows", 4000, ScheduleLimits::flows, "4000 flows");
        cases.limit("schedule: code", 64, n -> template("", Templates.visit("v".repeat(n), "")), "up to 64");
        cases.limit(
                "schedule: id",
                200,
                n -> {
                    String id = "s".repeat(n);
                    diagram(
                            "<userTask id='" + id + "' name='T'/><sequenceFlow id='f' sourceRef='s0' targetRef='" + id
                                    + "'/><parallelGateway id='g'/><sequenceFlow id='h' targetRef='g' sourceRef='" + id
                                    + "'/>",
                            "g");
                },
                "200");
        cases.limit("schedule: windows", 20_000, n -> visit("'interval_days': 1, 'occurrences': " + n), "20,000");
        cases.limit("schedule: days", 36_525, n -> visit("'window_after_days': 0, 'day_offset': " + n), "36525");
        cases.limit(
                "schedule: times of day",
                96,
                n -> visit("'time_windows': ["
                        + copies(
                                n,
                                i -> "{'start': '%s', 'length': 'PT1M'}".formatted(LocalTime.MIDNIGHT.plusMinutes(i)),
                                ",")
                        + "]"),
                "limit is 96");
        cases.limit(
                "schedule: reminders",
                20,
                n -> visit("'reminder_config': {'reminders': [" + copies(n, "{'offset_hours': #}", ",") + "]}"),
                "limit is 20");
        cases.limit(
                "schedule: anchors",
                100,
                n -> template("'anchors': [" + copies(n, "{'id': 'a#'}", ",") + "]", VISIT),
                "limit is 100");
        cases.limit(
                "schedule: bursts",
                100,
                n -> template("'bursts': [" + copies(n, "{'id': 'b#', 'occurrences': 1}", ",") + "]", VISIT),
                "limit is 100");
        cases.limit(
                "schedule: occurrences of a burst",
                1000,
                n -> template(
                        "'bursts': [{'id': 'b', 'interval_days': 1, 'occurrences': " + n + "}]",
                        Templates.visit("v", "'anchor': 'study_burst:b'")),
                "1 to 1000");
        cases.limit(
                "schedule: safety thresholds",
                100,
                n -> template(
                        "'safety_thresholds': [" + copies(n, "{'instrument': 'i', 'score': 's', 'at_least': #}", ",")
                                + "]",
                        VISIT),
                "limit is 100");
        cases.faults("schedule", 100, n -> template(copies(n, "'k#': 0", ","), VISIT));
        cases.limit("schedule: name", 200, n -> visit("'name': '" + "x".repeat(n) + "'"), "200 characters");
        cases.limit(
                "schedule: instructions",
                4000,
                n -> template("'staff_tasks': [{'id': 't', 'instructions': '" + "x".repeat(n) + "'}]", VISIT),
                "4000 characters");
        cases.refused(
                "schedule: each visit after all before it",
                () -> template(
                        "",
                        Templates.visit("v0", "") + ","
                                + copies(
                                        499,
                                        i -> Templates.visit(
                                                "v" + (i + 1), "'depends_on': [" + copies(i + 1, "'v#'", ",") + "]"),
                                        ",")),
                "too large");
        cases.refused(
                "schedule: a label of spaces",
                () -> diagram("<userTask id='s1' name='a" + " ".repeat(2_000_000) + "b'/>" + flow("s0", "s1"), "s1"),
                "200 characters");
        cases.refused(
                "schedule: a long id in every finding",
                () -> diagram("<userTask id='" + "s".repeat(2_000_000) + "' " + copies(100, "a#=''", " ") + "/>", "s0"),
                "1000 characters");
        cases.accepted(
                "schedule: paths that fork and meet again and again",
                () -> diagram(
                        "<userTask id='f'/><parallelGateway id='j0'/>" + flow("s0", "f") + "<userTask id='g'/>"
                                + flow("s0", "g") + flow("f", "j0") + flow("g", "j0")
                                + copies(
                                        100,
                                        i -> "<exclusiveGateway id='m%d'/><parallelGateway id='j%d'/>"
                                                        .formatted(i, i + 1)
                                                + flow("j" + i, "m" + i)
                                                + flow("m" + i, "j" + (i + 1))
                                                + flow("j" + i, "j" + (i + 1)),
                                        ""),
                        "j100"));
    }

    /** A row of 1,400 gateways, from which as many flows as are wanted skip one or two. */
    private static void flows(int count) {
        diagram(
                copies(1400, i -> "<parallelGateway id='s%d'/>".formatted(i + 1) + flow("s" + i, "s" + (i + 1)), "")
                        + copies(count - 1402, i -> flow("s" + (i / 2 + 1), "s" + (i / 2 + 3 + i % 2)), ""),
                "s1400");
    }

    private static String flow(String from, String to) {
        return "<sequenceFlow id='%s_%s' sourceRef='%s' targetRef='%s'/>".formatted(from, to, from, to);
    }

    /** From the start, which is s0, through the elements and their last to a visit. */
    private static void diagram(String elements, String last) {
        use(
                "<definitions xmlns='http://www.omg.org/spec/BPMN/20100524/MODEL' xmlns:c='http://camunda.org/schema/1.0/bpmn'><process id='p'>"
                        + "<endEvent id='end'/><callActivity id='v' calledElement='visit'><extensionElements><c:properties>"
                        + "<c:property name='battery' value='core'/></c:properties></extensionElements></callActivity><startEvent id='s0'/>"
                        + elements + flow(last, "v") + flow("v", "end") + "</process></definitions>");
    }

    private static void visit(String settings) {
        template("", Templates.visit("v", settings));
    }

    private static void template(String settings, String visits) {
        use(Templates.template(settings, visits));
    }

    private static void use(String text) {
        ScheduleFile file = ScheduleFile.read(within(2, json(text)));
        Anchor enrolment = new Anchor(Instant.EPOCH, ZoneOffset.UTC);
        Course course = Course.of(
                file.schedule(), History.of(ZoneOffset.UTC, "", Map.of(Schedule.ENROLLMENT, enrolment)), Instant.EPOCH);
        assertThat(course.windows())
                .hasSize(VisitSummary.of(file.schedule()).stream()
                        .mapToInt(VisitSummary::windows)
                        .sum());
        assertThat(List.of(file.draw(), file.sha256(Map.of()))).doesNotContain("");
    }
}
