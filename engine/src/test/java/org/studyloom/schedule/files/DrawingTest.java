package org.studyloom.schedule.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.schedule.files.Templates.BRANCHING;
import static org.studyloom.schedule.files.Templates.EXAMPLE;
import static org.studyloom.schedule.files.Templates.bytes;
import static org.studyloom.schedule.files.Templates.read;
import static org.studyloom.schedule.files.Templates.template;
import static org.studyloom.schedule.files.Templates.visit;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.camunda.bpm.model.bpmn.BpmnModelInstance;
import org.camunda.bpm.model.bpmn.instance.bpmndi.BpmnEdge;
import org.camunda.bpm.model.bpmn.instance.bpmndi.BpmnShape;
import org.camunda.bpm.model.bpmn.instance.di.Waypoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DrawingTest {

    static Stream<String> templates() {
        String awkward = template(
                "'name': 'Dose <5 mg & \\'PRN\\' 睡眠 😴', 'duration_days': 60",
                visit("start", "'name': 'Évaluation', 'required': false, 'persistent': true"),
                visit("6_month", "'time_windows': [{'start': '8:00', 'length': 'P1W1DT90M'}], 'depends_on': 'start'"),
                visit(
                        "start_di",
                        "'time_windows': [{'start': '00:00'}], 'anchor': ['enrollment', 'visit:start:completed']"),
                visit(
                        "schedule",
                        "'reminder_config': {'reminders': [{'offset_hours': 0.1167}, {'offset_hours': 100}]}"));
        return Stream.concat(
                Stream.of(EXAMPLE, BRANCHING, awkward), IntStream.range(0, 25).mapToObj(DrawingTest::random));
    }

    @ParameterizedTest(name = "template {index}")
    @MethodSource("templates")
    void readsBackAsTheSameSchedule(String text) {
        ScheduleFile template = read(text);
        ScheduleFile drawn = read(template.draw());
        assertThat(drawn.schedule()).isEqualTo(template.schedule());
        assertThat(drawn.sha256(Map.of())).isEqualTo(template.sha256(Map.of()));
    }

    @ParameterizedTest(name = "template {index}")
    @MethodSource("templates")
    void isValidBpmnThatRunsLeftToRightWithNothingOnTopOfAShape(String text) {
        ScheduleFile template = read(text);
        BpmnModelInstance model =
                org.camunda.bpm.model.bpmn.Bpmn.readModelFromStream(new ByteArrayInputStream(bytes(template.draw())));
        List<Rectangle2D> interiors = model.getModelElementsByType(BpmnShape.class).stream()
                .map(BpmnShape::getBounds)
                .<Rectangle2D>map(box ->
                        new Rectangle2D.Double(box.getX() + 1, box.getY() + 1, box.getWidth() - 2, box.getHeight() - 2))
                .toList();
        assertThat(interiors).hasSameSizeAs(template.schedule().steps());
        interiors.forEach(
                box -> assertThat(interiors).filteredOn(box::intersects).hasSize(1));
        assertThat(model.getModelElementsByType(BpmnEdge.class))
                .hasSameSizeAs(template.schedule().flows())
                .allSatisfy(edge -> {
                    List<Waypoint> points = List.copyOf(edge.getWaypoints());
                    for (int i = 1; i < points.size(); i++) {
                        Waypoint from = points.get(i - 1);
                        Line2D line = new Line2D.Double(
                                from.getX(),
                                from.getY(),
                                points.get(i).getX(),
                                points.get(i).getY());
                        assertThat(line.getX2()).isGreaterThanOrEqualTo(line.getX1());
                        assertThat(interiors).noneMatch(line::intersects);
                    }
                });
    }

    @Test
    void hashesMeaningAndDecisionsButNotLayout() {
        String drawn = read(BRANCHING).draw();
        String hash = read(drawn).sha256(Map.of());
        assertThat(read(drawn.replace("x=\"160\"", "x=\"100\"")).sha256(Map.of()))
                .isEqualTo(hash);
        assertThat(read(drawn.replace("value=\"14\"", "value=\"15\"")).sha256(Map.of()))
                .isNotEqualTo(hash);
        assertThat(read(drawn).sha256(Map.of("follow_up", "abc"))).isNotEqualTo(hash);
    }

    /** Twelve visits, each depending on any of those before it. */
    private static String random(int seed) {
        Random random = new Random(seed);
        List<String> visits = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            List<String> earlier = IntStream.range(0, i)
                    .filter(each -> random.nextInt(5) == 0)
                    .mapToObj(each -> "'v" + each + "'")
                    .toList();
            visits.add(random.nextInt(i + 1), visit("v" + i, "'depends_on': " + earlier));
        }
        return template("", visits.toArray(String[]::new));
    }
}
