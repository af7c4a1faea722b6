package org.studyloom.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.TransformerConfigurationException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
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
        out.setResult(new StreamResult(stream));
    }

    void document(Runnable root) {
        write(out::startDocument);
        write(() -> out.startPrefixMapping("", namespace));
        root.run();
        write(out::endDocument);
    }

    /** @param attributes names and values in turn */
    void element(String name, List<String> attributes, Runnable content) {
        AttributesImpl all = new AttributesImpl();
        for (int at = 0; at < attributes.size(); at += 2) {
            all.addAttribute("", attributes.get(at), attributes.get(at), "CDATA", allowed(attributes.get(at + 1)));
        }
        write(() -> out.startElement(namespace, name, name, all));
        content.run();
        write(() -> out.endElement(namespace, name, name));
    }

    void text(String name, String text) {
        char[] characters = allowed(text).toCharArray();
        element(name, List.of(), () -> write(() -> out.characters(characters, 0, characters.length)));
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
