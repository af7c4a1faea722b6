package org.studyloom.consent;

import com.lowagie.text.Document;
import com.lowagie.text.Element;
import com.lowagie.text.Font;
import com.lowagie.text.HeaderFooter;
import com.lowagie.text.PageSize;
import com.lowagie.text.Paragraph;
import com.lowagie.text.Phrase;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import com.lowagie.text.pdf.PdfWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.studyloom.participant.Participant;

/** Sets a signed consent form as a PDF, in the language in which it was signed. */
final class ConsentCopy {
    /** Packed in OpenPDF's own jar. It covers the Latin, Greek and Cyrillic scripts. */
    private static final String TYPEFACE = "font-fallback/LiberationSans-Regular.ttf";

    private static final float MARGIN = 60;
    private static final float BODY_SIZE = 11;

    private final ConsentForm form;
    private final ConsentSignature signature;
    private final Participant participant;
    private final String language;
    private final CopyLabels labels;
    private final BaseFont typeface;

    ConsentCopy(ConsentForm form, ConsentSignature signature, Participant participant) {
        this.form = form;
        this.signature = signature;
        this.participant = participant;
        this.language = signature.language();
        this.labels = CopyLabels.in(language);
        try {
            this.typeface = BaseFont.createFont(TYPEFACE, BaseFont.IDENTITY_H, BaseFont.EMBEDDED);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    byte[] pdf(String studyName, String typedName) {
        ConsentText text = form.content();
        String version = labels.version() + " " + form.version();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Document document = new Document(PageSize.A4, MARGIN, MARGIN, MARGIN, MARGIN)) {
            PdfWriter.getInstance(document, out);
            document.addTitle(text.title().in(language));
            document.setDocumentLanguage(language);
            HeaderFooter footer = new HeaderFooter(phrase(participant.code() + " · " + version + " · ", 9), true);
            footer.setBorder(Rectangle.NO_BORDER);
            footer.setAlignment(Element.ALIGN_CENTER);
            document.setFooter(footer);
            document.open();
            document.add(paragraph(text.title().in(language), 20));
            document.add(paragraph(studyName + " · " + version, BODY_SIZE));
            addSection(document, labels.privacyNotice(), text.privacyNotice().in(language));
            addSection(document, labels.consent(), text.text().in(language));
            if (!text.questions().isEmpty()) {
                addSection(document, labels.questions(), answers(text));
            }
            document.add(signatureBlock(typedName));
        }
        return out.toByteArray();
    }

    /** A form is signed only with every answer right. */
    private String answers(ConsentText text) {
        return text.questions().stream()
                .map(question -> question.text().in(language) + "\n– "
                        + question.options().get(question.correct()).in(language))
                .collect(Collectors.joining("\n\n"));
    }

    private void addSection(Document document, String heading, String text) {
        Paragraph title = paragraph(heading, 14);
        title.setSpacingBefore(10);
        document.add(title);
        Pattern.compile("\\R\\s*\\R")
                .splitAsStream(text)
                .forEach(part -> document.add(paragraph(part.strip(), BODY_SIZE)));
    }

    private PdfPTable signatureBlock(String typedName) {
        PdfPTable table = new PdfPTable(new float[] {1, 3});
        table.setWidthPercentage(100);
        table.setKeepTogether(true);
        table.setSpacingBefore(18);
        addRow(table, labels.signature(), labels.agreement(), BODY_SIZE);
        addRow(table, labels.name(), typedName, 14);
        addRow(table, labels.participant(), participant.code(), BODY_SIZE);
        addRow(table, labels.signedAt(), local(signature.signedAt()), BODY_SIZE);
        if (signature.withdrawnAt() != null) {
            addRow(table, labels.withdrawnAt(), local(signature.withdrawnAt()), BODY_SIZE);
        }
        addRow(table, labels.fingerprint(), form.sha256(), 9);
        return table;
    }

    private void addRow(PdfPTable table, String label, String value, float size) {
        for (Phrase content : List.of(phrase(label, 9), phrase(value, size))) {
            PdfPCell cell = new PdfPCell(content);
            cell.setPadding(7);
            cell.setUseAscender(true);
            cell.setVerticalAlignment(Element.ALIGN_MIDDLE);
            table.addCell(cell);
        }
    }

    private String local(Instant instant) {
        return DateTimeFormatter.ofLocalizedDateTime(FormatStyle.LONG)
                .withLocale(Locale.forLanguageTag(language))
                .format(instant.atZone(participant.zone()));
    }

    private Paragraph paragraph(String text, float size) {
        Paragraph paragraph = new Paragraph(phrase(text, size));
        paragraph.setLeading(size * 1.4f);
        paragraph.setSpacingAfter(6);
        return paragraph;
    }

    /** A character that the typeface lacks would vanish, so its code point is printed in its place. */
    private Phrase phrase(String text, float size) {
        String printable = Normalizer.normalize(text, Normalizer.Form.NFC)
                .replaceAll("\\R", "\n")
                .replaceAll("\\h", " ")
                .codePoints()
                .mapToObj(point -> point == '\n' || typeface.charExists(point)
                        ? Character.toString(point)
                        : String.format(Locale.ROOT, "[U+%04X]", point))
                .collect(Collectors.joining());
        return new Phrase(printable, new Font(typeface, size));
    }
}
