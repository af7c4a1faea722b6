package org.studyloom.scoring;

import java.util.List;

final class Statistics {
    /** Beyond this the tail is smaller than a double can tell from 1. */
    private static final double FARTHEST_Z = 8;

    private Statistics() {}

    static Score mean(List<Double> values) {
        return values.isEmpty() ? Score.TOO_FEW_TRIALS : Score.of(sum(values) / values.size());
    }

    static Score median(List<Double> values) {
        int count = values.size();
        return count == 0
                ? Score.TOO_FEW_TRIALS
                : mean(values.stream().sorted().toList().subList((count - 1) / 2, count / 2 + 1));
    }

    /** The sample standard deviation. */
    static Score standardDeviation(List<Double> values) {
        if (values.size() < 2) {
            return Score.TOO_FEW_TRIALS;
        }
        double centre = sum(values) / values.size();
        List<Double> squares = values.stream()
                .map(value -> (value - centre) * (value - centre))
                .toList();
        return Score.of(Math.sqrt(sum(squares) / (values.size() - 1)));
    }

    /** The share of the standard normal distribution below z, by the series z + z³/3 + z⁵/(3·5) + ... */
    static double normalCdf(double z) {
        if (Math.abs(z) > FARTHEST_Z) {
            return z < 0 ? 0 : 1;
        }
        double total = 0;
        double term = z;
        for (int n = 3; total + term != total; n += 2) {
            total += term;
            term *= z * z / n;
        }
        return 0.5 + total * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** The inverse of {@link #normalCdf}, by bisection. */
    static double normalQuantile(double share) {
        double z = 0;
        for (double step = FARTHEST_Z / 2; step > 1e-13; step /= 2) {
            z += normalCdf(z) < share ? step : -step;
        }
        return z;
    }

    /** In plain order, as the participant app adds; a stream's sum compensates and could round otherwise. */
    private static double sum(List<Double> values) {
        return values.stream().reduce(0.0, Double::sum);
    }
}
