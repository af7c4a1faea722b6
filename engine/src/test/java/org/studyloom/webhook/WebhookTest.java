package org.studyloom.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.OutboundAddresses;
import org.studyloom.delivery.Calls;
import org.studyloom.platform.Json;
import org.studyloom.session.SyntheticSessions;

class WebhookTest extends RunningStudyTest {
    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private final Queue<Integer> statuses = new ConcurrentLinkedQueue<>();

    @Autowired
    private OutboundAddresses addresses;

    @Autowired
    private SyntheticSessions synthetic;

    @Autowired
    private Calls client;

    private HttpServer receiver;
    private String url;

    private record Call(String path, Headers headers, String body) {
        JsonNode json() {
            return Json.read(body, JsonNode.class);
        }
    }

    @BeforeEach
    void listen() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        url = "http://127.0.0.1:" + receiver.getAddress().getPort();
        receiver.createContext("/", exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            calls.add(new Call(exchange.getRequestURI().getPath(), exchange.getRequestHeaders(), body));
            exchange.getResponseHeaders().add("Location", url + "/elsewhere");
            exchange.sendResponseHeaders(Objects.requireNonNullElse(statuses.poll(), 204), -1);
            exchange.close();
        });
        receiver.createContext("/endless", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(new byte[100]);
            exchange.getResponseBody().flush();
        });
        receiver.start();
        addresses.allow(url, "A test's receiver");
        publish(TWO_VISITS);
    }

    @AfterEach
    void stop() {
        receiver.stop(0);
        addresses.remove(url);
    }

    @Test
    void itSignsTheExampleOfTheStandardWebhooksSpecificationAlike() {
        assertThat(WebhookSignature.headers(
                        "whsec_" + "MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw",
                        "msg_p5jXN8AQM9LWM0D4loKWxJek",
                        Instant.ofEpochSecond(1614265330),
                        "{\"test\": 2432232314}"))
                .containsEntry("webhook-signature", "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
    }

    @Test
    void aCompletionIsRetriedWithTheSameIdAndAFreshSignature() throws Exception {
        String secret = add("session_completed").get("secret").asText();
        statuses.add(500);
        UUID session = synthetic.dsst(window(enrol("S-001"), "baseline").id(), START, 20, 0);

        advance(Duration.ofDays(9));

        assertThat(calls)
                .hasSize(2)
                .extracting(Call::body)
                .containsOnly(calls.get(0).body());
        Call second = calls.get(1);
        WebhookSignature.headers(
                        secret, calls.get(0).headers().getFirst("webhook-id"), START.plusSeconds(60), second.body())
                .forEach((name, value) ->
                        assertThat(second.headers().getFirst(name)).isEqualTo(value));
        assertThat(second.json().get("type").asText()).isEqualTo("session.completed");
        assertThat(second.json().at("/participant/code").asText()).isEqualTo("S-001");
        assertThat(second.json().at("/data/session_id").asText()).isEqualTo(session.toString());
        assertThat(texts(log(), "attempts")).containsExactly("2");
        assertThat(Caller.json(admin().get("/api/studies/{id}/webhooks", study.id()))
                        .toString())
                .doesNotContain(secret);
    }

    @Test
    void aVisitIsAnnouncedWhetherItRunsOutOrIsMarkedAsMissed() throws Exception {
        add("visit_missed");
        enrol("S-001");
        Caller.json(admin().post(
                        "/api/windows/{id}/mark-missed",
                        REASON,
                        window(enrol("S-002"), "baseline").id()));

        advance(Duration.ofDays(9));

        assertThat(calls)
                .extracting(call -> call.json().get("type").asText() + " "
                        + call.json().at("/participant/code").asText())
                .containsExactly("visit.missed S-002", "visit.missed S-001");
    }

    @Test
    void aRedirectIsNotFollowedAndANewAddressRetries() throws Exception {
        String id = add("session_completed").at("/webhook/id").asText();
        statuses.add(307);
        synthetic.dsst(window(enrol("S-001"), "baseline").id(), START, 20, 0);
        advance(Duration.ZERO);
        assertThat(texts(tasks("open"), "detail"))
                .singleElement()
                .asString()
                .contains("redirects to " + url + "/elsewhere");

        Caller.json(
                admin().put("/api/studies/{study}/webhooks/{id}", form("/new", "session_completed"), study.id(), id));
        advance(Duration.ZERO);

        assertThat(calls).extracting(Call::path).containsExactly("/hook", "/new");
        assertThat(tasks("open")).isEmpty();
    }

    @Test
    void anAddressThatLeavesTheListIsNotCalled() throws Exception {
        add("session_completed");
        addresses.remove(url);
        synthetic.dsst(window(enrol("S-001"), "baseline").id(), START, 20, 0);

        advance(Duration.ZERO);

        assertThat(calls).isEmpty();
        assertThat(texts(log(), "note")).singleElement().asString().contains("may not send data");
    }

    @Test
    void aReplyThatNeverEndsIsCutOffBySizeOrByTime() throws Exception {
        URI endless = URI.create(url + "/endless");

        assertThat(client.post(endless, Map.of(), "", Duration.ofSeconds(30), 10)
                        .body())
                .hasSize(10);
        assertThatThrownBy(() -> client.post(endless, Map.of(), "", Duration.ofMillis(200), 1000))
                .hasMessageContaining("did not answer");
    }

    private JsonNode add(String event) throws Exception {
        return Caller.json(admin().post("/api/studies/{id}/webhooks", form("/hook", event), study.id()));
    }

    private Map<String, Object> form(String path, String event) {
        return Map.of("name", "Registry", "url", url + path, "events", List.of(event));
    }

    private List<JsonNode> log() throws Exception {
        return items(Caller.json(admin().get("/api/studies/{id}/deliveries?destination=webhook", study.id())));
    }
}
