package org.studyloom.cat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;

/**
 * An item as it is written, in the columns of a CSV bank. A JSON item is put into the same columns.
 *
 * @param row in the spreadsheet, or the item's place in the JSON list, from 1
 * @param path in a JSON file
 * @param options each language's option texts, in order
 * @param values the options' stored values; empty to count from 0
 */
record ItemCells(
        int row,
        @Nullable String path,
        Map<String, String> cells,
        Map<String, List<String>> options,
        List<String> values) {

    static final List<String> LANGUAGES = List.of("en", "fr", "es");
    static final int MAX_THRESHOLDS = 20;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Set<String> NOTHING = Set.of("NA", "N/A", "#N/A", "NULL", "NAN", ".");

    /** Statistics packages write a word where a spreadsheet leaves the cell empty. */
    static boolean isNothing(@Nullable String cell) {
        return cell == null || cell.isEmpty() || NOTHING.contains(cell.toUpperCase(Locale.ROOT));
    }

    /** With a decimal point or comma; NaN if it is not a number. */
    static double number(String cell) {
        String plain = cell.replace(',', '.').replace('\u2212', '-');
        return plain.length() < 40 && NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    }

    String text(String column) {
        return cells.getOrDefault(column, "");
    }

    Finding fault(String column, String message) {
        return new Finding(message, null, null, path, row, column);
    }
}
