package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** JavaScript's view of a value, which is null, a Boolean, a Double, a String or a list of them. */
final class Loose {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final Pattern HEXADECIMAL = Pattern.compile("0[xX][0-9a-fA-F]{1,15}");
    /** Longer runs of digits are identifiers to survey-core, since a double would round them. */
    private static final Pattern LONG_DIGITS = Pattern.compile("\\d{16,}+");

    private static final Pattern LEADING_ZERO = Pattern.compile("0[^.,x]");

    private Loose() {}

    static @Nullable Object of(@Nullable JsonNode value) {
        if (value == null || value.isNull()) {
            return null;
        }
        if (value.isArray()) {
            return value.valueStream().map(Loose::of).toList();
        }
        if (value.isBoolean()) {
            return value.asBoolean();
        }
        return value.isNumber() ? (Object) value.asDouble() : Answers.text(value);
    }

    /** survey-core reads an answer that looks like a number or a truth value as one. */
    static @Nullable Object converted(@Nullable Object value) {
        if (!(value instanceof String text)) {
            return value;
        }
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.valueOf(text);
        }
        if (text.length() > 1 && isQuote(text.charAt(0)) && isQuote(text.charAt(text.length() - 1))) {
            return text.substring(1, text.length() - 1);
        }
        if (trim(text).isEmpty()
                || LEADING_ZERO.matcher(text).lookingAt()
                || LONG_DIGITS.matcher(text).matches()) {
            return text;
        }
        double number = number(text.replaceFirst(",", "."));
        return Double.isFinite(number) ? (Object) number : text;
    }

    static boolean empty(@Nullable Object value) {
        return value == null || value.equals("") || (value instanceof List<?> list && list.isEmpty());
    }

    static boolean falsy(@Nullable Object value) {
        return value == null
                || value.equals("")
                || value.equals(false)
                || (value instanceof Double number && number == 0);
    }

    static double number(Object value) {
        if (value instanceof Double number) {
            return number;
        }
        if (value instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        String text = trim(text(value));
        if (HEXADECIMAL.matcher(text).matches()) {
            return (double) Long.parseLong(text.substring(2), 16);
        }
        return text.isEmpty() ? 0 : DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    static String text(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Loose::text).collect(Collectors.joining(","));
        }
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return Objects.toString(value, "");
    }

    /** Unlike {@link String#strip}, it takes no-break spaces too. */
    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isSpace(char character) {
        return Character.isSpaceChar(character) || (character >= '\t' && character <= '\r') || character == 0xFEFF;
    }

    private static boolean isQuote(char character) {
        return character == '\'' || character == '"';
    }
}
