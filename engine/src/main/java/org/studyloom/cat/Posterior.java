package org.studyloom.cat;

import java.util.Arrays;

/** What is known of theta, as logarithms on a grid, so that a long or unlikely pattern cannot underflow. */
final class Posterior {
    private final double[] grid;
    private final double[] logs;

    record Estimate(double theta, double se) {}

    Posterior(CatSettings settings) {
        int last = settings.gridPoints() - 1;
        grid = new double[last + 1];
        logs = new double[last + 1];
        for (int i = 0; i <= last; i++) {
            grid[i] = settings.gridMin() + (settings.gridMax() - settings.gridMin()) * i / last;
            double z = (grid[i] - settings.priorMean()) / settings.priorSd();
            // The trapezoid rule gives the two ends half the weight.
            logs[i] = -0.5 * z * z + (i == 0 || i == last ? Math.log(0.5) : 0);
        }
    }

    void add(Item item, int category) {
        for (int i = 0; i < grid.length; i++) {
            logs[i] += item.logProbability(category, grid[i]);
        }
    }

    /** The mean and the standard deviation. */
    Estimate estimate() {
        double peak = Arrays.stream(logs).max().orElseThrow();
        double[] weights = new double[grid.length];
        double total = 0;
        double sum = 0;
        for (int i = 0; i < grid.length; i++) {
            weights[i] = Math.exp(logs[i] - peak);
            total += weights[i];
            sum += weights[i] * grid[i];
        }
        double mean = sum / total;
        double squares = 0;
        for (int i = 0; i < grid.length; i++) {
            squares += weights[i] * ((grid[i] - mean) * (grid[i] - mean));
        }
        return new Estimate(mean, Math.sqrt(squares / total));
    }
}
