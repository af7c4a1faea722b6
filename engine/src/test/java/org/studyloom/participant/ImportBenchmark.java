package org.studyloom.participant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Scope;

/** Prints the import's figure of {@code docs/performance.md}. It runs only when named. */
class ImportBenchmark extends RunningStudyTest {
    private static final int ROWS = Integer.getInteger("rows", ParticipantFile.MAX_ROWS);

    @Autowired
    ParticipantImport imports;

    @Test
    void theLongestFileWithASchedule() {
        publish(TWO_VISITS);
        String file = IntStream.rangeClosed(1, ROWS)
                .mapToObj(number -> "S-" + number + ",BER,control,s" + number + "@example.org,20.12.1960")
                .collect(Collectors.joining("\n", "code,site,arm,email,date_of_birth\n", ""));
        List<Long> moments = new ArrayList<>(List.of(System.nanoTime()));

        int enrolled = imports.enrolAll(
                        new Scope(study.id(), true, Set.of()),
                        file.getBytes(UTF_8),
                        ParticipantFile.Answers.NONE,
                        progress -> {
                            moments.add(System.nanoTime());
                            if (progress.done() % (ROWS / 10) == 0) {
                                System.out.printf(
                                        Locale.ROOT,
                                        "%d after %.1f s%n",
                                        progress.done(),
                                        (System.nanoTime() - moments.get(0)) / 1e9);
                            }
                        })
                .size();

        moments.add(System.nanoTime());
        long longestWait = IntStream.range(1, moments.size())
                .mapToLong(at -> moments.get(at) - moments.get(at - 1))
                .max()
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "%d participants in %.1f s, with %d reports of progress at most %.1f s apart, on a heap of %d MB%n",
                enrolled,
                (moments.get(moments.size() - 1) - moments.get(0)) / 1e9,
                moments.size() - 2,
                longestWait / 1e9,
                Runtime.getRuntime().maxMemory() >> 20);
        assertThat(enrolled).isEqualTo(ROWS);
    }
}
