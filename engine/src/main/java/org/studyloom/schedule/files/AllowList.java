package org.studyloom.schedule.files;

import static java.util.Map.entry;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import org.studyloom.platform.Xml;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/**
 * Refuses whatever a schedule has no use for. The diagram is never deployed, so nothing in it could run; the list is
 * strict so that a designer never publishes a timer, script or condition in the belief that it will.
 */
final class AllowList {
    /** Every finding repeats an id. */
    private static final int MAX_ID_LENGTH = 1000;

    private static final String TEMPLATE = " camunda:modelerTemplate camunda:modelerTemplateVersion";
    private static final String STEP = " camunda:asyncBefore camunda:asyncAfter camunda:exclusive" + TEMPLATE;
    private static final String NOTES = " textAnnotation association group";
    private static final String DESCRIBED = " documentation extensionElements";
    private static final String WIRED = " incoming outgoing" + DESCRIBED;

    /** Every element may also have an id and a name. */
    private record Allowed(Set<String> attributes, Set<String> children) {}

    private static final Map<String, Allowed> ALLOWED = Map.ofEntries(
            allow(
                    "definitions",
                    "targetNamespace exporter exporterVersion expressionLanguage typeLanguage xsi:schemaLocation"
                            + " modeler:executionPlatform modeler:executionPlatformVersion camunda:diagramRelationId",
                    "process collaboration message category di:BPMNDiagram"),
            allow("collaboration", "isClosed", "participant documentation" + NOTES),
            allow("participant", "processRef" + TEMPLATE, DESCRIBED),
            allow(
                    "process",
                    "isExecutable isClosed processType camunda:historyTimeToLive camunda:versionTag"
                            + " camunda:isStartableInTasklist" + TEMPLATE,
                    "startEvent endEvent callActivity userTask businessRuleTask intermediateCatchEvent parallelGateway"
                            + " exclusiveGateway sequenceFlow laneSet" + NOTES + DESCRIBED),
            allow("laneSet", "", "lane"),
            allow("childLaneSet", "xsi:type", "lane"),
            allow("lane", "", "flowNodeRef childLaneSet documentation"),
            allow("startEvent", "isInterrupting" + STEP, WIRED),
            allow("endEvent", STEP, WIRED),
            allow("callActivity", "calledElement" + STEP, WIRED),
            allow("userTask", STEP, WIRED),
            allow(
                    "businessRuleTask",
                    "camunda:decisionRef camunda:resultVariable camunda:mapDecisionResult" + STEP,
                    WIRED),
            allow("intermediateCatchEvent", STEP, "messageEventDefinition" + WIRED),
            allow("messageEventDefinition", "messageRef", ""),
            allow("parallelGateway", "gatewayDirection" + STEP, WIRED),
            allow("exclusiveGateway", "gatewayDirection default" + STEP, WIRED),
            allow("sequenceFlow", "sourceRef targetRef" + TEMPLATE, "conditionExpression" + DESCRIBED),
            allow("conditionExpression", "xsi:type", ""),
            allow("extensionElements", "", "camunda:properties"),
            allow("camunda:properties", "", "camunda:property"),
            allow("camunda:property", "value", ""),
            allow("textAnnotation", "textFormat", "text documentation"),
            allow("association", "sourceRef targetRef associationDirection", "documentation"),
            allow("group", "categoryValueRef", "documentation"),
            allow("category", "", "categoryValue"),
            allow("categoryValue", "value", ""),
            allow("documentation", "textFormat", ""),
            allow("message", "", ""),
            allow("text", "", ""),
            allow("flowNodeRef", "", ""),
            allow("incoming", "", ""),
            allow("outgoing", "", ""));

    private static final Map<String, String> ADVICE = Map.of(
            "task", " Change it to a call activity for a visit, or to a user task for staff work.",
            "timerEventDefinition", " Set a visit's timing with day_offset and anchor.",
            "boundaryEvent", " Set reminders and escalations with reminder_config.",
            "multiInstanceLoopCharacteristics", " Repeat a visit with interval_days.",
            "standardLoopCharacteristics", " Repeat a visit with interval_days.",
            "camunda:assignee", " Give a staff task a role property.",
            "camunda:candidateGroups", " Give a staff task a role property.",
            "camunda:dueDate", " Give a staff task a due_hours property.");

    private final Findings findings;
    private final Set<String> ids = new HashSet<>();

    private AllowList(Findings findings) {
        this.findings = findings;
    }

    static void check(Element definitions, Findings findings) {
        new AllowList(findings).check(definitions, Place.FILE);
    }

    private void check(Element element, Place around) {
        String name = Bpmn.name(element);
        if (Bpmn.id(element).length() > MAX_ID_LENGTH) {
            findings.error(around, "This diagram has an id of more than " + MAX_ID_LENGTH + " characters.");
            findings.refuseIfAny();
        }
        // Parts such as a condition or a property are reported at the shape that the designer can click.
        boolean part = name.startsWith("camunda:") || name.endsWith("Definition") || name.endsWith("Expression");
        Place place = part || Bpmn.id(element).isEmpty() ? around : Place.of(Bpmn.id(element));
        if (!part && !Bpmn.id(element).isEmpty() && !ids.add(Bpmn.id(element))) {
            findings.error(place, "Two elements have the id \"" + Bpmn.id(element) + "\".");
        }
        Allowed allowed = ALLOWED.get(name);
        if (allowed != null) {
            checkAttributes(element, allowed, place);
        }
        if (name.equals("conditionExpression") && !element.getTextContent().isBlank()) {
            findings.error(
                    place, "A condition expression is not allowed. Empty it, and give the flow a when property.");
        }
        for (Element child : Xml.children(element)) {
            String childName = Bpmn.name(child);
            if (allowed == null
                    ? childName.startsWith("di:")
                    : allowed.children().contains(childName)) {
                check(child, place);
            } else {
                boolean shape =
                        Set.of("process", "collaboration", "definitions").contains(name);
                refuse(child, shape && !Bpmn.id(child).isEmpty() ? Place.of(Bpmn.id(child)) : place);
            }
        }
    }

    private void checkAttributes(Element element, Allowed allowed, Place place) {
        NamedNodeMap attributes = element.getAttributes();
        for (int i = 0; i < attributes.getLength(); i++) {
            Node attribute = attributes.item(i);
            String name = Bpmn.name(attribute);
            if (XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attribute.getNamespaceURI())) {
                continue;
            }
            if (!List.of("id", "name").contains(name) && !allowed.attributes().contains(name)) {
                refuse(attribute, place);
            } else if (Fields.looksLikeExpression(attribute.getNodeValue())) {
                findings.error(place, Fields.NO_EXPRESSIONS);
            }
        }
    }

    private void refuse(Node node, Place place) {
        String name = Bpmn.name(node);
        findings.error(
                place,
                "The %s %s is not allowed in a schedule.%s"
                        .formatted(
                                node instanceof Element ? "element" : "attribute",
                                name.startsWith("{") ? node.getNodeName() : name,
                                ADVICE.getOrDefault(name, "")));
    }

    private static Map.Entry<String, Allowed> allow(String element, String attributes, String children) {
        return entry(
                element,
                new Allowed(
                        Set.of(attributes.strip().split(" ")),
                        Set.of(children.strip().split(" "))));
    }
}
