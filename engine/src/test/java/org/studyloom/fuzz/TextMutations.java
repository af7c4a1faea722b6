package org.studyloom.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.studyloom.fuzz.Fuzz.pick;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Small changes to text, to tables and to bytes. */
public final class TextMutations {
    static final List<String> NUMBERS = List.of(
            "0",
            "1",
            "-1",
            "2",
            "7",
            "50",
            "0.5",
            "-0.0",
            "1e-320",
            "1e14",
            "1e308",
            "1e999",
            "36525",
            "2147483647",
            "2147483648",
            "-2147483648",
            "9223372036854775808",
            "9".repeat(400));
    private static final List<String> AWKWARD = List.of(
            "",
            " ",
            "\n",
            "a\r\n b",
            "\t",
            "\0",
            "\u001B",
            "\u0085",
            "\u00A0",
            "\u2028",
            "\uFEFF",
            "\uFFFF",
            "\uD83D",
            "😀",
            "İ",
            "e\u0301",
            "٣",
            "'",
            "\"",
            "\"\"a\"\"",
            "\\",
            "%s",
            "$1",
            "${x}",
            "{",
            "}",
            "<",
            "&",
            "]]>",
            "=1+1",
            "1,5",
            "|",
            ".",
            "../a",
            "null",
            "true",
            "NaN",
            "__proto__",
            "007",
            "2027-02-30",
            "0000-01-01",
            "24:00",
            "x".repeat(201));
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}_]+|\\d+(?:\\.\\d+)?|(?s:.)");
    private static final Pattern CELL = Pattern.compile("\"[^\"]*\"|[^,\n]+|(?<=,)(?=[,\n])");

    private final List<String> words;

    /** @param words those that mean something to the reader */
    public TextMutations(List<String> words) {
        this.words = words;
    }

    /** One to three, and mostly one. */
    static int few(Random random) {
        return 1 + random.nextInt(1 + random.nextInt(3));
    }

    public String word(Random random) {
        int kind = random.nextInt(4);
        return pick(random, kind == 0 ? NUMBERS : kind == 1 || words.isEmpty() ? AWKWARD : words);
    }

    /** Replaces the text, or replaces, adds, drops or repeats one of its tokens. */
    public String mutate(String text, Random random) {
        List<String> tokens = new ArrayList<>(
                TOKEN.matcher(text).results().map(MatchResult::group).toList());
        if (tokens.isEmpty() || random.nextInt(3) == 0) {
            return word(random);
        }
        int at = random.nextInt(tokens.size());
        switch (random.nextInt(5)) {
            case 0 -> tokens.remove(at);
            case 1 -> tokens.add(at + random.nextInt(2), word(random));
            case 2 -> tokens.set(at, tokens.get(at).repeat(pick(random, List.of(2, 30, 3000))));
            default -> tokens.set(at, word(random));
        }
        return String.join("", tokens);
    }

    /** Changes cells and rows of a CSV file, and sometimes its separator. */
    public String table(String csv, Random random) {
        String text = csv;
        for (int left = few(random); left > 0; left--) {
            text = random.nextInt(5) == 0 ? rows(text, random) : cell(text, random);
        }
        return random.nextInt(5) == 0 ? text.replace(",", pick(random, List.of(";", "\t"))) : text;
    }

    /** As UTF-8, but now and then in another encoding or damaged. */
    public static byte[] saved(String text, Random random) {
        return switch (random.nextInt(25)) {
            case 0 -> text.getBytes(Charset.forName(pick(random, List.of("UTF-16", "UTF-16LE", "windows-1252"))));
            case 1 -> damaged(text.getBytes(UTF_8), random);
            default -> text.getBytes(UTF_8);
        };
    }

    /** Cut short, or with one byte changed. */
    public static byte[] damaged(byte[] file, Random random) {
        if (file.length == 0 || random.nextInt(4) == 0) {
            return Arrays.copyOf(file, random.nextInt(file.length + 1));
        }
        byte[] copy = file.clone();
        copy[random.nextInt(copy.length)] = (byte) random.nextInt(256);
        return copy;
    }

    private String cell(String text, Random random) {
        List<MatchResult> cells = CELL.matcher(text).results().toList();
        if (cells.isEmpty()) {
            return text;
        }
        MatchResult cell = pick(random, cells);
        String value = random.nextInt(4) == 0 ? pick(random, cells).group() : mutate(cell.group(), random);
        return text.substring(0, cell.start())
                + (random.nextBoolean() ? value : '"' + value.replace("\"", "\"\"") + '"')
                + text.substring(cell.end());
    }

    private static String rows(String text, Random random) {
        List<String> rows = new ArrayList<>(List.of(text.split("\n", -1)));
        String row = random.nextBoolean() ? pick(random, rows) : rows.remove(random.nextInt(rows.size()));
        if (random.nextBoolean()) {
            rows.add(random.nextInt(rows.size() + 1), row);
        }
        return String.join("\n", rows);
    }
}
