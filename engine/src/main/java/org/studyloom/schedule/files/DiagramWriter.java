package org.studyloom.schedule.files;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.files.Layout.Arrow;
import org.studyloom.schedule.files.Layout.Box;
import org.studyloom.schedule.files.Spelling.Shape;

/** Draws a schedule as a laid-out Camunda 7 diagram, which {@link DiagramReader} reads back as the same schedule. */
final class DiagramWriter {
    private static final int LABEL_WIDTH = 90;
    private static final int LABEL_GAP = 6;
    private static final int LINE_HEIGHT = 14;
    private static final int CHARACTERS_PER_LINE = 15;

    private final Schedule schedule;
    private final Spelling spelling;
    private final Ids ids = new Ids();
    private final Markup definitions = new Markup("bpmn:definitions");
    private final Map<String, String> messages = new HashMap<>();

    private DiagramWriter(Schedule schedule) {
        this.schedule = schedule;
        spelling = Spelling.of(schedule);
        schedule.steps().forEach(step -> ids.claim(step.id()));
        schedule.flows().forEach(flow -> ids.claim(flow.id()));
    }

    static String write(Schedule schedule) {
        return new DiagramWriter(schedule).write();
    }

    private String write() {
        definitions
                .with("xmlns:bpmn", Bpmn.MODEL)
                .with("xmlns:bpmndi", Bpmn.DIAGRAM)
                .with("xmlns:dc", Bpmn.SHAPES)
                .with("xmlns:di", Bpmn.EDGES)
                .with("xmlns:xsi", Bpmn.SCHEMA)
                .with("xmlns:camunda", Bpmn.CAMUNDA)
                .with("xmlns:modeler", Bpmn.MODELER)
                .with("id", ids.claim("definitions"))
                .with("targetNamespace", "urn:studyloom:schedule")
                .with("modeler:executionPlatform", "Camunda Platform")
                .with("modeler:executionPlatformVersion", "7.24.0");
        String processId = ids.claim("schedule");
        Markup process = definitions
                .add("bpmn:process")
                .with("id", processId)
                .with("name", schedule.name())
                .with("isExecutable", false);
        properties(process, spelling.settings());
        schedule.steps().forEach(step -> step(process, step));
        schedule.flows().forEach(flow -> flow(process, flow));
        picture(definitions
                .add("bpmndi:BPMNDiagram")
                .with("id", ids.claim("diagram"))
                .add("bpmndi:BPMNPlane")
                .with("id", ids.claim("plane"))
                .with("bpmnElement", processId));
        return definitions.document();
    }

    private void step(Markup process, Step step) {
        Shape shape = shape(step);
        Markup element =
                process.add("bpmn:" + shape.tag()).with("id", step.id()).with("name", shape.name());
        if (shape.tag().equals("callActivity")) {
            element.with("calledElement", shape.refers());
        } else if (step instanceof Step.Decide) {
            element.with("camunda:decisionRef", shape.refers());
        } else if (step instanceof Step.Branch) {
            schedule.flowFor(step.id(), null).ifPresent(flow -> element.with("default", flow.id()));
        }
        properties(element, shape.properties());
        schedule.into(step.id()).forEach(flow -> element.add("bpmn:incoming").text(flow.id()));
        schedule.outOf(step.id()).forEach(flow -> element.add("bpmn:outgoing").text(flow.id()));
        if (step instanceof Step.Wait) {
            element.add("bpmn:messageEventDefinition")
                    .with("id", ids.claim(step.id() + "_definition"))
                    .with("messageRef", messages.computeIfAbsent(shape.refers(), this::message));
        }
    }

    private String message(String anchor) {
        String id = ids.claim(anchor + "_message");
        definitions.add("bpmn:message").with("id", id).with("name", anchor);
        return id;
    }

    private void flow(Markup process, Flow flow) {
        Markup element = process.add("bpmn:sequenceFlow")
                .with("id", flow.id())
                .with("name", caption(flow))
                .with("sourceRef", flow.from())
                .with("targetRef", flow.to());
        if (flow.when() != null) {
            properties(element, JsonNodeFactory.instance.objectNode().put("when", flow.when()));
            // Linters expect a condition beside a default flow. It stays empty, since the property decides.
            element.add("bpmn:conditionExpression").with("xsi:type", "bpmn:tFormalExpression");
        }
    }

    private static void properties(Markup element, ObjectNode values) {
        if (values.isEmpty()) {
            return;
        }
        Markup properties = element.add("bpmn:extensionElements").add("camunda:properties");
        values.forEachEntry((name, value) -> properties
                .add("camunda:property")
                .with("name", name)
                .with("value", value.isTextual() ? value.asText() : value.toString()));
    }

    private void picture(Markup plane) {
        List<Arrow> arrows = schedule.flows().stream().map(this::arrow).toList();
        Layout layout = new Layout(schedule.steps().stream().map(this::node).toList(), arrows);
        for (Step step : schedule.steps()) {
            Shape shape = shape(step);
            Box box = layout.box(step.id());
            Markup drawn = plane.add("bpmndi:BPMNShape")
                    .with("id", ids.claim(step.id() + "_di"))
                    .with("bpmnElement", step.id());
            drawn.with("isMarkerVisible", shape.tag().equals("exclusiveGateway") ? "true" : "");
            bounds(drawn, box);
            if (step instanceof Step.Branch) {
                labelAbove(drawn, shape.name(), box.centre().x(), box.y());
            } else if (shape.tag().endsWith("Event")) {
                label(drawn, shape.name(), box.centre().x(), box.y() + box.height() + LABEL_GAP);
            }
        }
        for (Flow flow : schedule.flows()) {
            Arrow arrow = arrow(flow);
            Markup drawn = plane.add("bpmndi:BPMNEdge")
                    .with("id", ids.claim(flow.id() + "_di"))
                    .with("bpmnElement", flow.id());
            layout.waypoints(arrow)
                    .forEach(point ->
                            drawn.add("di:waypoint").with("x", point.x()).with("y", point.y()));
            if (arrow.labelled()) {
                Box from = layout.box(flow.from());
                labelAbove(drawn, caption(flow), from.x() + from.width() + LABEL_WIDTH / 2 + 5, layout.track(arrow));
            }
        }
    }

    private Layout.Node node(Step step) {
        String tag = shape(step).tag();
        if (tag.endsWith("Event")) {
            return new Layout.Node(step.id(), 36, 36);
        }
        return tag.endsWith("Gateway") ? new Layout.Node(step.id(), 50, 50) : new Layout.Node(step.id(), 120, 80);
    }

    private Arrow arrow(Flow flow) {
        return new Arrow(flow.id(), flow.from(), flow.to(), !caption(flow).isEmpty());
    }

    private String caption(Flow flow) {
        if (flow.when() != null) {
            return flow.when();
        }
        return schedule.step(flow.from()).orElse(null) instanceof Step.Branch ? "otherwise" : "";
    }

    private Shape shape(Step step) {
        return Objects.requireNonNull(spelling.shapes().get(step.id()));
    }

    private static void labelAbove(Markup drawn, String text, int centre, int bottom) {
        label(drawn, text, centre, bottom - LABEL_GAP - height(text));
    }

    private static void label(Markup drawn, String text, int centre, int top) {
        bounds(drawn.add("bpmndi:BPMNLabel"), new Box(centre - LABEL_WIDTH / 2, top, LABEL_WIDTH, height(text)));
    }

    private static int height(String text) {
        return LINE_HEIGHT * (1 + (text.length() - 1) / CHARACTERS_PER_LINE);
    }

    private static void bounds(Markup drawn, Box box) {
        drawn.add("dc:Bounds")
                .with("x", box.x())
                .with("y", box.y())
                .with("width", box.width())
                .with("height", box.height());
    }
}
