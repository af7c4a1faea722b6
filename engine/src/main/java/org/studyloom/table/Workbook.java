package org.studyloom.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;

/** Reads the visible sheets of an XLSX file as text: dates in ISO form, and numbers with the zeros that Excel shows. */
final class Workbook {
    private static final int EMPTY_CELLS_PER_CHARACTER = 8;
    private static final Pattern LITERALS_IN_FORMAT = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    /** Excel's built-in date formats, which a file gives by number alone. */
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22);

    private long room = WorkbookParts.MAX_BYTES;

    private Workbook() {}

    static boolean isOne(byte[] file) {
        return file.length > 3 && file[0] == 'P' && file[1] == 'K' && file[2] == 3 && file[3] == 4;
    }

    /** The first of the sheets that fit best. The others are not kept. */
    static Lines bestSheet(byte[] file, int maxLines, ToIntFunction<Lines> fit) {
        try {
            WorkbookParts.check(file);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(true, false))) {
                Workbook reading = new Workbook();
                Lines best = new Lines(0);
                int bestFit = 0;
                for (Sheet sheet : workbook.getSheets().toList()) {
                    if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                        Lines lines = reading.lines(sheet, maxLines);
                        int own = fit.applyAsInt(lines);
                        if (best.soFar().isEmpty() || own > bestFit) {
                            best = lines;
                            bestFit = own;
                        }
                    }
                }
                return best;
            }
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damaged) {
            throw WorkbookParts.damaged();
        }
    }

    private Lines lines(Sheet sheet, int maxLines) throws IOException {
        Lines lines = new Lines(maxLines);
        try (Stream<Row> stream = sheet.openStream()) {
            for (Iterator<Row> rows = stream.iterator(); lines.wantsMore() && rows.hasNext(); ) {
                Row row = rows.next();
                lines.add(row.getRowNum(), cells(row));
            }
        }
        return lines;
    }

    /** A file names a shared text or formula once, and leaves out the empty cells before one that is formatted. */
    private List<String> cells(Row row) {
        int width = row.getCellCount();
        room -= width / EMPTY_CELLS_PER_CHARACTER;
        while (width > 0
                && (row.getCell(width - 1) == null || row.getCell(width - 1).getType() == CellType.EMPTY)) {
            width--;
        }
        List<String> cells = new ArrayList<>();
        for (Cell cell : row.getCells(0, width)) {
            String text = text(cell);
            room -= text.length()
                    + (cell == null || cell.getFormula() == null
                            ? 1
                            : cell.getFormula().length());
            cells.add(text);
        }
        if (room < 0) {
            throw WorkbookParts.tooLarge();
        }
        return cells;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR
                    ? Objects.requireNonNullElse(cell.getRawValue(), "")
                    : cell.getText();
        }
        String format = LITERALS_IN_FORMAT
                .matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("");
        Integer formatId = cell.getDataFormatId();
        if (format.matches("(?i).*[dy].*") || (formatId != null && DATE_FORMATS.contains(formatId))) {
            return cell.asDate().toLocalDate().toString();
        }
        // A crafted exponent would print as a billion digits.
        String digits = Math.abs(number.scale()) > 400
                ? number.toString()
                : number.stripTrailingZeros().toPlainString();
        boolean padded = format.matches("0+") && digits.matches("\\d+");
        return padded ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits : digits;
    }
}
