package org.studyloom.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.studyloom.CommandRun;

/** Prints the rehearsal's figure of {@code docs/performance.md}. It runs only when named. */
class RehearsalBenchmark {
    @Test
    void aHundredParticipantsThroughTwelveVisitsInTwoYears() {
        long began = System.nanoTime();
        CommandRun run = CommandRun.of(
                new SimulateCommand(), "../ops/bench/two-years.json", "--participants=100", "--seed=1", "--json");
        double seconds = (System.nanoTime() - began) / 1e9;

        System.out.printf(Locale.ROOT, "100 participants, 12 visits, two years: %.1f s with start and stop%n", seconds);
        assertThat(run.json().at("/windows/completed").asInt()
                        + run.json().at("/windows/ignored").asInt())
                .isEqualTo(1200);
        assertThat(seconds).isLessThan(60);
    }
}
