package org.studyloom.platform;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Parses users' XML. It refuses DTDs, and with them every entity and outside reference. */
public final class Xml {
    private static final int MAX_DEPTH = 64;
    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("<\\?xml[^>]{0,100}encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");

    private Xml() {}

    /** Refuses a malformed file with its line and column. */
    public static Document parse(byte[] file) {
        try {
            return builder().parse(new InputSource(new StringReader(decode(file))));
        } catch (SAXParseException e) {
            String message = String.valueOf(e.getMessage());
            String cause = message.contains("DOCTYPE") ? "it has a DTD (<!DOCTYPE>), which is not allowed." : message;
            throw Refusal.invalid(List.of(Finding.atCell(
                    e.getLineNumber(),
                    String.valueOf(e.getColumnNumber()),
                    "The XML cannot be read at line " + e.getLineNumber() + ", column " + e.getColumnNumber() + ": "
                            + cause)));
        } catch (SAXException | IOException e) {
            throw Refusal.invalid(List.of(Finding.of("The XML cannot be read: " + e.getMessage())));
        }
    }

    /** Editors often re-encode a file and leave its declaration, so that counts only where the bytes cannot tell. */
    public static String decode(byte[] file) {
        String text = Texts.decode(file).stripLeading();
        Matcher declared = DECLARED_ENCODING.matcher(text);
        if (Texts.isAssumed(file)
                && declared.lookingAt()
                && Charset.isSupported(declared.group(1))
                && !Charset.forName(declared.group(1)).equals(StandardCharsets.UTF_8)) {
            return new String(file, Charset.forName(declared.group(1))).stripLeading();
        }
        return text;
    }

    public static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(child);
            }
        }
        return children;
    }

    private static DocumentBuilder builder() {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            factory.setAttribute("http://apache.org/xml/properties/locale", Locale.ROOT);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
