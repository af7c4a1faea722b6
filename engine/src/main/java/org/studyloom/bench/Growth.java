package org.studyloom.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The {@code growth} case. Two servers run side by side, one for each cohort, and get each request in turn, so that
 * neither has the warmer JVM or the quieter machine.
 */
final class Growth {
    private static final double TARGET = 1.5;
    private static final int DEVICES = 10;
    private static final int PAGE = 50;

    enum Request {
        UPLOAD,
        TASKLIST,
        PARTICIPANT_LIST,
        /** Both of the page's requests: the study's figures, and its participants from the lowest. */
        ADHERENCE_PAGE
    }

    /** The 95th percentile in milliseconds, with the large cohort and with the small one. */
    record Figure(Request request, double ours, double baseline, double ratio, double medianMs) {}

    record Details(
            Request worst, int participants, int baselineParticipants, int requestsEach, List<Figure> requests) {}

    private Growth() {}

    static Comparison<Details> measure(Cohort small, Cohort large, int requests) {
        // Both cohorts must fill a page, or the large one's would only be longer.
        int tasks = Math.min(PAGE, small.size() / 10);
        List<Caller> callers = List.of(new Caller(small, tasks), new Caller(large, tasks));
        for (int turn = -requests; turn < requests; turn++) {
            for (Request request : Request.values()) {
                // Whoever goes second finds the processor's caches warm.
                for (int place = 0; place < callers.size(); place++) {
                    callers.get(Math.floorMod(turn + place, callers.size())).call(request, turn);
                }
            }
        }
        callers.forEach(caller -> caller.devices.forEach(Device::checkStored));
        return compare(callers.get(0).samples, callers.get(1).samples, small.size(), large.size());
    }

    static Comparison<Details> compare(
            Map<Request, Samples> small, Map<Request, Samples> large, int smallSize, int largeSize) {
        List<Figure> figures = new ArrayList<>();
        large.forEach((request, samples) -> {
            double ours = samples.percentileMs(95);
            double baseline = small.getOrDefault(request, new Samples()).percentileMs(95);
            figures.add(
                    new Figure(request, ours, baseline, Comparison.rounded(ours / baseline), samples.percentileMs(50)));
        });
        Figure worst =
                figures.stream().max(Comparator.comparingDouble(Figure::ratio)).orElseThrow();
        int each = large.values().iterator().next().count();
        return Comparison.atMost(
                TARGET,
                worst.ours(),
                worst.baseline(),
                "ms at p95",
                new Details(worst.request(), largeSize, smallSize, each, figures));
    }

    /** One cohort's coordinator and devices. */
    private static final class Caller {
        private final Map<Request, Samples> samples = new EnumMap<>(Request.class);
        private final Client coordinator;
        private final List<Device> devices;
        private final String study;
        private final int size;
        private final int tasksShown;

        Caller(Cohort cohort, int tasksShown) {
            this.tasksShown = tasksShown;
            size = cohort.size();
            study = "/api/studies/" + cohort.studyId();
            coordinator = cohort.coordinator();
            devices = IntStream.range(0, DEVICES)
                    .mapToObj(number -> new Device(cohort, (number + 1) * size / DEVICES - 1))
                    .toList();
            devices.forEach(Device::start);
            cohort.node().settle();
        }

        /** The turns before 0 warm up. */
        void call(Request request, int turn) {
            long nanos = switch (request) {
                case UPLOAD -> devices.get(Math.floorMod(turn, DEVICES)).upload();
                case TASKLIST -> get("/tasks?mine=true&size=" + tasksShown, "/total", size / 10);
                case PARTICIPANT_LIST -> get("/participants", "/total", size);
                case ADHERENCE_PAGE ->
                    get("/adherence", "/study/compliant", size / 2)
                            + get("/adherence/participants?size=15", "/total", size);
            };
            if (turn >= 0) {
                samples.computeIfAbsent(request, any -> new Samples()).add(nanos);
            }
        }

        private long get(String path, String count, int expected) {
            long start = System.nanoTime();
            byte[] reply = coordinator.send("GET", study + path, null);
            long nanos = System.nanoTime() - start;
            JsonNode page = Client.tree(reply);
            Checks.expect(
                    "at " + count + " of " + path, expected, page.at(count).asLong());
            return nanos;
        }
    }
}
