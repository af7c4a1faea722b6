package org.studyloom.bench;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A case's figure beside its baseline's.
 *
 * @param ratio ours divided by the baseline
 * @param details the case's sizes and other figures; in JSON their keys stand beside these
 */
record Comparison<D>(
        double ours,
        double baseline,
        double ratio,
        String unit,
        String target,
        boolean met,
        @JsonUnwrapped D details) {
    private static final MathContext DIGITS = new MathContext(4);

    /** For a rate. */
    static <D> Comparison<D> atLeast(double least, double ours, double baseline, String unit, D details) {
        return of(ours, baseline, unit, ">= " + plain(least), ours / baseline >= least, details);
    }

    /** For a time. */
    static <D> Comparison<D> atMost(double most, double ours, double baseline, String unit, D details) {
        return of(ours, baseline, unit, "<= " + plain(most), ours / baseline <= most, details);
    }

    static double perSecond(long count, long nanos) {
        return count * 1e9 / nanos;
    }

    /** To four digits, which is already more than a second run would repeat. */
    static double rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static <D> Comparison<D> of(
            double ours, double baseline, String unit, String bound, boolean met, D details) {
        return new Comparison<>(
                rounded(ours), rounded(baseline), rounded(ours / baseline), unit, "ratio " + bound, met, details);
    }
}
