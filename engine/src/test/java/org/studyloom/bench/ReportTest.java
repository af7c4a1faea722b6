package org.studyloom.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.core.env.Environment;
import org.studyloom.bench.Growth.Request;
import org.studyloom.platform.Json;

class ReportTest {
    private static final Machine MACHINE = new Machine("Test", 2, 4096, "Linux", "ext4", "17", 512, "17.5", true);

    private record Sizes(int trialsPerBatch) {}

    @Test
    void aPercentileIsTheNearestRank() {
        Samples samples = new Samples();
        IntStream.of(30, 10, 20).forEach(ms -> samples.add(ms * 1_000_000L));

        assertThat(samples.percentileMs(50)).isEqualTo(20);
        assertThat(samples.percentileMs(95)).isEqualTo(30);
        assertThat(upTo(100).percentileMs(95)).isEqualTo(95);
        assertThatThrownBy(() -> new Samples().percentileMs(95)).hasMessageContaining("no request was timed");
    }

    @Test
    void aBacklogMayTakeAnyTimeButMayNotStandStill() {
        AtomicLong backlog = new AtomicLong(4);

        Checks.awaitNone("the mail", Duration.ZERO, backlog::decrementAndGet);

        assertThat(backlog).hasValue(0);
        assertThatThrownBy(() -> Checks.awaitNone("the mail", Duration.ZERO, () -> 7))
                .hasMessageContaining("waited for the mail, with no progress");
    }

    @Test
    void aTargetIsJudgedBeforeRounding() {
        assertThat(Comparison.perSecond(300, 1_500_000_000)).isEqualTo(200);
        assertThat(Comparison.atLeast(0.5, 50, 100, "", "").met()).isTrue();
        assertThat(Comparison.atLeast(0.5, 49.9999, 100, "", "").met()).isFalse();
        assertThat(Comparison.atMost(1.5, 150, 100, "", "").met()).isTrue();
        assertThat(Comparison.atMost(1.5, 150.0001, 100, "", "").met()).isFalse();
    }

    @Test
    void growthReportsTheWorstRatioAndNotTheSlowestRequest() {
        Comparison<Growth.Details> growth = growth();

        assertThat(growth.details().worst()).isEqualTo(Request.TASKLIST);
        assertThat(List.of(growth.ours(), growth.baseline(), growth.ratio())).containsExactly(38.0, 19.0, 2.0);
        assertThat(growth.details().requests()).extracting(Growth.Figure::ratio).containsExactly(1.0, 2.0);
    }

    @Test
    void tablesThatGrowSteadilyAreNotBounded() {
        assertThat(year(100, 104, 100, 103).bounded()).isTrue();
        assertThat(year(100, 110, 120, 130).bounded()).isFalse();
    }

    @Test
    void eachCaseThatRanHasOursBaselineAndRatioBesideItsSizes() {
        Comparison<Sizes> ingest = Comparison.atLeast(0.5, 20_000, 30_000, "trials/s", new Sizes(100));
        Report report = new Report(true, 90, MACHINE, ingest, null, growth(), null);

        JsonNode json = Json.read(Json.write(report), JsonNode.class);
        assertThat(json.fieldNames()).toIterable().containsExactly("quick", "seconds", "machine", "ingest", "growth");
        assertThat(json.path("ingest")).isEqualTo(Json.read("""
                {"ours": 20000.0, "baseline": 30000.0, "ratio": 0.6667, "unit": "trials/s", "target": "ratio >= 0.5",
                 "met": true, "trials_per_batch": 100}
                """, JsonNode.class));
        StringWriter text = new StringWriter();
        report.print(new PrintWriter(text));
        assertThat(text.toString())
                .containsPattern("ingest +20000 +30000 +0.6667 +trials/s +ratio >= 0.5: met")
                .containsPattern("growth +38 +19 +2 +ms at p95 +ratio <= 1.5: MISSED")
                .contains("smaller sizes")
                .doesNotContain("timers");
    }

    @Test
    void theServerSeesNoneOfTheUsersSettings() {
        Environment environment = Node.only(Map.of("server.port", 1));

        assertThat(environment.getProperty("server.port")).isEqualTo("1");
        assertThat(System.getenv().keySet()).isNotEmpty().noneMatch(environment::containsProperty);
        assertThat(System.getProperties().stringPropertyNames()).noneMatch(environment::containsProperty);
    }

    private static Comparison<Growth.Details> growth() {
        return Growth.compare(
                new EnumMap<>(Map.of(Request.UPLOAD, upTo(100), Request.TASKLIST, upTo(20))),
                new EnumMap<>(Map.of(Request.UPLOAD, upTo(100), Request.TASKLIST, upTo(40))),
                10,
                100);
    }

    private static Samples upTo(int longestMs) {
        Samples samples = new Samples();
        IntStream.rangeClosed(1, longestMs).forEach(ms -> samples.add(ms * 1_000_000L));
        return samples;
    }

    private static Year year(int... rows) {
        return Year.of(
                1,
                52,
                IntStream.range(0, rows.length)
                        .mapToObj(week -> new Year.Count(week, rows[week], 0))
                        .toList());
    }
}
