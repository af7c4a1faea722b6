package org.studyloom.pdf;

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
import com.lowagie.text.pdf.PdfTemplate;
import com.lowagie.text.pdf.PdfWriter;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A PDF that is being set, from top to bottom. */
public final class Pdf {
    public static final Color MUTED = new Color(0x55, 0x5b, 0x63);
    public static final Color RULE = new Color(0xce, 0xd4, 0xda);
    private static final Color SHADE = new Color(0xf1, 0xf3, 0xf5);

    /** Packed in OpenPDF's own jar, under the SIL Open Font License. It covers Latin, Greek and Cyrillic. */
    private static final String TYPEFACE = "font-fallback/LiberationSans-Regular.ttf";

    private static final float MARGIN = 56;
    private static final float SMALL = 9;

    /** The width between the margins, in points. */
    public static final float WIDTH = PageSize.A4.getWidth() - 2 * MARGIN;

    private final Document document;
    private final PdfWriter writer;
    private final BaseFont typeface;

    private Pdf(Document document, PdfWriter writer) {
        this.document = document;
        this.writer = writer;
        try {
            typeface = BaseFont.createFont(TYPEFACE, BaseFont.IDENTITY_H, BaseFont.EMBEDDED);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A document that starts with its title. Each page ends with {@code footer} and its number. */
    public static byte[] of(String title, String language, String footer, Consumer<Pdf> content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Document document = new Document(PageSize.A4, MARGIN, MARGIN, MARGIN, MARGIN)) {
            Pdf pdf = new Pdf(document, PdfWriter.getInstance(document, out));
            document.addTitle(title);
            document.setDocumentLanguage(language);
            HeaderFooter foot = new HeaderFooter(pdf.phrase(footer + " · ", SMALL, MUTED), true);
            foot.setBorder(Rectangle.NO_BORDER);
            foot.setAlignment(Element.ALIGN_CENTER);
            document.setFooter(foot);
            document.open();
            pdf.addParagraph(title, 20, Color.BLACK, 0);
            content.accept(pdf);
        }
        return out.toByteArray();
    }

    /** Starts a new page where the heading would be left alone at the foot of this one. */
    public void heading(String text) {
        needs(110);
        addParagraph(text, 14, Color.BLACK, 12);
    }

    public void subheading(String text) {
        needs(85);
        addParagraph(text, 11, Color.BLACK, 8);
    }

    /** Running text. An empty line starts a new paragraph. */
    public void text(String text) {
        Pattern.compile("\\R\\s*\\R")
                .splitAsStream(text)
                .forEach(part -> addParagraph(part.strip(), 11, Color.BLACK, 0));
    }

    public void note(String text) {
        addParagraph(text, SMALL, MUTED, 0);
    }

    /** @param facts labels and their values in turn; a label whose value is null is left out */
    public void facts(@Nullable String... facts) {
        PdfPTable table = grid(new float[] {1, 3.2f});
        table.setKeepTogether(true);
        for (int at = 0; at < facts.length; at += 2) {
            String label = facts[at];
            String value = facts[at + 1];
            if (label != null && value != null) {
                table.addCell(cell(phrase(label, SMALL, MUTED)));
                table.addCell(cell(phrase(value, 10, Color.BLACK)));
            }
        }
        document.add(table);
    }

    /** Labels and their values, which unlike {@link #facts} may run over pages. */
    public void pairs(List<List<String>> pairs) {
        PdfPTable table = grid(new float[] {1, 2.2f});
        for (List<String> pair : pairs) {
            table.addCell(cell(phrase(pair.get(0), SMALL, MUTED)));
            table.addCell(cell(phrase(pair.get(1), SMALL, Color.BLACK)));
        }
        document.add(table);
    }

    /**
     * A table whose headings are repeated on each page.
     *
     * @param widths of the columns, relative to each other
     */
    public void table(float[] widths, List<String> headings, List<List<String>> rows) {
        PdfPTable table = grid(widths);
        table.setHeaderRows(1);
        table.setKeepTogether(rows.size() <= 3);
        for (String heading : headings) {
            PdfPCell cell = cell(phrase(heading, SMALL, MUTED));
            cell.setBackgroundColor(SHADE);
            table.addCell(cell);
        }
        rows.forEach(row -> row.forEach(text -> table.addCell(cell(phrase(text, SMALL, Color.BLACK)))));
        document.add(table);
    }

    /** Something to draw on, which is placed by adding it as an image. */
    public PdfTemplate canvas(float width, float height) {
        return writer.getDirectContent().createTemplate(width, height);
    }

    public void add(Element element) {
        document.add(element);
    }

    /** A character that the typeface lacks would vanish, so its code point is printed in its place. */
    public Phrase phrase(String text, float size, Color colour) {
        String printable = Normalizer.normalize(text, Normalizer.Form.NFC)
                .replaceAll("\\R", "\n")
                .replaceAll("\\h", " ")
                .codePoints()
                .mapToObj(point -> point == '\n' || typeface.charExists(point)
                        ? Character.toString(point)
                        : String.format(Locale.ROOT, "[U+%04X]", point))
                .collect(Collectors.joining());
        return new Phrase(printable, new Font(typeface, size, Font.NORMAL, colour));
    }

    /** Starts a new page unless this one has so many points left. */
    public void needs(float height) {
        if (writer.getVerticalPosition(true) - document.bottom() < height) {
            document.newPage();
        }
    }

    private void addParagraph(String text, float size, Color colour, float spaceBefore) {
        Paragraph paragraph = new Paragraph(phrase(text, size, colour));
        paragraph.setLeading(size * 1.4f);
        paragraph.setSpacingBefore(spaceBefore);
        paragraph.setSpacingAfter(6);
        document.add(paragraph);
    }

    private static PdfPTable grid(float[] widths) {
        PdfPTable table = new PdfPTable(widths);
        table.setWidthPercentage(100);
        table.setSpacingBefore(4);
        table.setSpacingAfter(6);
        return table;
    }

    private static PdfPCell cell(Phrase content) {
        PdfPCell cell = new PdfPCell(content);
        cell.setBorder(Rectangle.BOTTOM);
        cell.setBorderColor(RULE);
        cell.setPadding(4);
        cell.setPaddingBottom(6);
        cell.setLeading(0, 1.15f);
        return cell;
    }
}
