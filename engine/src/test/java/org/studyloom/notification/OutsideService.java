package org.studyloom.notification;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.context.DynamicPropertyRegistrar;

/** Stands in for Twilio and for a push service, on loopback. */
@Configuration(proxyBeanMethods = false)
class OutsideService implements AutoCloseable {
    static final String ACCOUNT = "AC00000000000000000000000000000000";
    static final String TOKEN = "a-token-for-tests";

    record Call(String path, Headers headers, byte[] body) {
        Map<String, String> form() {
            return Arrays.stream(new String(body, StandardCharsets.UTF_8).split("&"))
                    .map(field -> field.split("=", 2))
                    .collect(Collectors.toMap(
                            pair -> pair[0], pair -> URLDecoder.decode(pair[1], StandardCharsets.UTF_8)));
        }
    }

    final List<Call> calls = new CopyOnWriteArrayList<>();

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private volatile int status;
    private volatile String reply;
    private volatile Consumer<Call> meanwhile;

    OutsideService() throws IOException {
        reset();
        server.createContext("/", this::answer);
        server.start();
    }

    @Bean
    DynamicPropertyRegistrar outsideAddresses() {
        return properties -> {
            properties.add("studyloom.twilio.url", this::url);
            properties.add("studyloom.twilio.account-sid", () -> ACCOUNT);
            properties.add("studyloom.twilio.auth-token", () -> TOKEN);
            properties.add("studyloom.twilio.from", () -> "+15005550006");
            properties.add("studyloom.push.origins", this::url);
        };
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    final void reset() {
        calls.clear();
        meanwhile = call -> {};
        answerWith(201, "{\"sid\": \"SM1\", \"status\": \"queued\", \"num_segments\": \"1\", \"error_code\": null}");
    }

    final void answerWith(int newStatus, String body) {
        status = newStatus;
        reply = body;
    }

    /** Runs while the engine is waiting for the reply. */
    void beforeAnswering(Consumer<Call> action) {
        meanwhile = action;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            Call call = new Call(
                    exchange.getRequestURI().getPath(),
                    exchange.getRequestHeaders(),
                    exchange.getRequestBody().readAllBytes());
            calls.add(call);
            meanwhile.accept(call);
            exchange.getResponseHeaders().add("Location", url() + "/elsewhere");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(reply.getBytes(StandardCharsets.UTF_8));
        }
    }
}
