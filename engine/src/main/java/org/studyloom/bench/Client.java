package org.studyloom.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpCookie;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;

/**
 * Calls a server on loopback as a browser or a device would. It shares the cores with what is measured, so it is the
 * JDK's blocking client, which does the least work. Any reply but a success fails the run.
 */
final class Client {
    private static final int TIMEOUT_MS = 60_000;

    private final URI server;
    private final @Nullable String token;
    private final Map<String, String> cookies = new ConcurrentHashMap<>();

    /** @param token a device's; without one it keeps cookies */
    Client(URI server, @Nullable String token) {
        this.server = server;
        this.token = token;
    }

    static Client signedIn(URI server, String username, String password) {
        Client browser = new Client(server, null);
        // The first reply, a 401, brings the CSRF cookie.
        browser.exchange("GET", "/api/me", null, HttpURLConnection.HTTP_UNAUTHORIZED);
        browser.json("POST", "/api/sign-in", Map.of("username", username, "password", password));
        return browser;
    }

    static byte[] body(Object value) {
        return Json.write(value).getBytes(StandardCharsets.UTF_8);
    }

    static JsonNode tree(byte[] reply) {
        return Json.read(new String(reply, StandardCharsets.UTF_8), JsonNode.class);
    }

    JsonNode json(String method, String path, @Nullable Object value) {
        return tree(send(method, path, value == null ? null : body(value)));
    }

    byte[] send(String method, String path, byte @Nullable [] body) {
        return exchange(method, path, body, HttpURLConnection.HTTP_OK);
    }

    private byte[] exchange(String method, String path, byte @Nullable [] body, int expected) {
        try {
            HttpURLConnection call = open(method, path);
            if (body != null) {
                call.setRequestProperty("Content-Type", "application/json");
                call.setDoOutput(true);
                try (OutputStream out = call.getOutputStream()) {
                    out.write(body);
                }
            }
            int status = call.getResponseCode();
            try (InputStream in = status < 400 ? call.getInputStream() : call.getErrorStream()) {
                byte[] reply = in == null ? new byte[0] : in.readAllBytes();
                if (status != expected) {
                    throw Checks.failed(method + " " + path + " answered " + status + " "
                            + new String(reply, StandardCharsets.UTF_8));
                }
                if (token == null) {
                    keepCookies(call);
                }
                return reply;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private HttpURLConnection open(String method, String path) throws IOException {
        HttpURLConnection call =
                (HttpURLConnection) server.resolve(path).toURL().openConnection(Proxy.NO_PROXY);
        call.setRequestMethod(method);
        call.setInstanceFollowRedirects(false);
        call.setReadTimeout(TIMEOUT_MS);
        call.setRequestProperty("Accept", "application/json");
        if (token != null) {
            call.setRequestProperty("Authorization", "Bearer " + token);
        } else if (!cookies.isEmpty()) {
            call.setRequestProperty("X-XSRF-TOKEN", cookies.getOrDefault("XSRF-TOKEN", ""));
            call.setRequestProperty(
                    "Cookie", cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
        }
        return call;
    }

    private void keepCookies(HttpURLConnection call) {
        for (String header : call.getHeaderFields().getOrDefault("Set-Cookie", List.of())) {
            HttpCookie.parse(header).forEach(cookie -> cookies.put(cookie.getName(), cookie.getValue()));
        }
    }
}
