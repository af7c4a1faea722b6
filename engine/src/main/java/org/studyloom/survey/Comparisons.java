package org.studyloom.survey;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operators of an expression, with the outcomes that survey-core gives for values of mixed types. */
final class Comparisons {
    private Comparisons() {}

    static boolean hold(Condition.Op op, @Nullable Object left, @Nullable Object right) {
        return switch (op) {
            case EQUAL -> equal(left, right);
            case NOTEQUAL -> !equal(left, right);
            case LESS -> less(left, right);
            case GREATER -> less(right, left);
            case LESSOREQUAL -> equal(left, right) || less(left, right);
            case GREATEROREQUAL -> equal(left, right) || less(right, left);
            case CONTAINS -> contains(left, right, true);
            case NOTCONTAINS -> (Loose.falsy(left) && !Loose.empty(right)) || contains(left, right, false);
            case ANYOF -> anyOf(left, right);
            case NONEOF -> !anyOf(left, right);
            case ALLOF ->
                !(Loose.falsy(left) && !Loose.empty(right))
                        && listed(right).stream().allMatch(one -> contains(left, one, true));
            default -> throw new IllegalArgumentException(op + " is not a comparison");
        };
    }

    /** Case, surrounding space and the order of a list do not matter. */
    private static boolean equal(@Nullable Object left, @Nullable Object right) {
        if (left instanceof List<?> ones && right instanceof List<?> others) {
            List<?> first = sorted(ones);
            List<?> second = sorted(others);
            return first.size() == second.size()
                    && IntStream.range(0, first.size()).allMatch(i -> equal(first.get(i), second.get(i)));
        }
        if (left instanceof List || right instanceof List) {
            return false;
        }
        if (left instanceof String one && right instanceof String other) {
            return lower(Loose.trim(one)).equals(lower(Loose.trim(other)));
        }
        if (left == null || right == null || Loose.empty(left) || Loose.empty(right)) {
            return Loose.empty(left) && Loose.empty(right);
        }
        if ((left instanceof Boolean && right instanceof String)
                || (left instanceof String && right instanceof Boolean)) {
            return lower(left).equals(lower(right));
        }
        return Loose.number(left) == Loose.number(right);
    }

    private static boolean less(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return false;
        }
        boolean words =
                (left instanceof String || left instanceof List) && (right instanceof String || right instanceof List);
        return words ? Loose.text(left).compareTo(Loose.text(right)) < 0 : Loose.number(left) < Loose.number(right);
    }

    /** @param wanted false for "notcontains", which is not quite the opposite */
    private static boolean contains(@Nullable Object whole, @Nullable Object part, boolean wanted) {
        if (whole instanceof List<?> list) {
            return wanted
                    == (!list.isEmpty()
                            && listed(part).stream()
                                    .allMatch(one -> list.stream().anyMatch(held -> equal(held, one))));
        }
        return !Loose.empty(whole) && !Loose.falsy(part) && lower(whole).contains(lower(part)) == wanted;
    }

    private static boolean anyOf(@Nullable Object left, @Nullable Object right) {
        if (Loose.empty(left) || Loose.empty(right)) {
            return Loose.empty(right);
        }
        return left instanceof List
                ? listed(right).stream().anyMatch(one -> contains(left, one, true))
                : contains(right, left, true);
    }

    private static List<?> listed(@Nullable Object value) {
        return value instanceof List<?> list ? list : Collections.singletonList(value);
    }

    private static List<?> sorted(List<?> values) {
        return values.stream().sorted(Comparator.comparing(Loose::text)).toList();
    }

    private static String lower(@Nullable Object value) {
        return Loose.text(value).toLowerCase(Locale.ROOT);
    }
}
