package org.studyloom.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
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
    private static final int MAX_UNPACKED_MEGABYTES = 40;
    private static final Pattern LITERALS_IN_FORMAT = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    /** Excel's built-in date formats, which a file gives by number alone. */
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22);

    private Workbook() {}

    static boolean isOne(byte[] file) {
        return file.length > 3 && file[0] == 'P' && file[1] == 'K' && file[2] == 3 && file[3] == 4;
    }

    /** The first of the sheets that fit best. The others are not kept, since a workbook may have any number. */
    static List<Line> bestSheet(byte[] file, int maxLines, ToIntFunction<List<Line>> fit) {
        try {
            refuseIfHuge(file);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(true, false))) {
                List<Line> best = List.of();
                for (Sheet sheet : workbook.getSheets().toList()) {
                    if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                        List<Line> lines = lines(sheet, maxLines);
                        if (best.isEmpty() || fit.applyAsInt(lines) > fit.applyAsInt(best)) {
                            best = lines;
                        }
                    }
                }
                return best;
            }
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damaged) {
            throw Table.refusal("This is not a workbook that can be read. Save it again as .xlsx or as CSV.");
        }
    }

    private static void refuseIfHuge(byte[] file) throws IOException {
        long room = MAX_UNPACKED_MEGABYTES * 1024L * 1024;
        try (ZipArchiveInputStream zip =
                new ZipArchiveInputStream(new ByteArrayInputStream(file), "UTF-8", true, true)) {
            while (zip.getNextEntry() != null) {
                room -= zip.skip(room + 1);
                if (room < 0) {
                    throw Table.refusal("The workbook unpacks to more than " + MAX_UNPACKED_MEGABYTES + " MB.");
                }
            }
        }
    }

    private static List<Line> lines(Sheet sheet, int maxLines) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.map(row -> Line.of(
                            row.getRowNum(), row.stream().map(Workbook::text).toList()))
                    .flatMap(Optional::stream)
                    .limit(maxLines)
                    .toList();
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getText();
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
