package org.studyloom.decision;

import java.util.regex.Pattern;

/** What can be told of a FEEL text without parsing it, since the parser's time grows exponentially with nesting. */
final class FeelText {
    /** Text, names in backticks and comments, in which a bracket means nothing. */
    private static final Pattern OPAQUE =
            Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|/\\*.*?\\*/|//[^\\n]*+");

    private static final String END = "(?:\\w++\\([^()\\[\\]{}]*+\\)|\\.(?!\\.)|[^()\\[\\]{},.])++";
    /** Its brackets may face either way, as in {@code ]1..3)}. */
    private static final Pattern RANGE = Pattern.compile("[(\\[\\]]" + END + "\\.\\." + END + "[)\\[\\]]");

    private FeelText() {}

    /** With each text, quoted name and comment emptied. */
    static String code(String text) {
        return OPAQUE.matcher(text).replaceAll("\"\"");
    }

    /** The deepest nesting of brackets, or more where the ends of a range are too involved to tell. */
    static int nesting(String text) {
        String code = RANGE.matcher(code(text)).replaceAll("()");
        int depth = 0;
        int deepest = 0;
        for (int i = 0; i < code.length(); i++) {
            if ("([{".indexOf(code.charAt(i)) >= 0) {
                depth++;
            } else if (")]}".indexOf(code.charAt(i)) >= 0 && depth > 0) {
                depth--;
            } else if (code.startsWith("..", i)) {
                // Both of its brackets may look like closing ones.
                depth += 2;
            }
            deepest = Math.max(deepest, depth);
        }
        return deepest;
    }
}
