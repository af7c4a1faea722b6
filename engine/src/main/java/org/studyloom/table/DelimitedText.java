package org.studyloom.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;

/** Reads CSV and its relatives. */
final class DelimitedText {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    /**
     * The rows as far as they could be read.
     *
     * @param fault why reading stopped early
     */
    record Reading(List<Line> lines, @Nullable Finding fault) {}

    private DelimitedText() {}

    static Reading read(String text, char delimiter, int maxLines) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<Line> lines = new ArrayList<>();
        int number = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            Iterator<CSVRecord> records = parser.iterator();
            while (lines.size() < maxLines && records.hasNext()) {
                Line.of(++number, records.next().toList()).ifPresent(lines::add);
            }
            return new Reading(lines, null);
        } catch (IOException | UncheckedIOException badQuotes) {
            String message = "A quotation mark in this row is not closed, or text follows the closing one.";
            return new Reading(lines, Finding.atCell(number + 1, null, message));
        }
    }
}
