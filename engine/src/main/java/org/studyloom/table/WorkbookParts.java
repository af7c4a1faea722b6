package org.studyloom.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.LargeFiles;
import org.studyloom.platform.Refusal;

/**
 * Looks through an XLSX file before it is read. The reader believes what it finds, so that a cell in column ZZZZZZZ
 * would cost gigabytes. Apart from the size and the counts, what is refused here is nothing that a spreadsheet writes.
 */
final class WorkbookParts {
    private static final int MAX_MEGABYTES = 40;
    static final long MAX_BYTES = MAX_MEGABYTES * 1024L * 1024;

    private static final int MAX_SHEETS = 100;
    private static final int MAX_SHARED_TEXTS = 1_000_000;
    private static final int MAX_DEPTH = 64;
    private static final int MAX_KINDS_OF_ELEMENT = 2000;
    private static final int MAX_CELLS_IN_ROW = 16_384;
    private static final int MAX_TEXT_LENGTH = 50_000;
    private static final int MAX_NUMBER_LENGTH = 400;
    private static final int MAX_FORMAT_LENGTH = 1000;

    private final XMLInputFactory factory = XMLInputFactory.newFactory();
    private final Set<String> kinds = new HashSet<>();
    private final Set<String> sheets = new HashSet<>();
    private final Set<String> sheetParts = new HashSet<>();

    /** Other parts use the same names: a list of formulas has a {@code c} for each, and a chart has {@code v}. */
    private boolean inRow;

    private @Nullable String cellType;
    private int highestText = -1;
    private int sharedTexts;
    private int cellsInRow;
    private int textLeft;

    private WorkbookParts() {
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    /** It opens the archive as the reader does, and counts the bytes that come out, whatever sizes are stated. */
    static void check(byte[] file) throws IOException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(file))
                .get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            long room = MAX_BYTES;
            byte[] buffer = new byte[8192];
            for (ZipArchiveEntry entry : entries) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int count = 0; count >= 0; count = in.read(buffer)) {
                        room -= count;
                        if (room < 0) {
                            throw tooLarge();
                        }
                    }
                }
            }
            LargeFiles.takeTurnForWordy(MAX_BYTES - room);
            WorkbookParts parts = new WorkbookParts();
            for (ZipArchiveEntry entry : entries) {
                try (InputStream in = zip.getInputStream(entry)) {
                    parts.scan(in);
                }
            }
            // The reader would pad its list of shared texts until it had the one that a cell names.
            require(parts.highestText < parts.sharedTexts);
        }
    }

    static Refusal tooLarge() {
        return Refusal.invalid("The workbook unpacks to more than " + MAX_MEGABYTES + " MB. Save its sheet as CSV.");
    }

    static Refusal damaged() {
        return Refusal.invalid("This is not a workbook that can be read. Save it again as .xlsx or as CSV.");
    }

    /** Any part may be named as a sheet, whatever its own name, so each is read for as long as it is XML. */
    private void scan(InputStream part) {
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(part);
            int depth = 0;
            StringBuilder value = new StringBuilder();
            textLeft = Integer.MAX_VALUE;
            inRow = false;
            cellType = null;
            while (xml.hasNext()) {
                switch (xml.next()) {
                    case XMLStreamConstants.START_ELEMENT -> {
                        require(++depth <= MAX_DEPTH);
                        start(xml);
                        value.setLength(0);
                    }
                    case XMLStreamConstants.END_ELEMENT -> {
                        depth--;
                        String index = value.toString().strip();
                        if (xml.getLocalName().equals("v") && "s".equals(cellType) && !index.isEmpty()) {
                            require(index.matches("\\d{1,7}"));
                            highestText = Math.max(highestText, Integer.parseInt(index));
                        }
                        if (xml.getLocalName().equals("c") || xml.getLocalName().equals("si")) {
                            textLeft = Integer.MAX_VALUE;
                            cellType = null;
                        }
                        inRow &= !xml.getLocalName().equals("row");
                    }
                    case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
                        textLeft -= xml.getTextLength();
                        require(textLeft >= 0);
                        if (textLeft <= MAX_NUMBER_LENGTH) {
                            value.append(xml.getText());
                        }
                    }
                    default -> {}
                }
            }
        } catch (XMLStreamException notXml) {
            // A picture, say. If it is a part that matters, the reader fails at the same place.
        }
    }

    private void start(XMLStreamReader xml) {
        String name = xml.getLocalName();
        kinds.add(name);
        require(kinds.size() <= MAX_KINDS_OF_ELEMENT);
        switch (name) {
            case "row" -> {
                inRow = true;
                cellsInRow = 0;
            }
            case "c" -> {
                if (inRow) {
                    require(++cellsInRow <= MAX_CELLS_IN_ROW && isNear(attribute(xml, "r")));
                    cellType = attribute(xml, "t");
                    textLeft = MAX_TEXT_LENGTH;
                }
            }
            case "v" -> {
                if (cellType != null && List.of("", "n", "s").contains(cellType)) {
                    textLeft = MAX_NUMBER_LENGTH;
                }
            }
            case "si" -> {
                textLeft = MAX_TEXT_LENGTH;
                if (++sharedTexts > MAX_SHARED_TEXTS) {
                    throw Refusal.invalid("A workbook has at most " + MAX_SHARED_TEXTS + " different texts.");
                }
            }
            case "numFmt" -> require(attribute(xml, "formatCode").length() <= MAX_FORMAT_LENGTH);
            case "sheet" -> {
                // One part that stood for every sheet would be read as many times.
                require(attribute(xml, "id").isEmpty() || sheets.add(attribute(xml, "id")));
                if (sheets.size() > MAX_SHEETS) {
                    throw Refusal.invalid("A workbook has at most " + MAX_SHEETS + " sheets.");
                }
            }
            case "Relationship" -> {
                String file = attribute(xml, "Target").toLowerCase(Locale.ROOT).replaceFirst("(?s)^.*/", "");
                require(!attribute(xml, "Type").endsWith("/worksheet") || sheetParts.add(file));
            }
            default -> {}
        }
    }

    /** Whether a cell's column has three letters at most. */
    private static boolean isNear(String address) {
        return address.chars()
                        .filter(character -> character < '0' || character > '9')
                        .count()
                <= 3;
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw damaged();
        }
    }
}
