package org.studyloom.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Words;

/** Writes CSV that a spreadsheet opens as it was meant: marked as UTF-8, with no text that it would run as a formula. */
final class CsvSheet {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[=+\\-@＝＋－＠]");
    private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

    private CsvSheet() {}

    /** @param decimalComma with semicolons between the cells, as spreadsheets expect in such countries */
    static <T> void write(Dataset<T> table, boolean decimalComma, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        writer.write('\uFEFF');
        CSVPrinter printer = new CSVPrinter(
                writer,
                CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(decimalComma ? ';' : ',')
                        .get());
        printer.printRecord(
                table.columns().stream().map(column -> inert(column.term().name())));
        table.rows().accept(row -> {
            try {
                for (Column<T> column : table.columns()) {
                    printer.print(text(column.cell().apply(row), decimalComma));
                }
                printer.println();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        printer.flush();
    }

    private static @Nullable String text(@Nullable Object cell, boolean decimalComma) {
        if (cell == null || (cell instanceof JsonNode json && (json.isNull() || json.isMissingNode()))) {
            return null;
        }
        if (cell instanceof JsonNode json) {
            return json.isNumber()
                    ? text(json.numberValue(), decimalComma)
                    : inert(json.isValueNode() ? json.asText() : json.toString());
        }
        if (cell instanceof Double number && Double.isFinite(number)) {
            String plain = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
            return decimalComma ? plain.replace('.', ',') : plain;
        }
        if (cell instanceof Collection<?> items) {
            return inert(items.stream().map(CsvSheet::word).collect(Collectors.joining(" ")));
        }
        return inert(word(cell));
    }

    private static String word(Object value) {
        return value instanceof Enum<?> constant ? Words.of(constant) : value.toString();
    }

    private static String inert(String text) {
        return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    }
}
