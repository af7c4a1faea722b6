package org.studyloom.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.studyloom.audit.ExportFile;
import org.studyloom.audit.Signer;
import org.studyloom.audit.TrailExport;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Sql;

/** What must hold once the faults are over and the work is done. Each promise comes with a way to break it. */
final class Promises {
    private static final int PAGE = 5000;

    private final Cluster cluster;
    private final Traffic traffic;
    private final Set<UUID> inDoubt = new HashSet<>();

    /** @param breaches empty while it is kept */
    private record Promise(String name, Callable<List<String>> breaches, Runnable breakIt) {}

    interface Fault {
        void strike() throws Exception;
    }

    Promises(Cluster cluster, Traffic traffic) {
        this.cluster = cluster;
        this.traffic = traffic;
    }

    /** A message may come twice only if the mail server had it, and that was not yet recorded, as a fault struck. */
    void despite(Fault fault) throws Exception {
        Set<String> recorded = Set.copyOf(texts("select id from message where status = 'sent'"));
        fault.strike();
        cluster.outside.copies().keySet().stream()
                .filter(id -> !recorded.contains(id.toString()))
                .forEach(inDoubt::add);
    }

    void assertKept() throws Exception {
        for (Promise promise : all()) {
            assertThat(promise.breaches().call()).as(promise.name()).isEmpty();
        }
        Patience.forThe("the indexes equal the database")
                .untilAsserted(() -> assertThat(indexBreaches()).isEmpty());
    }

    /** This leaves the data damaged. */
    void assertThatEachCanBeBroken() throws Exception {
        for (Promise promise : all()) {
            assertThat(promise.breaches().call()).as(promise.name()).isEmpty();
            promise.breakIt().run();
            assertThat(promise.breaches().call())
                    .as("broken: " + promise.name())
                    .isNotEmpty();
        }
        assertThat(indexBreaches()).as("an index with another hash").anyMatch(breach -> breach.contains("forged"));
    }

    private List<Promise> all() {
        return List.of(
                new Promise(
                        "every acknowledged trial is stored once",
                        () -> differences(traffic.trials, texts("""
                                select session_id || ' ' || index || ' ' || (data ->> 'n') from session_event
                                union all select 'kept apart: ' || cause from session_leftover
                                """)),
                        damage("delete from session_event where ctid = (select min(ctid) from session_event)")),
                new Promise(
                        "every acknowledged enrolment and ending happened once",
                        () -> differences(both(traffic.enrolled, traffic.completed), texts("""
                                select p.code from participant p join audit_entry e on e.participant_id = p.id
                                where e.action = 'participant.enrolled'
                                  and exists (select from visit_window where participant_id = p.id)
                                union all
                                select s.id::text from session s join audit_entry e on e.subject_id = s.id::text
                                where s.status = 'completed' and e.action = 'session.completed'
                                """)),
                        damage("update session set status = 'in_progress' where id::text = (select min(id::text)"
                                + " from session where status = 'completed')")),
                new Promise("no task is doubled, lost or about a failure", () -> texts("""
                                select 'doubled: ' || cause from staff_task group by participant_id, cause having count(*) > 1
                                union all select title from staff_task where cause not like 'window:%' and cause <> 'adherence'
                                union all select 'no task for ' || id from visit_window w
                                where name = 'Timed' and state in ('ignored', 'abandoned') and opens_at > :start
                                  and not exists (select from staff_task where cause = 'window:' || w.id)
                                union all select 'not one process for ' || id from staff_task t where status = 'open'
                                  and (select count(*) from act_ru_execution where business_key_ = t.id::text) <> 1
                                """), damage("""
                                insert into staff_task
                                select (jsonb_populate_record(t, jsonb_build_object(
                                    'id', gen_random_uuid(), 'status', 'resolved'))).*
                                from staff_task t limit 1
                                """)),
                new Promise(
                        "every window opened once, was reminded once and has one outcome",
                        this::windowBreaches,
                        damage("update visit_window set state = 'completed' where id::text = (select min(id::text)"
                                + " from visit_window where state = 'ignored' and opens_at > :start)")),
                new Promise(
                        "every message came once, unless a fault hid that it had",
                        this::messageBreaches,
                        () -> cluster.outside.copies().keySet().stream()
                                .filter(id -> !inDoubt.contains(id))
                                .limit(1)
                                .forEach(cluster.outside::count)),
                new Promise(
                        "REDCap has every session that counts, once",
                        () -> differences(
                                texts("select id from session where counts and visit_code = 'any'"),
                                cluster.outside.project.rows().stream()
                                        .filter(row -> row.containsKey("notes"))
                                        .map(row -> row.getOrDefault("notes", ""))
                                        .toList()),
                        damage("update session set counts = false where id::text = (select min(id::text)"
                                + " from session where counts and visit_code = 'any')")),
                new Promise(
                        "there is one audit chain, and it verifies",
                        this::chainBreaches,
                        damage("update audit_seal set hash = 'forged' where seq = 5")));
    }

    /** A result that was on its way at closing turns a missed window into a completed one, so that may have both. */
    private List<String> windowBreaches() {
        return texts("""
                select row_to_json(w) from (
                    select id, state, closes_at <= :now as over, opens_at + interval '15 minutes' <= :now as reminder_due,
                        (select count(*) from session where window_id = w.id and counts) as sessions,
                        (select count(*) from message where window_id = w.id and template = 'window_open') as openings,
                        (select count(*) from message where window_id = w.id and template = 'reminder') as reminders,
                        e.*
                    from visit_window w, lateral (
                        select count(*) filter (where action = 'window.opened') as opened,
                               count(*) filter (where action = 'window.reminded') as reminded,
                               count(*) filter (where action = 'window.missed') as missed
                        from audit_entry where participant_id = w.participant_id and subject_id = w.id::text) e
                    where name = 'Timed' and opens_at between :start and :now) w
                where greatest(opened, openings, reminded, reminders, missed) > 1
                   or sessions <> (state = 'completed')::int
                   or state <> 'completed' and (
                        opened <> 1 or openings <> 1 or reminded <> reminder_due::int or reminders <> reminded
                        or missed <> over::int or over <> (state in ('ignored', 'abandoned')))
                """);
    }

    private List<String> messageBreaches() {
        List<String> arrived = new ArrayList<>();
        cluster.outside.copies().forEach((id, copies) -> {
            for (int copy = 0; copy < (inDoubt.contains(id) ? 1 : copies); copy++) {
                arrived.add(id.toString());
            }
        });
        // One that is no longer needed is skipped, even if an attempt that was never recorded had gone through.
        List<String> needless = texts("""
                select m.id from message m join visit_window w on w.id = m.window_id
                where m.status = 'skipped' and w.state = 'completed'
                """);
        arrived.removeAll(needless);
        List<String> due = new ArrayList<>(texts("select id from message"));
        due.removeAll(needless);
        return both(
                differences(due, arrived),
                texts("select id || ' is ' || status from message where status not in ('sent', 'skipped')"));
    }

    private List<String> chainBreaches() throws IOException {
        Path folder = cluster.nodes.get(0).folder;
        Path export = folder.resolveSibling("trail.jsonl");
        try (Writer out = Files.newBufferedWriter(export)) {
            TrailExport.writeAll(
                    folder, cluster.stores.database(), Clock.offset(Clock.systemUTC(), cluster.shift()), out);
        }
        return both(
                ExportFile.verify(export, Signer.of(folder)).errors().stream()
                        .map(Finding::message)
                        .toList(),
                texts("""
                        select 'entry ' || id || ' is in no chain' from audit_entry e
                        where not exists (select from audit_seal where entry_id = e.id)
                        """));
    }

    private List<String> indexBreaches() throws IOException {
        List<String> indexed = new ArrayList<>();
        indexed.addAll(documents("audit", hit -> hit.at("/_source/seq") + " " + text(hit, "/_source/hash")));
        indexed.addAll(documents("sessions", hit -> text(hit, "/_id") + " " + text(hit, "/_source/status")));
        indexed.addAll(documents("windows", hit -> text(hit, "/_id") + " " + text(hit, "/_source/state")));
        return differences(texts("""
                select seq || ' ' || hash from audit_seal
                union all select id || ' ' || status from session
                union all select id || ' ' || state from visit_window
                """), indexed);
    }

    /** None while the cluster does not answer. */
    private List<String> documents(String index, Function<JsonNode, String> describe) throws IOException {
        List<String> all = new ArrayList<>();
        String after = "";
        while (true) {
            Optional<JsonNode> hits = Client.send(
                            "POST",
                            cluster.stores.search("/studyloom-" + index + "/_search"),
                            "{'size': " + PAGE + ", 'sort': ['_id']" + after + "}",
                            Map.of())
                    .filter(reply -> reply.statusCode() == 200)
                    .map(reply -> Client.json(reply).at("/hits/hits"));
            hits.ifPresent(page -> page.forEach(hit -> all.add(describe.apply(hit))));
            if (hits.isEmpty() || hits.get().size() < PAGE) {
                return all;
            }
            after = ", 'search_after': " + hits.get().get(PAGE - 1).get("sort");
        }
    }

    /** As the database's owner can, past the triggers. */
    private Runnable damage(String sql) {
        return () -> {
            cluster.stores.jdbc().sql("set session_replication_role = replica").update();
            assertThat(cluster.stores
                            .jdbc()
                            .sql(sql)
                            .param("start", Sql.time(Cluster.START))
                            .update())
                    .isEqualTo(1);
            cluster.stores.jdbc().sql("reset session_replication_role").update();
        };
    }

    private List<String> texts(String sql) {
        return cluster.stores
                .jdbc()
                .sql(sql)
                .param("start", Sql.time(Cluster.START))
                .param("now", Sql.time(cluster.now()))
                .query((row, number) -> row.getString(1))
                .list();
    }

    private static List<String> differences(Collection<String> expected, Collection<String> found) {
        assertThat(expected).as("something to compare").isNotEmpty();
        Map<String, Integer> surplus = new TreeMap<>();
        expected.forEach(one -> surplus.merge(one, -1, Integer::sum));
        found.forEach(one -> surplus.merge(one, 1, Integer::sum));
        return surplus.entrySet().stream()
                .filter(entry -> entry.getValue() != 0)
                .map(entry -> (entry.getValue() < 0 ? "lost: " : "too many: ") + entry.getKey())
                .toList();
    }

    private static List<String> both(Collection<String> first, Collection<String> second) {
        List<String> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }

    private static String text(JsonNode node, String pointer) {
        return node.at(pointer).asText();
    }
}
