package org.studyloom.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.faults.Traps.Gate.ENROLMENT;
import static org.studyloom.faults.Traps.Gate.PUSH;
import static org.studyloom.faults.Traps.Gate.TIMER;
import static org.studyloom.faults.Traps.Gate.UPLOAD;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * The things that go wrong. Each strikes at the next moment at which the whole cohort's timers are due (an opening, a
 * reminder or a closing), with everyone at work, and returns when the nodes have caught up by themselves.
 */
final class Faults {
    /** Enough for every node to have the new time before any timer is due. */
    private static final Duration RUN_UP = Duration.ofSeconds(3);

    private final Cluster cluster;
    private final Client staff;
    private final Traffic traffic;
    private final Promises promises;
    private final Random random;
    private final Traps traps;
    private final Traffic.Person regular;
    private final UUID openSession = UUID.randomUUID();
    private int moments;

    Faults(Cluster cluster, Client staff, Traffic traffic, Promises promises, Random random) {
        this.cluster = cluster;
        this.staff = staff;
        this.traffic = traffic;
        this.promises = promises;
        this.random = random;
        regular = traffic.regulars.get(0);
        regular.device().post("/api/sessions", traffic.start(regular, "any", openSession));
        settle();
        traps = new Traps(cluster.stores);
    }

    /** The disk fills, and later the database turns read-only. In between, every node must take a share of the timers. */
    void databaseCannotWrite() throws Exception {
        atNextMoment(() -> {
            promises.despite(() -> {
                traps.fillDisk(true);
                traps.openAll();
                assertUnavailable(false);
                Patience.until("timers have met the full disk", () -> traps.timersRefused() > Traffic.COHORT / 2);
                assertNoRetryIsSpent();
                traps.close(TIMER);
                traps.fillDisk(false);
            });
            traps.catchAt(cluster.alive(), TIMER);
            traps.openAll();
            Patience.until(
                    "every node has run a timer",
                    () -> traps.ranTimers().size() == cluster.alive().size());
            promises.despite(() -> {
                traps.makeReadOnly(true);
                for (Node node : cluster.alive()) {
                    Patience.until(
                            "the database is read-only",
                            () -> Client.isUnavailable(
                                    staff.on(node).once("GET", "/api/me", "").orElseThrow()));
                }
                assertUnavailable(false);
                traps.makeReadOnly(false);
            });
        });
    }

    void databaseDies(boolean searchToo) throws Exception {
        atNextMoment(() -> {
            traps.catchAt(List.of(), TIMER, PUSH, UPLOAD, ENROLMENT);
            promises.despite(() -> {
                perhapsLetGo();
                cluster.stores.killDatabase(() -> assertUnavailable(true));
            });
            if (searchToo) {
                killSearchWhileItIsFed();
            }
        });
    }

    void searchDies() throws Exception {
        atNextMoment(() -> {
            traps.catchAt(List.of(), TIMER);
            traps.openAll();
            killSearchWhileItIsFed();
        });
    }

    /** The message that the mail server hangs on is the one case that comes twice. */
    void mailAndRedcapHangAndANodeDies() throws Exception {
        Node victim = cluster.alive().get(random.nextInt(cluster.alive().size()));
        cluster.favour(victim);
        atNextMoment(() -> {
            cluster.outside.hang(victim);
            traps.catchAt(List.of(victim), TIMER);
            UUID hung = Patience.forThe("the mail server hangs")
                    .until(cluster.outside::hungMessage, Optional::isPresent)
                    .orElseThrow();
            Instant wouldHaveLapsed = cluster.now().plus(Cluster.LOCK_TIME).plusSeconds(1);
            Patience.until(
                    "every node waits for REDCap",
                    () -> count("""
                    select count(distinct worker_id_) from act_ru_ext_task
                    where topic_name_ = 'deliver-redcap' and lock_exp_time_ > :now
                    """) == cluster.alive().size());
            traps.catchAt(List.of(victim), UPLOAD, ENROLMENT);
            Patience.until("the lock has been renewed", () -> cluster.now().isAfter(wouldHaveLapsed));
            assertThat(cluster.outside.copies()).containsEntry(hung, 1);

            promises.despite(() -> {
                perhapsLetGo();
                victim.kill();
            });
            cluster.outside.answerAgain();
            if (cluster.alive().isEmpty()) {
                cluster.stores.disconnect();
                cluster.startNodes();
            }
            traps.openAll();
            traffic.stop();
            settle();
            assertThat(cluster.outside.copies()).containsEntry(hung, 2);
        });
        cluster.favour(null);
    }

    /** SIGTERM for the last node, while it has an upload and timers in hand. */
    void lastNodeIsStopped() throws Exception {
        Node node = cluster.alive().get(0);
        traps.close(TIMER);
        cluster.jumpTo(nextMoment());
        traps.catchAt(List.of(node), TIMER);
        traps.close(UPLOAD);
        CompletableFuture<Optional<HttpResponse<String>>> upload = CompletableFuture.supplyAsync(
                () -> regular.device().once("POST", "/api/sessions/" + openSession + "/events", Traffic.events(0, 1)));
        traps.catchAt(List.of(node), UPLOAD);
        long timersBefore = count("select count(*) from harness.timer");
        int logged = node.log().length();

        node.terminate();
        Patience.until("it takes no new request", () -> !node.acceptsConnections());
        traps.openAll();
        Patience.until("it has stopped", () -> !node.isAlive());

        assertThat(upload.join())
                .as("the reply to the upload in hand")
                .hasValueSatisfying(
                        reply -> assertThat(Client.json(reply).get("stored")).hasSize(1));
        assertThat(count("select count(*) from harness.timer") - timersBefore)
                .as("the timers that had begun, and not the rest")
                .isBetween(1L, Traffic.COHORT - 1L);
        assertThat(count("""
                select (select count(*) from act_ru_job where lock_owner_ is not null)
                     + (select count(*) from act_ru_ext_task where lock_exp_time_ is not null)
                """)).as("locks left behind").isZero();
        assertNoRetryIsSpent();
        assertThat(node.log().substring(logged)).contains("Stopped.").doesNotContain("ERROR");
    }

    private void atNextMoment(Promises.Fault fault) throws Exception {
        int day = moments / 3 + 1;
        traps.close(TIMER);
        cluster.jumpTo(nextMoment().minus(RUN_UP));
        traffic.start(day);
        try {
            fault.strike();
            traps.openAll();
            traffic.stop();
        } catch (Exception | AssertionError failure) {
            traffic.abandon(failure);
            throw failure;
        }
        settle();
    }

    private Instant nextMoment() {
        Instant next =
                Cluster.START.plus(Duration.ofDays(moments / 3 + 1).plusHours(1).plusMinutes(moments % 3 * 15L));
        moments++;
        return next;
    }

    /** Half the time, the work that was caught runs on for an instant, and the kill lands anywhere around its commit. */
    private void perhapsLetGo() {
        if (random.nextBoolean()) {
            traps.openAll();
            LockSupport.parkNanos(Duration.ofMillis(random.nextInt(60)).toNanos());
        }
    }

    private void killSearchWhileItIsFed() throws IOException {
        Patience.until(
                "the index is being fed",
                () -> Client.send("GET", cluster.stores.search("/studyloom-audit/_count"), "", Map.of())
                        .filter(reply ->
                                reply.statusCode() == 200 && !reply.body().contains("\"count\":0"))
                        .isPresent());
        int uploaded = traffic.completed.size();
        Patience.until("sessions come in", () -> traffic.completed.size() > uploaded);
        cluster.stores.killSearch();
        int atKill = traffic.completed.size();
        Patience.until("capture goes on without search", () -> traffic.completed.size() > atKill);
    }

    /** One route of each kind, on every node. */
    private void assertUnavailable(boolean readsToo) {
        String session = "/api/sessions/" + openSession;
        for (Node node : cluster.alive()) {
            Client browser = staff.on(node);
            Client device = regular.device().on(node);
            assertUnavailable(browser, "POST", traffic.study + "/participants", traffic.enrolment("X-1", ""));
            assertUnavailable(browser.signedOut(), "POST", "/api/sign-in", ClusterFaults.SIGN_IN);
            assertUnavailable(
                    browser.signedOut(), "POST", "/api/sign-ins/link", Traffic.linkSignIn(regular.linkToken()));
            assertUnavailable(device, "POST", "/api/sessions", traffic.start(regular, "any", UUID.randomUUID()));
            assertUnavailable(device, "POST", session + "/events", Traffic.events(0, 1));
            assertUnavailable(device, "POST", session + "/complete", traffic.ending());
            if (readsToo) {
                assertUnavailable(browser, "GET", "/api/me", "");
                assertUnavailable(browser.signedOut(), "GET", "/api/sign-in/options", "");
                assertUnavailable(device, "GET", "/api/participants/self/home", "");
                assertThat(browser.once("GET", "/", "").orElseThrow().statusCode())
                        .as("the staff app needs no database, but may not have been built")
                        .isIn(200, 404);
            }
        }
    }

    private static void assertUnavailable(Client client, String method, String path, String body) {
        HttpResponse<String> reply = client.once(method, path, body).orElseThrow();
        assertThat(Client.isUnavailable(reply)).as("%s %s", reply, reply.body()).isTrue();
    }

    private void assertNoRetryIsSpent() {
        assertThat(cluster.stores.jdbc().sql("""
                select exception_msg_ from act_ru_job where exception_msg_ is not null
                union all select error_msg_ from act_ru_ext_task where error_msg_ is not null
                union all select note from message where note like '%could not prepare%'
                union all select note from delivery_attempt where note like '%could not prepare%'
                """).query(String.class).list())
                .as("failures held against the work")
                .isEmpty();
    }

    /** If a hang outlasted a time limit, the next attempt is a minute away, and the clock is moved on to it. */
    private void settle() {
        Patience.until("the nodes have caught up", () -> {
            assertNoRetryIsSpent();
            if (count("""
                    select (select count(*) from act_ru_ext_task)
                         + (select count(*) from act_ru_job where duedate_ < cast(:now as timestamp) + interval '5 s')
                    """) > 0) {
                return false;
            }
            boolean done = count("""
                    select (select count(*) from message where status = 'queued')
                         + (select count(*) from delivery where status = 'queued')
                    """) == 0;
            if (!done) {
                cluster.jumpTo(cluster.now().plus(RUN_UP));
            }
            return done;
        });
    }

    private long count(String sql) {
        return cluster.stores
                .jdbc()
                .sql(sql)
                .param("now", LocalDateTime.ofInstant(cluster.now(), ZoneOffset.UTC))
                .query(Long.class)
                .single();
    }
}
