package org.studyloom.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.studyloom.platform.Transactions;
import org.studyloom.task.Tasks;
import org.studyloom.workflow.TimeTravel;

/**
 * A small cohort's year of weekly visits on the real engine. Everyone is reminded, one window in five is missed, and
 * staff resolve the tasks. The schedule runs on beyond the year, so that its ending cannot hide any growth.
 *
 * @param windows that opened during the year
 * @param bounded whether the second half of the year needed at most a tenth more rows than the first
 */
record Year(int participants, long windows, List<Count> counts, boolean bounded) {
    private static final int WEEKS = 52;
    private static final int WEEKS_BETWEEN_COUNTS = 4;
    private static final List<String> QUEUES = List.of("search_change", "audit_unsealed", "adherence_change");

    /** @param engineRows in all of the process engine's tables */
    record Count(int week, long engineRows, long queuedRows) {}

    static Year live(Rig rig, int participants) {
        rig.say("Taking " + participants + " participants through a year");
        try (Node node = rig.start("year", Protocol.MORNING, Map.of())) {
            Cohort cohort = new Cohort(node, new Protocol(1, WEEKS + 8, 7));
            cohort.enrolUpTo(participants);
            List<Count> counts = new ArrayList<>();
            for (int week = 1; week <= WEEKS; week++) {
                liveWeek(cohort, week);
                if (week % WEEKS_BETWEEN_COUNTS == 0) {
                    node.settle();
                    counts.add(new Count(week, rows(node, engineTables(node)), rows(node, QUEUES.stream())));
                }
            }
            // The first week has two visits.
            long windows = participants * (WEEKS + 1L);
            Checks.expect(
                    "windows with an outcome",
                    windows,
                    node.count("visit_window where state in ('completed', 'ignored')"));
            return of(participants, windows, counts);
        }
    }

    static Year of(int participants, long windows, List<Count> counts) {
        int half = counts.size() / 2;
        long first = peak(counts.subList(0, half));
        return new Year(participants, windows, counts, peak(counts.subList(half, counts.size())) <= first * 1.1);
    }

    private static void liveWeek(Cohort cohort, int week) {
        Node node = cohort.node();
        Instant monday = Protocol.MORNING.plus(Duration.ofDays(7L * (week - 1)));
        node.bean(TimeTravel.class).advanceTo(monday.plus(Duration.ofDays(2)));
        List<UUID> open = ids(node, """
                select w.id from visit_window w join participant p on p.id = w.participant_id
                where w.state = 'unstarted' order by p.code, w.event_code
                """);
        Threads.forEach(0, open.size(), number -> {
            if ((number + week) % 5 != 0) {
                cohort.complete(open.get(number), number);
            }
        });
        node.bean(TimeTravel.class).advanceTo(monday.plus(Duration.ofDays(6)));
        for (UUID task : ids(node, "select id from staff_task where status = 'open'")) {
            node.bean(Transactions.class).run(() -> node.bean(Tasks.class).resolveUnattended(task));
        }
    }

    private static List<UUID> ids(Node node, String query) {
        return node.jdbc().sql(query).query(UUID.class).list();
    }

    private static Stream<String> engineTables(Node node) {
        return node
                .jdbc()
                .sql("select tablename from pg_tables where starts_with(tablename, 'act_')")
                .query(String.class)
                .list()
                .stream();
    }

    private static long rows(Node node, Stream<String> tables) {
        return tables.mapToLong(node::count).sum();
    }

    private static long peak(List<Count> counts) {
        return counts.stream()
                .mapToLong(count -> count.engineRows() + count.queuedRows())
                .max()
                .orElse(0);
    }
}
