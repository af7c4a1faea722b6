package org.studyloom.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.studyloom.redcap.standin.StandIn;

/**
 * A study that is set up over HTTP, and the people who use it while things break. It remembers what the server
 * acknowledged, and never sends that again but on purpose.
 */
final class Traffic {
    static final int COHORT = 24;
    static final String PASSWORD = "a long passphrase for faults";

    private static final int REGULARS = 3;
    private static final int BATCHES = 3;
    private static final int TRIALS_IN_BATCH = 10;
    private static final Duration PAUSE = Duration.ofMillis(400);

    final Set<String> enrolled = ConcurrentHashMap.newKeySet();
    final Set<String> completed = ConcurrentHashMap.newKeySet();

    /** Each as session, index and value. */
    final Set<String> trials = ConcurrentHashMap.newKeySet();

    final String study;

    /** Enrolled long ago, so that none of their timers is due and no gate holds up their uploads. */
    final List<Person> regulars = new ArrayList<>();

    private final List<Person> cohort = new ArrayList<>();
    private final Cluster cluster;
    private final Client staff;
    private final Random random;
    private final AtomicInteger newcomers = new AtomicInteger();
    private final List<Future<Boolean>> users = new ArrayList<>();
    private volatile boolean running;

    /** @param home as the device had it when it signed in */
    record Person(Client device, String linkToken, JsonNode home) {}

    /** Each day has a required half-hour visit at 10:00, with a reminder at 10:15. Another can be done at any time. */
    Traffic(Cluster cluster, Client staff, int days, Random random) {
        this.cluster = cluster;
        this.staff = staff;
        this.random = random;
        study = "/api/studies/"
                + id(staff.post("/api/studies", "{'code': 'F', 'name': 'Faults', 'languages': ['en']}"));
        String site = id(staff.post(study + "/sites", "{'code': 'S', 'name': 'Site', 'timezone': 'Etc/UTC'}"));
        staff.post(study + "/grants", "{'username': 'first', 'role': 'study_admin'}");
        staff.post(study + "/batteries", "{'code': 'core', 'name': 'Core', 'steps': [{'type': 'dsst'}]}");
        staff.post(study + "/schedules", """
                {'name': 'Faults', 'events': [%s,
                  {'event_code': 'any', 'name': 'Any time', 'battery': 'core', 'persistent': true, 'required': false,
                   'window_after_days': 300}]}
                """.formatted(IntStream.rangeClosed(1, days)
                .mapToObj(day -> """
                        {'event_code': 'day_%d', 'name': 'Timed', 'battery': 'core', 'day_offset': %1$d,
                         'time_windows': [{'start': '10:00', 'length': 'PT30M'}],
                         'reminder_config': {
                           'reminders': [{'offset_hours': 0.25, 'channel': 'email', 'template': 'reminder'}],
                           'escalation': {'after_hours': 72, 'notify_coordinator': true}}}
                        """.formatted(day))
                .collect(Collectors.joining(","))));
        staff.post(study + "/activate", "{}");
        connectRedcap(study + "/sites/" + site + "/redcap");

        LocalDate longAgo = LocalDate.ofInstant(Cluster.START, ZoneOffset.UTC).minusDays(100);
        for (int i = 0; i < REGULARS; i++) {
            regulars.add(signIn(enrol("R-" + i, ", 'enrollment_date': '" + longAgo + "'")));
        }
        for (int i = 0; i < COHORT; i++) {
            HttpResponse<String> participant = enrol("C-" + i, "");
            if (i % 4 == 0) {
                cohort.add(signIn(participant));
            }
        }
    }

    /** Enrolments, uploads and so pushes go on until {@link #stop}. Two of the cohort also do the day's timed visit. */
    void start(int day) {
        running = true;
        repeat(() -> enrol("N-" + newcomers.incrementAndGet(), ""));
        for (Person regular : regulars) {
            Random own = new Random(random.nextLong());
            repeat(() -> play(regular, "any", own));
        }
        for (int i = 0; i < 2; i++) {
            Person member = cohort.get(random.nextInt(cohort.size()));
            Random own = new Random(random.nextLong());
            inBackground(() -> {
                // Just before or just after the moment for which the traffic is started.
                LockSupport.parkNanos(
                        Duration.ofMillis(1500 + own.nextInt(3000)).toNanos());
                play(member, "day_" + day, own);
            });
        }
    }

    /** Lets everyone finish what they have begun, and fails if any of them got a wrong answer. */
    void stop() throws ExecutionException, InterruptedException {
        running = false;
        for (Future<Boolean> user : users) {
            user.get();
        }
        users.clear();
    }

    /** For a run that has failed. A user who gave up is often the reason why a gate waited in vain. */
    void abandon(Throwable failure) {
        running = false;
        for (Future<Boolean> user : users) {
            try {
                if (!user.cancel(true)) {
                    user.get();
                }
            } catch (ExecutionException | InterruptedException wrongAnswer) {
                throw new AssertionError("A user got a wrong answer, and then: " + failure, wrongAnswer);
            }
        }
    }

    String enrolment(String code, String more) {
        return "{'code': '%s', 'site': 'S', 'email': '%1$s@example.org'%s}".formatted(code, more);
    }

    String start(Person person, String visit, UUID session) {
        JsonNode window = person.home()
                .get("windows")
                .valueStream()
                .map(offline -> offline.get("window"))
                .filter(one -> one.get("event_code").asText().equals(visit))
                .findFirst()
                .orElseThrow();
        return "{'id': '%s', 'window_id': '%s', 'battery_version_id': '%s', 'started_at': %s}"
                .formatted(
                        session,
                        id(window),
                        person.home().at("/batteries/core/version_id").asText(),
                        deviceTime());
    }

    String ending() {
        return "{'finished_at': " + deviceTime() + "}";
    }

    /** Each trial's value follows from its index, so that one stored in another's place would show. */
    static String events(int from, int count) {
        return IntStream.range(from, from + count)
                .mapToObj(index ->
                        "{'part': 0, 'index': %d, 'type': 'trial', 'step': 'dsst', 'at': '%s', 'data': {'n': %d}}"
                                .formatted(index, Cluster.START, index * 7))
                .collect(Collectors.joining(",", "{'events': [", "]}"));
    }

    static String linkSignIn(String token) {
        return "{'token': '%s', 'device': {'id': '%s', 'label': 'Phone', 'shared': false, 'confirmed': true}}"
                .formatted(token, UUID.randomUUID());
    }

    private void play(Person person, String visit, Random own) {
        UUID session = new UUID(own.nextLong(), own.nextLong());
        String path = "/api/sessions/" + session;
        person.device().post("/api/sessions", start(person, visit, session));
        for (int batch = 0; batch < BATCHES; batch++) {
            String events = events(batch * TRIALS_IN_BATCH, TRIALS_IN_BATCH);
            JsonNode stored = person.device().post(path + "/events", events).get("stored");
            assertThat(stored).hasSize(TRIALS_IN_BATCH);
            stored.forEach(key -> trials.add(
                    session + " " + key.get("index") + " " + key.get("index").asInt() * 7));
            if (own.nextInt(8) == 0) {
                // As if the receipt had been lost on its way.
                person.device().post(path + "/events", events);
            }
        }
        person.device().post(path + "/complete", ending());
        completed.add(session.toString());
    }

    /** If an attempt was committed and its reply lost, the next one is told that the code is taken. */
    private HttpResponse<String> enrol(String code, String more) {
        HttpResponse<String> reply = staff.insist("POST", study + "/participants", enrolment(code, more));
        if (reply.statusCode() != 409) {
            Client.json(reply);
        }
        enrolled.add(code);
        return reply;
    }

    /** The three requests go to the nodes in turn. */
    private Person signIn(HttpResponse<String> participant) {
        String url = staff.post("/api/participants/" + id(Client.json(participant)) + "/links", "{'supervised': false}")
                .get("url")
                .asText();
        String token = url.replaceFirst(".*[#=/]", "");
        Client device = staff.asDevice(staff.signedOut()
                .post("/api/sign-ins/link", linkSignIn(token))
                .get("token")
                .asText());
        return new Person(device, token, device.get("/api/participants/self/home"));
    }

    private void connectRedcap(String connection) {
        String url = cluster.outside.redcapUrl();
        staff.post("/api/outbound-addresses", "{'address': '%s', 'note': 'A stand-in'}".formatted(url));
        staff.put(connection, "{'url': '%s', 'token': '%s'}".formatted(url, StandIn.TOKEN));
        staff.put(connection + "/settings", "{'creates_records': true}");
        staff.post(study + "/redcap/mappings", """
                {'mapping_name': 'Ids', 'battery': 'core', 'redcap_form_name': 'tests', 'repeat': 'instrument',
                 'visits': ['any'],
                 'field_mappings': [{'source_type': 'metadata', 'source_path': 'session.id', 'redcap_field': 'notes'}]}
                """);
    }

    private String deviceTime() {
        return "'%s', 'clock': {'offset_ms': %d}"
                .formatted(Instant.now(), cluster.shift().toMillis());
    }

    private void repeat(Runnable action) {
        inBackground(() -> {
            while (running) {
                action.run();
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        });
    }

    private void inBackground(Runnable user) {
        FutureTask<Boolean> task = new FutureTask<>(user, true);
        users.add(task);
        Thread thread = new Thread(task, "User");
        thread.setDaemon(true);
        thread.start();
    }

    private static String id(JsonNode thing) {
        return thing.get("id").asText();
    }
}
