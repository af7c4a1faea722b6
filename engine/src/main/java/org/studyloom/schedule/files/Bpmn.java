package org.studyloom.schedule.files;

import java.util.List;
import java.util.Map;
import org.studyloom.platform.Xml;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The namespaces of a diagram, and names within them that do not depend on the prefixes a file happens to use. */
final class Bpmn {
    static final String MODEL = "http://www.omg.org/spec/BPMN/20100524/MODEL";
    static final String DIAGRAM = "http://www.omg.org/spec/BPMN/20100524/DI";
    static final String SHAPES = "http://www.omg.org/spec/DD/20100524/DC";
    static final String EDGES = "http://www.omg.org/spec/DD/20100524/DI";
    static final String CAMUNDA = "http://camunda.org/schema/1.0/bpmn";
    static final String MODELER = "http://camunda.org/schema/modeler/1.0";
    static final String ZEEBE = "http://camunda.org/schema/zeebe/1.0";
    static final String SCHEMA = "http://www.w3.org/2001/XMLSchema-instance";

    /** The {@code calledElement} that makes a call activity a visit. */
    static final String VISIT = "visit";

    private static final Map<String, String> PREFIXES = Map.of(
            MODEL, "",
            DIAGRAM, "di:",
            SHAPES, "di:",
            EDGES, "di:",
            CAMUNDA, "camunda:",
            MODELER, "modeler:",
            SCHEMA, "xsi:");

    private Bpmn() {}

    /** Such as {@code process} or {@code camunda:property}. A name from any other namespace matches none of ours. */
    static String name(Node node) {
        String namespace = node.getNamespaceURI();
        if (namespace == null) {
            return node instanceof Element ? "{}" + node.getLocalName() : node.getLocalName();
        }
        return PREFIXES.getOrDefault(namespace, "{" + namespace + "}") + node.getLocalName();
    }

    static List<Element> children(Element parent, String name) {
        return Xml.children(parent).stream()
                .filter(child -> name(child).equals(name))
                .toList();
    }

    static String id(Element element) {
        return element.getAttribute("id").strip();
    }
}
