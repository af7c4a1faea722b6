package org.studyloom.cat;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A question and its response model, with D = 1. The participant app does the same arithmetic in the same order.
 *
 * @param b the difficulty, the GRM's thresholds or the GPCM's steps
 * @param c the chance of guessing right; 0 except in a 3PL item
 * @param text by language; empty in a bank of parameters only
 * @param options an option's position is its category, whatever its value
 */
public record Item(
        String id,
        Model model,
        double a,
        List<Double> b,
        double c,
        @Nullable String contentArea,
        Map<String, String> text,
        List<Choice> options) {

    enum Model {
        @JsonProperty("2PL")
        TWO_PL,
        @JsonProperty("3PL")
        THREE_PL,
        @JsonProperty("GRM")
        GRM,
        @JsonProperty("GPCM")
        GPCM
    }

    public record Choice(double value, Map<String, String> text) {}

    public int categories() {
        return b.size() + 1;
    }

    double logProbability(int category, double theta) {
        if (model == Model.GPCM) {
            return partialCredit(theta)[category];
        }
        if (category == 0) {
            return Math.log1p(-c) + logLogistic(-reach(0, theta));
        }
        double above = reach(category - 1, theta);
        if (category == b.size()) {
            return c > 0 ? Math.log(c + (1 - c) * logistic(above)) : logLogistic(above);
        }
        // The difference of two logistics as a product, which does not cancel to zero far from the thresholds.
        double width = a * (b.get(category) - b.get(category - 1));
        return logLogistic(above) + logLogistic(-reach(category, theta)) + Math.log(-Math.expm1(-width));
    }

    /** Fisher information. */
    public double information(double theta) {
        if (model == Model.GPCM) {
            return a * a * variance(partialCredit(theta));
        }
        if (c > 0) {
            double known = logistic(reach(0, theta));
            return a * a * (1 - c) * (1 - known) * known * known / (c + (1 - c) * known);
        }
        double sum = 0;
        double upper = 1;
        for (int category = 0; category <= b.size(); category++) {
            double lower = category < b.size() ? logistic(reach(category, theta)) : 0;
            sum += (upper - lower) * (1 - upper - lower) * (1 - upper - lower);
            upper = lower;
        }
        return a * a * sum;
    }

    private double reach(int threshold, double theta) {
        return a * (theta - b.get(threshold));
    }

    /** The logarithm of each category's probability. */
    private double[] partialCredit(double theta) {
        double[] sums = new double[categories()];
        double peak = 0;
        for (int step = 0; step < b.size(); step++) {
            sums[step + 1] = sums[step] + reach(step, theta);
            peak = Math.max(peak, sums[step + 1]);
        }
        double total = 0;
        for (double sum : sums) {
            total += Math.exp(sum - peak);
        }
        for (int category = 0; category < sums.length; category++) {
            sums[category] = sums[category] - peak - Math.log(total);
        }
        return sums;
    }

    private static double variance(double[] logChances) {
        double mean = 0;
        for (int category = 0; category < logChances.length; category++) {
            mean += category * Math.exp(logChances[category]);
        }
        double variance = 0;
        for (int category = 0; category < logChances.length; category++) {
            variance += Math.exp(logChances[category]) * (category - mean) * (category - mean);
        }
        return variance;
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    private static double logLogistic(double x) {
        return Math.min(x, 0) - Math.log1p(Math.exp(-Math.abs(x)));
    }
}
