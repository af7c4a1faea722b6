package org.studyloom.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/**
 * Real servers, killed and starved while they work. Its name keeps it out of the ordinary tests: {@code ops/test faults}
 * runs it. {@code STUDYLOOM_FAULT_DAYS} adds runs of that many study days, of three faults each, and {@code STUDYLOOM_FAULT_SEED} draws
 * another run.
 */
class ClusterFaults {
    static final String SIGN_IN = "{'username': 'first', 'password': '" + Traffic.PASSWORD + "'}";

    private static final int DAYS = setting("STUDYLOOM_FAULT_DAYS", 0);

    private final Random random = new Random(setting("STUDYLOOM_FAULT_SEED", 1));

    @Test
    void twoNodesShareTheWorkAndLoseNothing() throws Exception {
        try (Cluster cluster = new Cluster("node-a", "node-b")) {
            Client staff = setUp(cluster);
            Traffic traffic = new Traffic(cluster, staff, 2, random);
            Promises promises = new Promises(cluster, traffic);
            Faults faults = new Faults(cluster, staff, traffic, promises, random);

            faults.databaseCannotWrite();
            faults.databaseDies(true);
            faults.mailAndRedcapHangAndANodeDies();
            assertAllIsWell(cluster, staff, promises);
            promises.assertThatEachCanBeBroken();
            faults.lastNodeIsStopped();
        }
    }

    @Test
    @EnabledIf("isLongForm")
    void killedNodesComeBackAndOneWithOtherKeysIsRefused() throws Exception {
        try (Cluster cluster = new Cluster("node-c", "node-d");
                Node stranger = cluster.newNode("stranger")) {
            liveThroughDays(cluster);

            cluster.start(stranger);
            assertThat(stranger.announcement().at("/errors/0/message").asText()).contains("need the same keys");
        }
    }

    @Test
    @EnabledIf("isLongForm")
    void oneNodeStartsItsOwnStoresAgainAndLosesNothing() throws Exception {
        try (Cluster cluster = new Cluster("embedded")) {
            liveThroughDays(cluster);
        }
    }

    static boolean isLongForm() {
        return DAYS > 0;
    }

    /** The nodes start at once on an empty database. The administrator signs in on one, and uses all in turn. */
    private static Client setUp(Cluster cluster) throws IOException {
        cluster.startNodes();
        Client anyone = Client.browser(cluster::next, "");
        List<String> forms = new ArrayList<>();
        for (Node node : cluster.nodes) {
            String token = node.announcement().get("setup_url").asText().replaceFirst(".*#", "");
            forms.add("{'token': '" + token + "', 'username': 'first', 'name': 'First', 'password': '%s'}");
        }
        for (String form : forms) {
            assertThat(anyone.insist("POST", "/api/setup", form.formatted("short"))
                            .statusCode())
                    .as("each node's link works, and only the password is refused")
                    .isEqualTo(422);
        }
        anyone.post("/api/setup", forms.get(0).formatted(Traffic.PASSWORD));
        for (String form : forms) {
            assertThat(anyone.insist("POST", "/api/setup", form.formatted(Traffic.PASSWORD))
                            .statusCode())
                    .isEqualTo(403);
        }
        assertThat(cluster.stores
                        .jdbc()
                        .sql("select key_ from act_re_procdef group by 1 having count(*) > 1")
                        .query(String.class)
                        .list())
                .as("processes that were deployed twice")
                .isEmpty();
        return anyone.signedInBy(anyone.insist("POST", "/api/sign-in", SIGN_IN));
    }

    private void liveThroughDays(Cluster cluster) throws Exception {
        Client staff = setUp(cluster);
        Traffic traffic = new Traffic(cluster, staff, DAYS, random);
        Promises promises = new Promises(cluster, traffic);
        Faults faults = new Faults(cluster, staff, traffic, promises, random);
        List<Promises.Fault> day = new ArrayList<>(
                List.of(() -> faults.databaseDies(false), faults::searchDies, faults::mailAndRedcapHangAndANodeDies));
        for (int i = 0; i < DAYS; i++) {
            Collections.shuffle(day, random);
            for (Promises.Fault fault : day) {
                fault.strike();
                cluster.startNodes();
            }
        }
        assertAllIsWell(cluster, staff, promises);
    }

    /** The sign-in is the one from before all the faults, and each node's own watch must have raised no false alarm. */
    private static void assertAllIsWell(Cluster cluster, Client staff, Promises promises) throws Exception {
        promises.assertKept();
        for (Node node : cluster.alive()) {
            Patience.forThe(node.name + " has verified the chain")
                    .untilAsserted(() -> assertThat(staff.on(node)
                                    .get("/api/trail/status")
                                    .get("state")
                                    .asText())
                            .isEqualTo("verified"));
        }
    }

    private static int setting(String name, int usual) {
        return Integer.parseInt(Objects.requireNonNullElse(System.getenv(name), "" + usual));
    }
}
