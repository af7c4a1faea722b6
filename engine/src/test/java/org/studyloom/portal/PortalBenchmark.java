package org.studyloom.portal;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.adherence.AdherenceTotals;
import org.studyloom.participant.Participant;
import org.studyloom.session.SyntheticSessions;

/**
 * Times the portal's reads over 10,000 participants, a million windows and 200,000 sessions. The rows are copies of one
 * real participant's, made in SQL. Run it with {@code ops/test engine PortalBenchmark}.
 */
class PortalBenchmark extends RunningStudyTest {
    private static final int PARTICIPANTS = 10_000;
    private static final int RUNS = 5;

    @Autowired
    private SyntheticSessions sessions;

    @Autowired
    private AdherenceTotals totals;

    @Test
    void reads() throws Exception {
        publish("""
                {'name': 'Diary', 'events': [{'event_code': 'diary', 'battery': 'core', 'interval_days': 1, 'occurrences': 100}]}
                """);
        Participant model = enrol("MODEL");
        for (int day = 0; day < 30; day++) {
            advance(Duration.ofMinutes(10));
            if (day % 3 != 0) {
                sessions.dsst(windows(model).get(day).id(), clock.instant().minusSeconds(180), 20 + day, 1);
            }
            advance(Duration.ofDays(1));
        }
        copy(model);
        for (String read : List.of(
                "overview",
                "adherence",
                "adherence/participants",
                "participants",
                "participants?q=77",
                "participants?sort=adherence",
                "participants?sort=last_completed",
                "windows?show=open",
                "windows?show=upcoming",
                "windows?show=completed",
                "sessions",
                "sessions?sort=participant",
                "sessions?score=dsst.correct&min=40&sort=score")) {
            long[] times = new long[RUNS];
            for (int run = 0; run < RUNS; run++) {
                long start = System.nanoTime();
                Caller.json(admin().get("/api/studies/{id}/" + read, study.id()));
                times[run] = (System.nanoTime() - start) / 1_000_000;
            }
            Arrays.sort(times);
            System.out.printf("%-50s median %d ms%n", read, times[RUNS / 2]);
        }
    }

    private void copy(Participant model) {
        String id = "'" + model.id() + "'";
        String copies = "generate_series(2, " + PARTICIPANTS + ") n";
        String ownId = "md5(m.id::text || n)::uuid";
        String owner = "md5(" + id + " || n)::uuid";
        String theirs = " m where m.participant_id = " + id;
        jdbc.sql(String.join(
                        ";",
                        // The copies need no checks of their keys, and no place in the search index.
                        "set session_replication_role = replica",
                        "alter table participant enable always trigger counted_new",
                        "alter table visit_window enable always trigger counted_new",
                        insert(
                                "participant",
                                Map.of("id", ownId, "code", "'S-' || n"),
                                copies + ", participant m where m.id = " + id),
                        insert(
                                "visit_window",
                                Map.of("id", ownId, "participant_id", owner),
                                copies + ", visit_window" + theirs),
                        insert("session", Map.of("id", ownId, "participant_id", owner), copies + ", session" + theirs),
                        insert(
                                "session_scoring",
                                Map.of("session_id", "md5(m.session_id::text || n)::uuid"),
                                copies + ", session_scoring m where m.session_id in (select id from session" + theirs
                                        + ")"),
                        "reset session_replication_role"))
                .update();
        totals.catchUp();
        jdbc.sql("vacuum full participant_adherence").update();
        jdbc.sql("vacuum analyze").update();
    }

    private String insert(String table, Map<String, String> changed, String from) {
        String columns = jdbc
                .sql(
                        "select column_name from information_schema.columns where table_name = ? order by ordinal_position")
                .param(table)
                .query(String.class)
                .list()
                .stream()
                .map(column -> changed.getOrDefault(column, "m." + column))
                .collect(Collectors.joining(", "));
        return "insert into " + table + " select " + columns + " from " + from;
    }
}
