package org.studyloom.schedule.files;

import java.util.List;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Xml;
import org.w3c.dom.Element;

/** A BPMN file that holds one process, meant as a schedule, with nothing in it but what the allow-list admits. */
record DiagramFile(Element definitions, Element process, List<Element> pools) {

    /** Whether it has a visit and a layout. What cannot be a schedule's diagram at all is refused. */
    static boolean isDrawnSchedule(byte[] content) {
        Element definitions = definitions(content);
        return hasLayout(definitions)
                && Bpmn.children(definitions, "process").stream().anyMatch(DiagramFile::hasVisit);
    }

    private static Element definitions(byte[] content) {
        Element definitions = Xml.parse(content).getDocumentElement();
        if (!Bpmn.name(definitions).equals("definitions")) {
            throw Refusal.invalid("This XML file is not a BPMN 2.0 diagram.");
        }
        if (definitions.getElementsByTagNameNS(Bpmn.ZEEBE, "*").getLength() > 0
                || definitions.getAttributeNS(Bpmn.MODELER, "executionPlatform").equals("Camunda Cloud")) {
            throw Refusal.invalid("This is a Camunda 8 diagram. Draw the schedule as a Camunda 7 diagram.");
        }
        List<Element> processes = Bpmn.children(definitions, "process");
        if (processes.isEmpty()) {
            throw Refusal.invalid("This diagram is not a study schedule: it has no process.");
        }
        if (Xml.children(processes.get(0)).size() > 3 * Limits.SHAPES) {
            throw Refusal.invalid("This diagram is too large: a schedule may have " + Limits.STEPS + " steps.");
        }
        return definitions;
    }

    static DiagramFile open(byte[] content, Findings findings) {
        Element definitions = definitions(content);
        List<Element> processes = Bpmn.children(definitions, "process");
        Element process = processes.get(0);
        if (processes.stream().noneMatch(DiagramFile::hasVisit)) {
            findings.error(
                    Place.of(Bpmn.id(process)),
                    "This diagram is not a study schedule: it has no visit, which is a call activity whose called element"
                            + " is \"visit\".");
        }
        List<Element> pools = Bpmn.children(definitions, "collaboration").stream()
                .flatMap(collaboration -> Bpmn.children(collaboration, "participant").stream())
                .toList();
        (pools.size() > 1 ? pools : processes)
                .stream()
                        .skip(1)
                        .forEach(extra -> findings.error(
                                Place.of(Bpmn.id(extra)), "A schedule has one process, in one pool at most."));
        AllowList.check(definitions, findings);
        findings.refuseIfAny();
        return new DiagramFile(definitions, process, pools);
    }

    /** Empty if there is no such message. */
    String messageName(String id) {
        return Bpmn.children(definitions, "message").stream()
                .filter(message -> Bpmn.id(message).equals(id.strip()))
                .map(message -> message.getAttribute("name").strip())
                .findFirst()
                .orElse("");
    }

    boolean hasLayout() {
        return hasLayout(definitions);
    }

    private static boolean hasLayout(Element definitions) {
        return definitions.getElementsByTagNameNS(Bpmn.DIAGRAM, "BPMNShape").getLength() > 0;
    }

    private static boolean hasVisit(Element process) {
        return Bpmn.children(process, "callActivity").stream()
                .anyMatch(call -> call.getAttribute("calledElement").strip().equals(Bpmn.VISIT));
    }
}
