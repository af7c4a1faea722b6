package org.studyloom.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.studyloom.platform.Json;

/** A signed-in browser or a participant's device, behind a load balancer that may hand it to any node. */
record Client(Supplier<Node> balancer, Map<String, String> credentials) {
    private static final String FORGERY_TOKEN = "any";
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    static Client browser(Supplier<Node> balancer, String sessionCookie) {
        return new Client(
                balancer,
                Map.of("Cookie", "XSRF-TOKEN=" + FORGERY_TOKEN + "; " + sessionCookie, "X-XSRF-TOKEN", FORGERY_TOKEN));
    }

    Client asDevice(String token) {
        return new Client(balancer, Map.of("Authorization", "Bearer " + token));
    }

    Client signedOut() {
        return browser(balancer, "");
    }

    Client signedInBy(HttpResponse<String> signIn) {
        json(signIn);
        return browser(
                balancer,
                signIn.headers().allValues("Set-Cookie").stream()
                        .filter(cookie -> cookie.startsWith("STUDYLOOM_SESSION="))
                        .map(cookie -> cookie.substring(0, cookie.indexOf(';')))
                        .findFirst()
                        .orElseThrow());
    }

    Client on(Node node) {
        return new Client(() -> node, credentials);
    }

    JsonNode get(String path) {
        return json(insist("GET", path, ""));
    }

    JsonNode post(String path, String body) {
        return json(insist("POST", path, body));
    }

    JsonNode put(String path, String body) {
        return json(insist("PUT", path, body));
    }

    /** Repeats the request as the apps do, while there is no reply or the reply is a proper 503. */
    HttpResponse<String> insist(String method, String path, String body) {
        return Patience.forThe(method + " " + path + " is answered")
                .until(
                        () -> once(method, path, body),
                        reply -> reply.filter(one -> !isUnavailable(one)).isPresent())
                .orElseThrow();
    }

    /** Empty if the connection failed. Single quotes in the body stand for double ones. */
    Optional<HttpResponse<String>> once(String method, String path, String body) {
        return send(method, balancer.get().url(path), body, credentials);
    }

    static Optional<HttpResponse<String>> send(String method, URI url, String body, Map<String, String> headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(Patience.LIMIT)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
        headers.forEach(request::header);
        try {
            return Optional.of(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
        } catch (IOException broken) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** A 503 must say when to come back, explain itself, and leave the caller signed in. */
    static boolean isUnavailable(HttpResponse<String> reply) {
        if (reply.statusCode() != 503) {
            return false;
        }
        String about = reply + " " + reply.headers() + reply.body();
        assertThat(reply.headers().firstValueAsLong("Retry-After")).as(about).isPresent();
        assertThat(reply.headers().allValues("Content-Type")).as(about).isEqualTo(List.of("application/problem+json"));
        assertThat(reply.headers().allValues("Set-Cookie")).as(about).noneMatch(cookie -> cookie.contains("SESSION"));
        assertThat(Json.read(reply.body(), JsonNode.class).path("detail").asText())
                .as(about)
                .contains("Try again");
        return true;
    }

    static JsonNode json(HttpResponse<String> reply) {
        assertThat(reply.statusCode()).as("%s %s", reply, reply.body()).isBetween(200, 299);
        return Json.read(reply.body().isEmpty() ? "{}" : reply.body(), JsonNode.class);
    }
}
