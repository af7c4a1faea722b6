package org.studyloom.decision;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Values that between them get every verdict that a column's cells can give. */
final class SampleValues {
    private static final String OTHER_TEXT = "\0";

    private SampleValues() {}

    /** Null comes last, so that an example is a real value where there is one. */
    static List<@Nullable Object> of(ValueType type, List<FeelFacts> cells) {
        TreeSet<BigDecimal> numbers = new TreeSet<>();
        Set<Object> others = new LinkedHashSet<>();
        for (FeelFacts cell : cells) {
            for (Object constant : cell.constants()) {
                if (constant instanceof BigDecimal number) {
                    numbers.add(number);
                } else {
                    others.addAll(constant instanceof Boolean ? List.of(true, false) : List.of(constant, OTHER_TEXT));
                }
            }
        }
        List<@Nullable Object> values = new ArrayList<>();
        around(numbers).stream()
                .map(BigDecimal::doubleValue)
                .filter(Double::isFinite)
                .forEach(values::add);
        values.addAll(others);
        values.removeIf(value -> !type.admits(value));
        if (values.isEmpty()) {
            values.add(OTHER_TEXT);
        }
        values.add(null);
        return values;
    }

    static String wording(@Nullable Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        if (value instanceof String text) {
            return text.equals(OTHER_TEXT) ? "anything else" : "\"" + text + "\"";
        }
        return value == null ? "missing" : value.toString();
    }

    private static Set<BigDecimal> around(TreeSet<BigDecimal> numbers) {
        Set<BigDecimal> values = new TreeSet<>(numbers);
        for (BigDecimal number : numbers) {
            values.add(number.setScale(0, RoundingMode.CEILING).subtract(BigDecimal.ONE));
            values.add(number.setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE));
            BigDecimal next = numbers.higher(number);
            if (next != null) {
                values.add(number.add(next).multiply(new BigDecimal("0.5")));
            }
        }
        return values;
    }
}
