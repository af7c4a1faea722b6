package org.studyloom.bench;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.link.DeviceClaim;
import org.studyloom.link.Links;
import org.studyloom.link.SignIns;
import org.studyloom.platform.Json;
import org.studyloom.session.DeviceClock;
import org.studyloom.session.SessionEvent;
import org.studyloom.session.SyntheticSessions;

/** A participant's phone, signed in, with one session of their baseline to deliver over HTTP. For one thread. */
final class Device {
    static final int BATCH = 100;

    private final Node node;
    private final Client client;
    private final UUID windowId;
    private final BatteryVersion battery;
    private final UUID sessionId = UUID.randomUUID();
    private List<SessionEvent> sample = List.of();
    private int uploaded;

    Device(Cohort cohort, int participant) {
        node = cohort.node();
        String link =
                node.bean(Links.class).issue(cohort.participant(participant).id());
        DeviceClaim claim = new DeviceClaim(UUID.randomUUID(), "Benchmark", false, true);
        String token = node.bean(SignIns.class)
                .withLink(link.substring(link.indexOf('#') + 1), claim)
                .token();
        client = new Client(node.url(), token);
        windowId = cohort.baseline(participant);
        battery = cohort.battery();
    }

    static byte[] body(List<SessionEvent> batch) {
        return Client.body(Map.of("events", batch));
    }

    UUID sessionId() {
        return sessionId;
    }

    /** The whole session: for each DSST, a hundred trials that replay cleanly, and the event that ends it. */
    List<SessionEvent> events() {
        // The last trial is the one that time ran out on.
        return SyntheticSessions.events(sessionId, battery, eventTime(), BATCH - 4, 3);
    }

    void start() {
        client.send(
                "POST",
                "/api/sessions",
                Client.body(Map.of(
                        "id", sessionId,
                        "window_id", windowId,
                        "battery_version_id", battery.id(),
                        "device", Json.MAPPER.createObjectNode().put("platform", "synthetic"),
                        "started_at", node.clock().realInstant(),
                        "clock", ownClock())));
    }

    /** Gives the receipt. */
    byte[] send(byte[] batch) {
        return client.send("POST", "/api/sessions/" + sessionId + "/events", batch);
    }

    void complete() {
        client.send(
                "POST",
                "/api/sessions/" + sessionId + "/complete",
                Client.body(Map.of("finished_at", node.clock().realInstant(), "clock", ownClock())));
    }

    /** Adds a hundred new trials to the session that was started, and gives the nanoseconds until their receipt. */
    long upload() {
        if (sample.isEmpty()) {
            sample = events();
        }
        Instant now = eventTime();
        byte[] batch = body(IntStream.range(0, BATCH)
                .mapToObj(place -> new SessionEvent(
                        0,
                        uploaded + place,
                        SessionEvent.TRIAL,
                        sample.get(place).step(),
                        now,
                        sample.get(place).data()))
                .toList());
        long start = System.nanoTime();
        byte[] receipt = send(batch);
        long nanos = System.nanoTime() - start;
        Checks.expect(
                "trials in a receipt",
                BATCH,
                Client.tree(receipt).path("stored").size());
        uploaded += BATCH;
        return nanos;
    }

    /** Fails the run unless all that {@link #upload} sent is in the database. */
    void checkStored() {
        Checks.expect("uploaded trials", uploaded, node.count("session_event where session_id = '" + sessionId + "'"));
    }

    /** In milliseconds, as a browser gives it. */
    private Instant eventTime() {
        return node.clock().realInstant().truncatedTo(ChronoUnit.MILLIS);
    }

    /** A device keeps real time, whatever the server's clock shows. */
    private DeviceClock ownClock() {
        return new DeviceClock(node.clock().offset().toMillis(), null, null);
    }
}
