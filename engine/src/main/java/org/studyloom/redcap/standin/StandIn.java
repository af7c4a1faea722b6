package org.studyloom.redcap.standin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.studyloom.platform.Json;

/** Serves one {@link StandInProject} on loopback, with the part of REDCap's API that Studyloom uses, in JSON. */
public final class StandIn implements AutoCloseable {
    static final String TITLE = "REDCap stand-in (synthetic data, not a real REDCap)";

    /** It guards nothing but made-up data. */
    public static final String TOKEN = "DE30DE30DE30DE30DE30DE30DE30DE30";

    private static final TypeReference<List<Map<String, String>>> ROWS = new TypeReference<>() {};

    private final StandInProject project;
    private final HttpServer server;
    private final Runnable afterImport;
    private final Queue<Answer> scripted = new ConcurrentLinkedQueue<>();
    private final AtomicInteger requests = new AtomicInteger();
    private final AtomicInteger imports = new AtomicInteger();

    private record Answer(int status, String body) {}

    /** @param port 0 for any that is free */
    public StandIn(StandInProject project, int port, Runnable afterImport) throws IOException {
        this.project = project;
        this.afterImport = afterImport;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/api/";
    }

    /** The next import stores nothing, and gets this reply. */
    public void answerNextImport(int status, String body) {
        scripted.add(new Answer(status, body));
    }

    public int requests() {
        return requests.get();
    }

    public int imports() {
        return imports.get();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.incrementAndGet();
            Answer answer = answer(exchange);
            byte[] body = answer.body().getBytes(UTF_8);
            boolean json = answer.body().startsWith("{") || answer.body().startsWith("[");
            exchange.getResponseHeaders()
                    .set("Content-Type", (json ? "application/json" : "text/plain") + "; charset=utf-8");
            exchange.getResponseHeaders().set("Server", "Studyloom REDCap stand-in");
            exchange.getResponseHeaders().set("Connection", "close");
            exchange.sendResponseHeaders(answer.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Answer answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        Map<String, String> form = form(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        if (!path.startsWith("/api")) {
            return new Answer(404, "<!DOCTYPE html><title>Not Found</title><p>" + TITLE);
        }
        if (!path.equals("/api/") || !exchange.getRequestMethod().equals("POST")) {
            return new Answer(
                    501,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\" ?><hash><error>The requested method is not implemented."
                            + "</error></hash>");
        }
        if (!TOKEN.equals(form.get("token"))) {
            return error(403, "You do not have permissions to use the API");
        }
        try {
            String content = form.getOrDefault("content", "");
            String data = form.get("data");
            if (content.equals("version")) {
                return new Answer(200, "16.1.3");
            }
            if (content.equals("record") && data != null) {
                return store(data, form);
            }
            return new Answer(
                    200,
                    Json.write(
                            content.equals("record")
                                    ? project.export(
                                            indexed(form, "records"),
                                            indexed(form, "fields"),
                                            "true".equals(form.get("exportDataAccessGroups")))
                                    : project.describe(content)));
        } catch (StandInProject.Refused refused) {
            return error(400, String.valueOf(refused.getMessage()));
        } catch (UncheckedIOException malformed) {
            return error(406, "The data being imported is not formatted correctly.");
        }
    }

    private Answer store(String data, Map<String, String> form) {
        imports.incrementAndGet();
        Answer script = scripted.poll();
        if (script != null) {
            return script;
        }
        // REDCap takes a lone object for no rows at all, and reports no error.
        List<Map<String, String>> rows = data.startsWith("{") ? List.of() : Json.read(data, ROWS);
        List<String> ids = project.store(rows, "overwrite".equals(form.get("overwriteBehavior")));
        afterImport.run();
        return new Answer(200, Json.write("ids".equals(form.get("returnContent")) ? ids : Map.of("count", ids.size())));
    }

    private static Answer error(int status, String text) {
        return new Answer(status, Json.write(Map.of("error", text)));
    }

    private static Map<String, String> form(String body) {
        Map<String, String> form = new LinkedHashMap<>();
        for (String pair : body.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            form.put(URLDecoder.decode(parts[0], UTF_8), parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
        }
        return form;
    }

    private static List<String> indexed(Map<String, String> form, String name) {
        return form.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(name + "["))
                .map(Map.Entry::getValue)
                .toList();
    }
}
