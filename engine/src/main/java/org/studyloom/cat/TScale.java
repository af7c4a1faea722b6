package org.studyloom.cat;

import java.util.List;

/**
 * Turns theta into a T-score.
 *
 * @param lookup by rising theta; when it has rows, the mean and SD are not used
 */
public record TScale(double mean, double sd, List<Conversion> lookup) {
    record Conversion(double theta, double tScore) {}

    /** By the formula, or between the two nearest rows of the lookup table, and at its nearer end outside it. */
    public double of(double theta) {
        if (lookup.isEmpty()) {
            return mean + sd * theta;
        }
        Conversion low = lookup.get(0);
        for (Conversion high : lookup) {
            if (high.theta() >= theta) {
                return high.equals(low)
                        ? low.tScore()
                        : low.tScore()
                                + (high.tScore() - low.tScore()) * (theta - low.theta()) / (high.theta() - low.theta());
            }
            low = high;
        }
        return low.tScore();
    }
}
