package org.studyloom.schedule.files;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Xml;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;
import org.w3c.dom.Element;

/** Reads a BPMN diagram's elements as steps and flows, and their {@code camunda:property} values as settings. */
final class DiagramReader {
    private static final Pattern ID = Pattern.compile("[A-Za-z_][A-Za-z0-9_.-]{0,199}");
    private static final Set<String> STEPS = Set.of(
            "startEvent",
            "endEvent",
            "callActivity",
            "userTask",
            "businessRuleTask",
            "intermediateCatchEvent",
            "parallelGateway",
            "exclusiveGateway");

    private final DiagramFile file;
    private final Findings findings;
    private final Map<String, Element> shapes = new LinkedHashMap<>();
    private final Map<String, Place> places = new HashMap<>();
    private final List<Flow> flows = new ArrayList<>();

    private DiagramReader(DiagramFile file, Findings findings) {
        this.file = file;
        this.findings = findings;
    }

    static Draft read(byte[] content, Findings findings) {
        return new DiagramReader(DiagramFile.open(content, findings), findings).read();
    }

    private Draft read() {
        Element process = file.process();
        // Clicking a pool in a modeler may put properties on the pool or on its process.
        List<Element> owners = new ArrayList<>(file.pools());
        owners.add(process);
        Fields top = properties(owners);
        ScheduleSettings settings =
                ScheduleSettings.read(top, label(process).isEmpty() ? label(owners.get(0)) : label(process));
        top.refuseUnknown();

        Xml.children(process).stream()
                .filter(element -> STEPS.contains(Bpmn.name(element)))
                .forEach(element -> shapes.put(register(element), element));
        Bpmn.children(process, "sequenceFlow").forEach(this::readFlow);
        List<Step> steps = new ArrayList<>();
        shapes.forEach((id, element) -> {
            Fields fields = properties(List.of(element));
            steps.add(step(id, element, fields, settings));
            fields.refuseUnknown();
        });
        findings.refuseIfAny();
        return new Draft(settings.with(steps, flows), top.place(), places);
    }

    private Step step(String id, Element element, Fields fields, ScheduleSettings settings) {
        String name = label(element).isEmpty() ? id : label(element);
        return switch (Bpmn.name(element)) {
            case "startEvent" -> new Step.Start(id);
            case "endEvent" -> new Step.End(id);
            case "parallelGateway" -> new Step.Parallel(id);
            case "exclusiveGateway" -> gateway(id, name, element, fields);
            case "userTask" -> StepSettings.staffTask(id, name, fields);
            case "businessRuleTask" -> decide(id, name, element);
            case "intermediateCatchEvent" -> new Step.Wait(id, name, awaitedAnchor(element, fields));
            default -> visit(id, element, fields, settings);
        };
    }

    private Step visit(String id, Element element, Fields fields, ScheduleSettings settings) {
        if (!element.getAttribute("calledElement").strip().equals(Bpmn.VISIT)) {
            findings.error(fields.place(), "A call activity is a visit, and its called element must be \"visit\".");
        }
        String code = fields.code("event_code", id);
        if (!fields.has("event_code") && ID.matcher(id).matches() && !Fields.isCode(id)) {
            fields.error("event_code", "This id is too long to be the visit's code. Give it an event_code.");
        }
        return StepSettings.visit(id, code, label(element), fields, settings);
    }

    private Step decide(String id, String name, Element element) {
        if (decisionOf(element).isEmpty()) {
            findings.error(Place.of(id), "A business rule task needs a decision reference: the id of a DMN decision.");
        }
        return new Step.Decide(id, name, decisionOf(element));
    }

    private Step gateway(String id, String name, Element element, Fields fields) {
        boolean byArm = !fields.choice("branch_on", List.of("arm"), "").isEmpty();
        List<Flow> out = flows.stream().filter(flow -> flow.from().equals(id)).toList();
        String decision = decisionBefore(id);
        if (!byArm && decision == null) {
            if (out.size() > 1) {
                findings.error(
                        fields.place(),
                        "Say what this gateway branches on: put a business rule task before it, or give it the property"
                                + " branch_on with the value arm.");
            }
            return new Step.Merge(id);
        }
        for (Flow flow : out) {
            boolean isDefault = flow.id().equals(element.getAttribute("default").strip());
            if (isDefault == (flow.when() != null)) {
                findings.error(
                        Place.of(flow.id()),
                        isDefault
                                ? "The default flow takes every other answer, so it has no when property."
                                : "Give this flow a when property with the answer that takes it, or make it the default flow.");
            }
        }
        return new Step.Branch(id, name, byArm ? null : decision);
    }

    private @Nullable String decisionBefore(String gateway) {
        for (Flow flow : flows) {
            Element source = flow.to().equals(gateway) ? shapes.get(flow.from()) : null;
            if (source != null && Bpmn.name(source).equals("businessRuleTask")) {
                return decisionOf(source);
            }
        }
        return null;
    }

    private String awaitedAnchor(Element event, Fields fields) {
        List<Element> definitions = Bpmn.children(event, "messageEventDefinition");
        String message =
                definitions.size() == 1 ? file.messageName(definitions.get(0).getAttribute("messageRef")) : "";
        String anchor = fields.code("anchor", message);
        if (definitions.size() != 1 || anchor.isEmpty()) {
            findings.error(fields.place(), "A wait is a message catch event whose message is named after an anchor.");
        }
        return anchor;
    }

    private void readFlow(Element element) {
        String id = register(element);
        Fields fields = properties(List.of(element));
        Flow flow = new Flow(
                id,
                element.getAttribute("sourceRef").strip(),
                element.getAttribute("targetRef").strip(),
                fields.answer("when"));
        if (!shapes.containsKey(flow.from()) || !shapes.containsKey(flow.to())) {
            findings.error(fields.place(), "This flow is not connected to a step at both ends.");
        }
        fields.refuseUnknown();
        flows.add(flow);
    }

    private String register(Element element) {
        String id = Bpmn.id(element);
        if (id.isEmpty()) {
            // Nothing else that is wrong with it could be given a place.
            findings.error(
                    Place.of(Bpmn.id(file.process())),
                    "The diagram has a %s without an id%s."
                            .formatted(Bpmn.name(element), label(element).isEmpty() ? "" : ": " + label(element)));
            findings.refuseIfAny();
        }
        if (!ID.matcher(id).matches()) {
            findings.error(
                    Place.of(id),
                    "Each %s needs an id of up to 200 letters, digits, _ and -, starting with a letter."
                            .formatted(Bpmn.name(element)));
        }
        places.put(id, Place.of(id));
        return id;
    }

    /** A property without a value counts as absent, since element templates write one for every field. */
    private Fields properties(List<Element> owners) {
        Place place = Place.of(Bpmn.id(owners.get(0)));
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        owners.stream()
                .flatMap(owner -> Bpmn.children(owner, "extensionElements").stream())
                .flatMap(extensions -> Bpmn.children(extensions, "camunda:properties").stream())
                .flatMap(properties -> Bpmn.children(properties, "camunda:property").stream())
                .filter(property -> !property.getAttribute("value").isBlank())
                .forEach(property -> {
                    String name = property.getAttribute("name").strip();
                    if (values.has(name)) {
                        findings.error(place.key(name), "The property " + name + " is given twice.");
                    }
                    values.put(name, property.getAttribute("value").strip());
                });
        return Fields.ofProperties(values, place, findings);
    }

    /** Line breaks in a label are layout. */
    private String label(Element element) {
        String label = Fields.oneLine(element.getAttribute("name"));
        if (label.length() > Limits.NAME_LENGTH) {
            findings.error(Place.of(Bpmn.id(element)), "Keep the label to " + Limits.NAME_LENGTH + " characters.");
        }
        return label;
    }

    private static String decisionOf(Element task) {
        return task.getAttributeNS(Bpmn.CAMUNDA, "decisionRef").strip();
    }
}
