package org.studyloom.redcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Works off 1,000 queued pushes against the stand-in. Run it with {@code ops/test engine PushBenchmark}. */
class PushBenchmark extends RedcapStudyTest {
    private static final int PUSHES = 1000;

    @Test
    void aThousandQueuedPushes() throws Exception {
        queueInstances(PUSHES);
        int before = standIn.requests();
        long start = System.nanoTime();

        sendWhatIsDue();

        System.out.printf(
                Locale.ROOT,
                "%d pushes in %.1f s, with %d requests of which %d were imports%n",
                PUSHES,
                (System.nanoTime() - start) / 1e9,
                standIn.requests() - before,
                standIn.imports());
        assertThat(project.rows()).hasSize(PUSHES);
    }
}
