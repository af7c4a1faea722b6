package org.studyloom.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A row of a file, without the empty cells at its end, before anything is known of its header.
 *
 * @param number the row's number as a spreadsheet shows it
 * @param separated whether it had more than one cell, even empty ones
 */
record Line(int number, List<String> cells, boolean separated) {

    private static final Pattern INVISIBLE =
            Pattern.compile("[\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2060\\uFEFF\\x1A]");
    /** The two ways in which a spreadsheet is told that a cell is text: {@code ="007"} and {@code '007}. */
    private static final Pattern MARKED_AS_TEXT = Pattern.compile("=\"([^\"]*)\"|'([-+=@0-9][^']*)");

    static Line of(int number, List<String> raw) {
        List<String> cells = new ArrayList<>(raw.stream().map(Line::tidy).toList());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new Line(number, List.copyOf(cells), raw.size() > 1);
    }

    private static String tidy(String raw) {
        if (raw.isEmpty()) {
            return "";
        }
        String cell = INVISIBLE
                .matcher(raw)
                .replaceAll("")
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .strip();
        Matcher marked = MARKED_AS_TEXT.matcher(cell);
        return marked.matches() ? Objects.requireNonNullElse(marked.group(1), marked.group(2)) : cell;
    }
}
