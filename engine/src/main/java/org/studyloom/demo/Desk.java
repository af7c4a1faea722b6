package org.studyloom.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import org.studyloom.platform.Json;

/** One of the demo's staff, signed in to this very server as their browser would be. */
final class Desk {
    private final CookieManager cookies = new CookieManager();
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .cookieHandler(cookies)
            .build();
    private final URI server;

    Desk(URI server, DemoStaff.SignIn signIn) {
        this.server = server;
        send(HttpRequest.newBuilder(server.resolve("/api/me")));
        post("/api/sign-in", Map.of("username", signIn.username(), "password", signIn.password()));
    }

    JsonNode get(String path) {
        return body(send(HttpRequest.newBuilder(server.resolve(path))));
    }

    JsonNode post(String path, Object body) {
        return change("POST", path, body);
    }

    JsonNode change(String method, String path, Object body) {
        return body(send(HttpRequest.newBuilder(server.resolve(path))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(Json.write(body)))));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        for (HttpCookie cookie : cookies.getCookieStore().getCookies()) {
            // Behind an https base address the cookies are marked secure, and this call does not go through the proxy.
            cookie.setSecure(false);
            if (cookie.getName().equals("XSRF-TOKEN")) {
                request.header("X-XSRF-TOKEN", cookie.getValue());
            }
        }
        try {
            return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static JsonNode body(HttpResponse<String> reply) {
        if (reply.statusCode() >= 300) {
            throw new IllegalStateException(reply.uri().getPath() + " answered " + reply.body());
        }
        return Json.read(reply.body().isEmpty() ? "null" : reply.body(), JsonNode.class);
    }
}
