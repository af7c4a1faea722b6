package org.studyloom.odm;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.TransformerConfigurationException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/** Streams XML of one namespace. Text stays text, and a character that XML cannot hold becomes U+FFFD. */
final class XmlSheet {
    private static final Pattern FORBIDDEN =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private final String namespace;
    private final TransformerHandler out;

    private interface Step {
        void run() throws SAXException;
    }

    XmlSheet(OutputStream stream, String namespace) {
        this.namespace = namespace;
        try {
            out = ((SAXTransformerFactory) TransformerFactory.newDefaultInstance()).newTransformerHandler();
        } catch (TransformerConfigurationException e) {
            throw new IllegalStateException(e);
        }
        out.getTransformer().setOutputProperty(OutputKeys.INDENT, "yes");
        out.getTransformer().setOutputProperty("{http://xml.apache.org/xslt}indent-amount", "1");
        out.setResult(new StreamResult(stream));
    }

    void document(Runnable root) {
        write(out::startDocument);
        write(() -> out.startPrefixMapping("", namespace));
        root.run();
        write(out::endDocument);
    }

    Tag tag(String name) {
        return new Tag(name);
    }

    /** An element that is written once it is given its content. */
    final class Tag {
        private final String name;
        private final AttributesImpl attributes = new AttributesImpl();

        private Tag(String name) {
            this.name = name;
        }

        /** A null value leaves the attribute out. */
        Tag with(String attribute, @Nullable Object value) {
            if (value != null) {
                String text = value instanceof Boolean yes ? (yes ? "Yes" : "No") : value.toString();
                attributes.addAttribute("", attribute, attribute, "CDATA", allowed(text));
            }
            return this;
        }

        void around(Runnable content) {
            write(() -> out.startElement(namespace, name, name, attributes));
            content.run();
            write(() -> out.endElement(namespace, name, name));
        }

        void empty() {
            around(() -> {});
        }

        void text(Object text) {
            char[] characters = allowed(text.toString()).toCharArray();
            around(() -> write(() -> out.characters(characters, 0, characters.length)));
        }
    }

    private static String allowed(String text) {
        return FORBIDDEN.matcher(text).replaceAll("\uFFFD");
    }

    private static void write(Step step) {
        try {
            step.run();
        } catch (SAXException e) {
            throw new UncheckedIOException(new IOException(e));
        }
    }
}
