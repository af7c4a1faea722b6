package org.studyloom.table;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads CSV and its relatives. */
final class DelimitedText {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final int MAX_ROW_LENGTH = 1_000_000;

    private DelimitedText() {}

    static Lines read(String text, char delimiter, int maxLines) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        Lines lines = new Lines(maxLines);
        Rationed source = new Rationed(text);
        int number = 1;
        try (CSVParser parser = CSVParser.parse(source, format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); lines.wantsMore() && records.hasNext(); number++) {
                List<String> cells = records.next().toList();
                if (cells.stream().mapToInt(String::length).sum() + cells.size() - 1 > MAX_ROW_LENGTH) {
                    lines.stop(number, tooLong());
                } else {
                    lines.add(number, cells);
                }
                source.taken = 0;
            }
        } catch (IOException | UncheckedIOException unreadable) {
            lines.stop(
                    number,
                    source.isSpent()
                            ? tooLong()
                            : "A quotation mark in this row is not closed, or text follows the closing one.");
        }
        return lines;
    }

    private static String tooLong() {
        return "This row is longer than " + MAX_ROW_LENGTH + " characters, or a quotation mark in it is not closed.";
    }

    /** The parser builds a whole row before it hands it over, so it must be stopped within one of millions of cells. */
    private static final class Rationed extends StringReader {
        private int taken;

        Rationed(String text) {
            super(text);
        }

        /** With room for quotation marks, and for what the parser reads ahead. */
        boolean isSpent() {
            return taken > 2 * MAX_ROW_LENGTH;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (isSpent()) {
                throw new IOException("The row is too long");
            }
            int count = super.read(buffer, offset, length);
            taken += Math.max(0, count);
            return count;
        }
    }
}
