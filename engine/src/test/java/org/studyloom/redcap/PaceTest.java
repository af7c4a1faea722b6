package org.studyloom.redcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.EngineTest;

class PaceTest extends EngineTest {
    /** The database's clock stands still within a transaction. */
    @Test
    @Transactional
    void noServerGetsMoreThan290RequestsInAMinuteFromAllNodesTogether() {
        List<Pace> nodes = List.of(new Pace(jdbc), new Pace(jdbc));
        List<Duration> waits = IntStream.range(0, 400)
                .mapToObj(turn -> nodes.get(turn % 2).book("busy"))
                .toList();

        assertThat(waits.stream().filter(wait -> wait.compareTo(Duration.ofMinutes(1)) <= 0))
                .hasSize(290);
        assertThat(nodes.get(0).book("another")).isZero();
        jdbc.sql("update redcap_pace set last_turn = last_turn - interval '1 hour'")
                .update();
        assertThat(IntStream.range(0, 100)
                        .mapToObj(turn -> nodes.get(0).book("busy"))
                        .filter(Duration::isZero))
                .hasSize(50);
    }
}
