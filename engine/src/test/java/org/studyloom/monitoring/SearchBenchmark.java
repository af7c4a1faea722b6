package org.studyloom.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.access.Role;
import org.studyloom.audit.AuditEntry;
import org.studyloom.indexing.IndexedStudyTest;
import org.studyloom.platform.BackgroundLoop;

/** Run with {@code ops/test engine SearchBenchmark}. It prints its figures, and fails only on a wrong answer. */
class SearchBenchmark extends IndexedStudyTest {
    private static final int ENTRIES = Integer.getInteger("entries", 1_000_000);
    private static final int ROUNDS = 40;
    private static final String SEARCH = "/api/studies/{id}/audit?timezone=America/Toronto&";

    @Autowired
    private Map<String, BackgroundLoop> loopsByName;

    @Test
    void aMillionEntries() throws Exception {
        fill();
        long began = System.nanoTime();
        indexer.catchUp();
        System.out.printf("indexed %d entries in %d s%n", ENTRIES, (System.nanoTime() - began) / 1_000_000_000);
        Caller monitor = staff.as(Role.MONITOR, study);
        assertThat(total(monitor, "q=visit")).isEqualTo(ENTRIES);

        Random random = new Random(1);
        Map<String, Supplier<String>> searches = new TreeMap<>(Map.of(
                "everything", () -> "q=",
                "a common word", () -> "q=remind",
                "a participant's code", () -> "q=S-" + random.nextInt(10_000),
                "two words", () -> "q=extended+holiday",
                "a site and an action",
                        () -> "action=window.opened&site_id=" + study.berlin().id(),
                "a month", () -> "from=2025-06-01T00:00:00Z&to=2025-07-01T00:00:00Z",
                "a deep page", () -> "before=" + (100 + random.nextInt(ENTRIES / 2))));
        Map<String, List<Long>> times = new TreeMap<>();
        for (int round = -ROUNDS / 2; round < ROUNDS; round++) {
            for (var search : searches.entrySet()) {
                long start = System.nanoTime();
                assertThat(total(monitor, search.getValue().get())).isPositive();
                long took = (System.nanoTime() - start) / 1_000_000;
                if (round >= 0) {
                    times.computeIfAbsent(search.getKey(), name -> new ArrayList<>())
                            .add(took);
                    times.computeIfAbsent("all searches", name -> new ArrayList<>())
                            .add(took);
                }
            }
        }
        times.put("a new entry is found after", delays(monitor, random));
        times.forEach((name, all) -> {
            Collections.sort(all);
            System.out.printf(
                    "%s: median %d ms, p95 %d ms%n", name, all.get(all.size() / 2), all.get(all.size() * 95 / 100));
        });
    }

    /** With the sealer and the indexer running as they do in a server. */
    private List<Long> delays(Caller monitor, Random random) throws Exception {
        List<BackgroundLoop> running = List.of(loopsByName.get("sealing"), loopsByName.get("indexingLoop"));
        running.forEach(BackgroundLoop::start);
        List<Long> delays = new ArrayList<>();
        for (int n = 0; n < 20; n++) {
            LockSupport.parkNanos(Duration.ofMillis(random.nextInt(500)).toNanos());
            long start = System.nanoTime();
            trail.record(AuditEntry.of("note.added", "Fresh N-" + n).study(study.id()));
            while (total(monitor, "q=fresh+N-" + n) == 0) {
                assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Duration.ofMinutes(1));
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            }
            delays.add((System.nanoTime() - start) / 1_000_000);
        }
        running.forEach(BackgroundLoop::stop);
        return delays;
    }

    /** Two years of one study, written straight into the tables. Searching never recomputes the chain, so it has none. */
    private void fill() {
        sealer.seal();
        jdbc.sql("""
                with made as (
                    select timestamptz '2025-01-01 00:00Z' + n * (interval '2 years' / :entries) as at,
                           (array['window.opened', 'reminder.sent', 'session.started', 'session.completed',
                                  'window.closed', 'task.raised', 'window.extended'])[1 + n % 7] as action,
                           n::bigint * 7919 % 10000 as person, n
                    from generate_series(1, :entries) n),
                entries as (
                    insert into audit_entry (at, action, study_id, body)
                    select at, action, :study, json_build_object(
                        'at', at, 'action', action, 'summary', 'Visit ' || n % 12 || ' of S-' || person || ': ' || action,
                        'actor', json_build_object('kind', 'staff', 'id', :study, 'name', 'Coordinator ' || n % 23),
                        'roles', '[]'::json, 'instruments', '[]'::json, 'study_id', :study,
                        'site_id', case when person % 2 = 0 then :toronto else :berlin end,
                        'participant_id', md5(person::text)::uuid, 'participant_code', 'S-' || person,
                        'changes', json_build_array(json_build_object('field', 'closes_at', 'old', at, 'new', at + '2 days')),
                        'details', json_build_object('window', md5(n::text)::uuid),
                        'reason', case when n % 5 = 0 then 'Away on holiday' end)
                    from made order by n returning id)
                insert into audit_seal (seq, entry_id, hash)
                select (select max(seq) from audit_seal) + row_number() over (order by id), id, md5(id::text) from entries
                """)
                .param("entries", ENTRIES)
                .param("study", study.id())
                .param("toronto", study.toronto().id())
                .param("berlin", study.berlin().id())
                .update();
        jdbc.sql("analyze").update();
    }

    private long total(Caller caller, String query) throws Exception {
        return Caller.json(caller.get(SEARCH + query.replace('+', ' '), study.id()))
                .get("total")
                .asLong();
    }
}
