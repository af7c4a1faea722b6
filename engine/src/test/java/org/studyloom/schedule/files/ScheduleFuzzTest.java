package org.studyloom.schedule.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.studyloom.EngineTest;
import org.studyloom.fuzz.Fuzz;
import org.studyloom.fuzz.JsonMutations;
import org.studyloom.fuzz.XmlMutations;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.History;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;

class ScheduleFuzzTest {
    private static final List<String> WORDS = List.of(
            "baseline",
            "week_4",
            "by_arm",
            "by_score",
            "call",
            "enrollment",
            "visit:baseline:completed",
            "study_burst:diary",
            "study_burst:diary:02",
            "surgery",
            "start",
            "baseline_end",
            "arm",
            "23:59",
            "02:30",
            "P1D",
            "PT1M",
            "P9999W",
            "continue",
            "visit");
    private static final ZoneId ZONE = ZoneId.of("America/Santiago");

    @Test
    void templates() throws Exception {
        JsonMutations mutations = new JsonMutations(List.of(Templates.EXAMPLE, Templates.BRANCHING), WORDS);
        Fuzz.run("template", 300, mutations::file, ScheduleFile::read, ScheduleFuzzTest::use);
    }

    @Test
    void diagrams() throws Exception {
        XmlMutations mutations = new XmlMutations(
                List.of(
                        Templates.read(Templates.EXAMPLE).draw(),
                        Templates.read(Templates.BRANCHING).draw(),
                        Fuzz.file("processes/starters/clinic-trial.bpmn"),
                        Fuzz.file("engine/src/test/resources/schedules/decorated.bpmn")),
                WORDS);
        Fuzz.run("diagram", 150, mutations::file, ScheduleFile::read, ScheduleFuzzTest::use);
    }

    private static void use(ScheduleFile file, Random random) {
        Schedule schedule = file.schedule();
        ScheduleFile drawn = ScheduleFile.read(file.draw().getBytes(UTF_8));
        assertThat(Comparison.of(
                                new Comparison.Side(schedule, Map.of()),
                                new Comparison.Side(drawn.schedule(), Map.of()))
                        .differences())
                .isEmpty();
        assertThat(drawn.sha256(Map.of())).isEqualTo(file.sha256(Map.of()));

        Anchor anchor = new Anchor(EngineTest.START.plus(Duration.ofHours(random.nextInt(9000))), ZONE);
        Map<String, Anchor> anchors = new HashMap<>(Map.of(Schedule.ENROLLMENT, anchor));
        schedule.anchors().forEach(declared -> anchors.put(declared.id(), anchor));
        Course course = Course.of(
                schedule, History.of(ZONE, "seed", anchors), anchor.at().plus(Duration.ofDays(random.nextInt(60))));
        assertThat(course.windows())
                .hasSize(VisitSummary.of(schedule).stream()
                        .mapToInt(VisitSummary::windows)
                        .sum())
                .allMatch(window -> window.span() == null
                        || window.times().opensAt().isBefore(window.times().closesAt()));
        assertThat(course.reached())
                .containsAll(course.frontier().stream().map(Step::id).toList());
    }
}
