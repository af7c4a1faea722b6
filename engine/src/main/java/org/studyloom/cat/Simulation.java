package org.studyloom.cat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionTable;
import org.studyloom.platform.Refusal;

/**
 * How a rule does on a bank, for respondents drawn from the prior who answer as the model says.
 *
 * @param correlation of the estimates with the true values; null if every estimate is the same
 * @param stopReasons how many tests ended for each reason
 * @param itemsUsed how many of the bank's items were ever asked
 */
public record Simulation(
        int respondents,
        double meanLength,
        double meanSe,
        @Nullable Double correlation,
        double rmse,
        Map<String, Integer> stopReasons,
        int itemsUsed) {

    private static final int MIN_RESPONDENTS = 10;
    private static final int MAX_RESPONDENTS = 2000;
    private static final int MAX_STEPS = 30_000;

    public static Simulation of(ItemBank bank, CatSettings settings, DecisionTable rule, int respondents, long seed) {
        if (respondents < MIN_RESPONDENTS || respondents > MAX_RESPONDENTS) {
            throw Refusal.invalid(
                    "respondents", "Simulate " + MIN_RESPONDENTS + " to " + MAX_RESPONDENTS + " respondents.");
        }
        // The true values are drawn first, so that one seed gives two rules the same people.
        Random random = new Random(seed);
        double[] truths = DoubleStream.generate(() -> settings.priorMean() + settings.priorSd() * random.nextGaussian())
                .limit(respondents)
                .toArray();
        double[] estimates = new double[respondents];
        Map<String, Integer> reasons = new TreeMap<>();
        Set<String> used = new HashSet<>();
        int steps = 0;
        double errors = 0;
        double squares = 0;
        for (int i = 0; i < respondents; i++) {
            double truth = truths[i];
            List<TraceStep> trace = new AdaptiveTest(bank, settings, rule).run(item -> draw(item, truth, random));
            steps += trace.size();
            if (i + 1 >= MIN_RESPONDENTS && (double) steps / (i + 1) * respondents > MAX_STEPS) {
                throw Refusal.invalid(
                        "respondents",
                        "This rule asks about %d items each, and a simulation may ask %d in all. Use fewer respondents."
                                .formatted(steps / (i + 1), MAX_STEPS));
            }
            TraceStep last = trace.get(trace.size() - 1);
            estimates[i] = last.theta();
            errors += last.se();
            squares += Math.pow(last.theta() - truth, 2);
            reasons.merge(Objects.requireNonNull(last.stopReason()), 1, Integer::sum);
            trace.forEach(step -> used.add(step.item()));
        }
        return new Simulation(
                respondents,
                (double) steps / respondents,
                errors / respondents,
                correlation(truths, estimates),
                Math.sqrt(squares / respondents),
                reasons,
                used.size());
    }

    /** The category that someone with this true value chooses, as the model says. */
    public static int draw(Item item, double theta, Random random) {
        double rest = random.nextDouble();
        for (int category = 0; category < item.categories() - 1; category++) {
            rest -= Math.exp(item.logProbability(category, theta));
            if (rest < 0) {
                return category;
            }
        }
        return item.categories() - 1;
    }

    private static @Nullable Double correlation(double[] xs, double[] ys) {
        if (Arrays.stream(ys).distinct().count() == 1) {
            return null;
        }
        return covariance(xs, ys) / Math.sqrt(covariance(xs, xs) * covariance(ys, ys));
    }

    private static double covariance(double[] xs, double[] ys) {
        double meanX = Arrays.stream(xs).average().orElseThrow();
        double meanY = Arrays.stream(ys).average().orElseThrow();
        return IntStream.range(0, xs.length)
                .mapToDouble(i -> (xs[i] - meanX) * (ys[i] - meanY))
                .average()
                .orElseThrow();
    }
}
