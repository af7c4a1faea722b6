package org.studyloom.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Texts;

/**
 * The rows below a file's header.
 *
 * @param columns those that the header names
 * @param errors rows that do not fit the header; they are left out of {@code rows}
 * @param warnings columns that were not read, and an encoding that had to be assumed
 */
public record Table(Set<String> columns, List<Row> rows, List<Finding> errors, List<Finding> warnings) {
    /** How many filled rows, such as a title, may come before the header. */
    private static final int MAX_ROWS_ABOVE_HEADER = 20;

    /** @param number the row's number as a spreadsheet shows it */
    public record Row(int number, Map<String, String> cells) {
        /** Null for an empty cell, and for a column that the file does not have. */
        public @Nullable String get(String column) {
            return cells.get(column);
        }
    }

    /** Refuses a file that is no table, lacks a required column or has more than {@code maxRows} rows. */
    public static Table read(byte[] file, Columns columns, int maxRows) {
        int maxLines = maxRows + MAX_ROWS_ABOVE_HEADER + 2;
        ToIntFunction<Line> fit = columns.fit();
        ToIntFunction<Lines> headerFit =
                sheet -> header(sheet.soFar(), fit).map(fit::applyAsInt).orElse(0);
        Lines best = Workbook.isOne(file)
                ? Workbook.bestSheet(file, maxLines, headerFit)
                : delimited(file, maxLines, headerFit);
        List<Line> lines = best.whole();
        if (lines.isEmpty()) {
            throw Refusal.invalid("The file is empty.");
        }
        Line header = header(lines, fit)
                .orElseThrow(() -> Refusal.invalid(List.of(Finding.atCell(
                        lines.get(0).number(),
                        columns.expected().get(0),
                        "The file needs a header row with the column " + String.join(", ", columns.expected())
                                + "."))));
        List<Line> body = lines.subList(lines.indexOf(header) + 1, lines.size());
        if (body.size() > maxRows) {
            throw Refusal.invalid("The file has more than " + maxRows + " rows. Split it into smaller files.");
        }
        return under(header, body, columns, file);
    }

    /** Whether it is text in no Unicode encoding, with letters that depend on which code page is meant. */
    public static boolean lettersAreAssumed(byte[] file) {
        return !Workbook.isOne(file)
                && Texts.isAssumed(file)
                && Texts.decode(file).chars().anyMatch(sign -> sign > 127 && !Character.isSpaceChar(sign));
    }

    /** The delimiter is the one under which the header names the most columns. */
    private static Lines delimited(byte[] file, int maxLines, ToIntFunction<Lines> headerFit) {
        String text = Texts.decode(file);
        if (text.indexOf('\0') >= 0 || text.startsWith("%PDF")) {
            throw Refusal.invalid(
                    "This file is not a table that can be read. Save it as CSV or as .xlsx, without a password.");
        }
        List<Integer> fits = DelimitedText.DELIMITERS.stream()
                .map(candidate -> headerFit.applyAsInt(DelimitedText.read(text, candidate, MAX_ROWS_ABOVE_HEADER + 1)))
                .toList();
        return DelimitedText.read(text, DelimitedText.DELIMITERS.get(fits.indexOf(Collections.max(fits))), maxLines);
    }

    private static Optional<Line> header(List<Line> lines, ToIntFunction<Line> fit) {
        List<Integer> fits = lines.stream()
                .limit(MAX_ROWS_ABOVE_HEADER + 1L)
                .map(fit::applyAsInt)
                .toList();
        return fits.stream()
                .filter(count -> count > 0)
                .max(Comparator.naturalOrder())
                .map(best -> lines.get(fits.indexOf(best)));
    }

    private static Table under(Line header, List<Line> body, Columns columns, byte[] file) {
        boolean text = !Workbook.isOne(file);
        List<Finding> warnings = new ArrayList<>();
        if (text) {
            Texts.encodingWarning(file).ifPresent(warnings::add);
        }
        Map<String, Integer> places = places(header, columns, warnings);
        Function<String, Optional<String>> naming = columns.naming();
        List<Row> rows = new ArrayList<>();
        List<Finding> errors = new ArrayList<>();
        for (Line line : body) {
            if (line.cells().size() > header.cells().size()) {
                errors.add(Finding.atCell(
                        line.number(),
                        null,
                        "This row has more cells than the header. Name every column, and put quotation marks "
                                + "around a value that holds the separator."));
            } else if (text && header.cells().size() > 1 && !line.separated()) {
                errors.add(Finding.atCell(
                        line.number(), null, "This row is not divided into columns. If it is a note, remove it."));
            } else if (!line.cells().equals(header.cells()) && !namesItsColumns(line, places, naming)) {
                Map<String, String> cells = new HashMap<>();
                places.forEach((column, place) -> {
                    if (place < line.cells().size() && !line.cells().get(place).isEmpty()) {
                        cells.put(column, line.cells().get(place));
                    }
                });
                rows.add(new Row(line.number(), cells));
            }
        }
        return new Table(places.keySet(), rows, errors, warnings);
    }

    /** A list that was pasted below another may spell its header differently. One cell alone could be a value. */
    private static boolean namesItsColumns(
            Line line, Map<String, Integer> places, Function<String, Optional<String>> naming) {
        return places.size() > 1
                && places.entrySet().stream()
                        .allMatch(place -> place.getValue() < line.cells().size()
                                && naming.apply(line.cells().get(place.getValue()))
                                        .equals(Optional.of(place.getKey())));
    }

    private static Map<String, Integer> places(Line header, Columns columns, List<Finding> warnings) {
        Map<String, Integer> places = new HashMap<>();
        Function<String, Optional<String>> naming = columns.naming();
        for (int place = 0; place < header.cells().size(); place++) {
            String title = header.cells().get(place);
            Optional<String> column = naming.apply(title);
            if (column.isPresent() && places.put(column.get(), place) != null) {
                throw Refusal.invalid(List.of(Finding.atCell(
                        header.number(), column.get(), "Two columns stand for " + column.get() + ". Keep one.")));
            }
            if (column.isEmpty() && !title.isEmpty()) {
                warnings.add(Finding.atCell(
                        header.number(), title, "The column \"" + title + "\" is not known, and is left out."));
            }
        }
        return places;
    }
}
