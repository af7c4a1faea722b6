package org.studyloom.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.studyloom.access.AccessLimits;
import org.studyloom.monitoring.SearchLimits;
import org.studyloom.rehearsal.RehearsalLimits;
import org.studyloom.session.UploadLimits;
import org.studyloom.studypackage.ArchiveLimits;

/** Tries the limits that need no server, and the worst files within them, in a JVM with half of the server's heap. */
class LimitsTest {
    @TestFactory
    Stream<DynamicTest> underAMemoryCap() throws Exception {
        Path log = Path.of("target/limits.log");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xms256m",
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Dlimits.only=" + System.getProperty("limits.only", ""),
                        "-cp",
                        System.getProperty("java.class.path"),
                        LimitsTest.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(child.waitFor(5, TimeUnit.MINUTES))
                    .as("the case after the last in %s ends", log)
                    .isTrue();
        } finally {
            child.destroyForcibly();
        }
        List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
        return cases().map(each -> DynamicTest.dynamicTest(
                each.name(),
                () -> assertThat(lines)
                        .filteredOn(line -> line.startsWith(each.name() + "\t"))
                        .singleElement()
                        .asString()
                        .contains(
                                each.refusal() == null
                                        ? List.of("\taccepted")
                                        : List.of("\trefused", each.refusal()))));
    }

    /** Prints each case's name, processor time and outcome. */
    public static void main(String[] arguments) {
        var threads = ManagementFactory.getThreadMXBean();
        cases().forEach(each -> {
            long before = threads.getCurrentThreadCpuTime();
            String outcome = each.outcome().replaceAll("\\s", " ");
            System.out.println(
                    each.name() + "\t" + (threads.getCurrentThreadCpuTime() - before) / 1_000_000 + " ms\t" + outcome);
        });
    }

    private static Stream<Cases.Case> cases() {
        Cases cases = new Cases();
        TableLimits.add(cases);
        SurveyLimits.add(cases);
        ScheduleLimits.add(cases);
        DecisionLimits.add(cases);
        ArchiveLimits.add(cases);
        UploadLimits.add(cases);
        CommandLimits.add(cases);
        SearchLimits.add(cases);
        AccessLimits.add(cases);
        RehearsalLimits.add(cases);
        return cases.all().filter(each -> each.name().contains(System.getProperty("limits.only", "")));
    }
}
