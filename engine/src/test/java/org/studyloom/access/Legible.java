package org.studyloom.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.zip.ZipInputStream;

/** What a person could read in a reply. ZIP files and PDFs are compressed, so a search of their bytes finds nothing. */
final class Legible {
    private Legible() {}

    static String of(byte[] body) throws IOException {
        String plain = new String(body, UTF_8);
        if (plain.startsWith("PK\3\4")) {
            return ofZip(body);
        }
        return plain.startsWith("%PDF") ? ofPdf(body) : plain;
    }

    private static String ofZip(byte[] body) throws IOException {
        StringBuilder text = new StringBuilder();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(body))) {
            while (zip.getNextEntry() != null) {
                text.append(of(zip.readAllBytes())).append('\n');
            }
        }
        return text.toString();
    }

    private static String ofPdf(byte[] body) throws IOException {
        StringBuilder text = new StringBuilder();
        try (PdfReader reader = new PdfReader(body)) {
            for (int page = 1; page <= reader.getNumberOfPages(); page++) {
                text.append(new PdfTextExtractor(reader).getTextFromPage(page)).append(' ');
            }
        }
        return text.toString().replaceAll("\\s+", " ");
    }
}
