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
import java.util.List;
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

    private final CSVPrinter printer;

    CsvSheet(OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        writer.write('\uFEFF');
        printer = new CSVPrinter(writer, CSVFormat.RFC4180);
    }

    void row(List<? extends @Nullable Object> cells) {
        try {
            for (Object cell : cells) {
                printer.print(text(cell));
            }
            printer.println();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void finish() throws IOException {
        printer.flush();
    }

    private static @Nullable String text(@Nullable Object cell) {
        if (cell == null) {
            return null;
        }
        if (cell instanceof JsonNode json) {
            return json.isNull() || json.isMissingNode()
                    ? null
                    : text(json.isNumber() ? json.numberValue() : json.isValueNode() ? json.asText() : json.toString());
        }
        if (cell instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        if (cell instanceof Collection<?> items) {
            return text(items.stream().map(CsvSheet::text).collect(Collectors.joining(" ")));
        }
        String text = cell instanceof Enum<?> word ? Words.of(word) : cell.toString();
        return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    }
}
