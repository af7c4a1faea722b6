package org.studyloom.survey;

import com.google.re2j.PatternSyntaxException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Designers' regular expressions. RE2 runs them here, so that no answer can keep the server busy. */
final class Patterns {
    private static final int MAX_LENGTH = 300;
    private static final int MAX_UNROLLED_LENGTH = 20_000;
    /** RE2 reads these, and a browser does not, or not in the same way. */
    private static final Pattern NOT_JAVASCRIPT =
            Pattern.compile("\\(\\?(?!:)|\\[:\\^?[a-z]+:]|\\[\\^?]|\\\\[pPQAzCa]|\\\\x\\{|[$^][*+?{]");

    private static final Pattern REPEAT = Pattern.compile("(\\)?)\\{(?:\\d*,)?(\\d+),?}");

    private Patterns() {}

    static Optional<String> fault(String pattern) {
        if (pattern.length() > MAX_LENGTH || unrolledLength(pattern) > MAX_UNROLLED_LENGTH) {
            return Optional.of("it is over " + MAX_LENGTH + " characters, or its counted repeats are too large");
        }
        if (NOT_JAVASCRIPT
                .matcher(pattern.replaceAll("\\\\[^a-zA-Z]|(?<=\\[)\\^(?!])|\\[[^\\[\\]\\\\]+]", "_"))
                .find()) {
            return Optional.of(
                    "it looks ahead or behind, or has flags or classes that differ between a browser and the server");
        }
        try {
            com.google.re2j.Pattern.compile(pattern);
            return Optional.empty();
        } catch (PatternSyntaxException e) {
            return Optional.of(e.getDescription());
        }
    }

    /** An upper bound on what RE2 builds, since it writes out each counted repeat. */
    static double unrolledLength(String pattern) {
        double length = pattern.length();
        double copies = 1;
        for (Matcher repeat = REPEAT.matcher(pattern); repeat.find(); ) {
            double count = Math.max(1, Double.parseDouble(repeat.group(2)));
            if (repeat.group(1).isEmpty()) {
                length += count;
            } else {
                copies *= count;
            }
        }
        return length * copies;
    }

    /** A browser takes a no-break space for a space, and RE2 does not, so either reading may match. */
    static boolean found(String pattern, boolean ignoreCase, String text) {
        var compiled =
                com.google.re2j.Pattern.compile(pattern, ignoreCase ? com.google.re2j.Pattern.CASE_INSENSITIVE : 0);
        return compiled.matcher(text).find()
                || compiled.matcher(text.replaceAll("\\p{Zs}", " ")).find();
    }
}
