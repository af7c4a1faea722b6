package org.studyloom.schedule.files;

import java.util.ArrayList;
import java.util.List;

/** An XML element being written. It is indented as Camunda Modeler saves, so that a first save makes a small diff. */
final class Markup {
    private final String tag;
    private final StringBuilder attributes = new StringBuilder();
    private final List<Markup> children = new ArrayList<>();
    private String text = "";

    Markup(String tag) {
        this.tag = tag;
    }

    Markup add(String childTag) {
        Markup child = new Markup(childTag);
        children.add(child);
        return child;
    }

    /** Leaves out an attribute whose value is empty. */
    Markup with(String name, Object value) {
        if (!value.toString().isEmpty()) {
            attributes
                    .append(' ')
                    .append(name)
                    .append("=\"")
                    .append(escaped(value.toString()))
                    .append('"');
        }
        return this;
    }

    void text(String content) {
        text = escaped(content);
    }

    String document() {
        StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        write(out, "");
        return out.toString();
    }

    private void write(StringBuilder out, String indent) {
        out.append(indent).append('<').append(tag).append(attributes);
        if (children.isEmpty()) {
            out.append(text.isEmpty() ? " />\n" : ">" + text + "</" + tag + ">\n");
            return;
        }
        out.append(">\n");
        children.forEach(child -> child.write(out, indent + "  "));
        out.append(indent).append("</").append(tag).append(">\n");
    }

    /** All but printable ASCII is escaped, so that no terminal's or shell's encoding can damage a redirected diagram. */
    private static String escaped(String value) {
        StringBuilder out = new StringBuilder();
        value.codePoints().forEach(c -> {
            if (c < ' ' || c > '~' || "&<>\"".indexOf(c) >= 0) {
                out.append("&#").append(c).append(';');
            } else {
                out.append((char) c);
            }
        });
        return out.toString();
    }
}
