package org.studyloom.cat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.studyloom.decision.DecisionTable;

/** Prints the server's figure of {@code docs/performance.md}. It runs only when named. */
class CatBenchmark {
    @Test
    void stepOnABankOfAHundredGradedItems() {
        ItemBank bank = Banks.random(100, "GRM");
        for (String id : List.of(StoppingRules.DEFAULT, "stop_promis_screen")) {
            DecisionTable rule = StoppingRules.builtIn(id).orElseThrow();
            steps(bank, rule, 5_000);
            double[] ms = steps(bank, rule, 10_000);
            System.out.printf(
                    Locale.ROOT,
                    "%s: median %.3f ms, 95th percentile %.3f ms, mean %.3f ms a step%n",
                    id,
                    ms[ms.length / 2],
                    ms[ms.length * 95 / 100],
                    Arrays.stream(ms).average().orElseThrow());
            assertThat(ms[ms.length / 2]).isLessThan(1);
        }
    }

    /** Sorted times of choosing an item, estimating theta and asking the rule. */
    private static double[] steps(ItemBank bank, DecisionTable rule, int count) {
        Random random = new Random(1);
        double[] ms = new double[count];
        AdaptiveTest test = new AdaptiveTest(bank, CatSettings.DEFAULT, rule);
        for (int step = 0; step < count; step++) {
            long began = System.nanoTime();
            if (test.respond(test.next().orElseThrow(), random.nextInt(5)).stopReason() != null) {
                test = new AdaptiveTest(bank, CatSettings.DEFAULT, rule);
            }
            ms[step] = (System.nanoTime() - began) / 1e6;
        }
        Arrays.sort(ms);
        return ms;
    }
}
