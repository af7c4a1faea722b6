package org.studyloom.indexing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.search.Endpoint;
import org.studyloom.search.SavedObjects;

/** Sends saved objects to the import route of OpenSearch Dashboards. */
final class DashboardsImport {
    private static final String BOUNDARY = "studyloom-saved-objects-boundary";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private DashboardsImport() {}

    /** Dashboards answers 200 also when objects were refused, so its reply decides. */
    static void send(SavedObjects objects, Endpoint dashboards) {
        HttpResponse<String> reply = post(objects, dashboards);
        if (reply.statusCode() == 401 || reply.statusCode() == 403) {
            throw Refusal.invalid("--user", "Dashboards refused the sign-in, or this user may not save objects.");
        }
        JsonNode result = parsed(reply);
        List<Finding> refused = result.path("errors")
                .valueStream()
                .map(error -> Finding.atPath(
                        error.path("id").asText(),
                        "Dashboards refused this object: "
                                + error.at("/error/type").asText() + "."))
                .toList();
        if (!refused.isEmpty()) {
            throw Refusal.invalid(refused);
        }
        if (result.path("successCount").asInt() != objects.size()) {
            throw unexpected(reply);
        }
    }

    private static HttpResponse<String> post(SavedObjects objects, Endpoint dashboards) {
        String base = dashboards.url().toString().replaceFirst("/+$", "");
        String form = "--" + BOUNDARY + "\r\n"
                + "Content-Disposition: form-data; name=\"file\"; filename=\"studyloom.ndjson\"\r\n"
                + "Content-Type: application/ndjson\r\n\r\n" + objects.toNdjson() + "\r\n--" + BOUNDARY + "--\r\n";
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(base + "/api/saved_objects/_import?overwrite=true"))
                .timeout(PATIENCE)
                .header("osd-xsrf", "true")
                .header("securitytenant", "global")
                .header("Content-Type", "multipart/form-data; boundary=" + BOUNDARY)
                .POST(HttpRequest.BodyPublishers.ofString(form));
        dashboards.authorization().ifPresent(value -> request.header("Authorization", value));
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE);
        dashboards.tls().ifPresent(client::sslContext);
        try {
            return client.build().send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            String cause = e.getMessage() == null ? "nothing answers there" : e.getMessage();
            throw Refusal.invalid("--url", "Dashboards cannot be reached at " + base + ": " + cause + ".");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.invalid("--url", "The import was interrupted.");
        }
    }

    private static JsonNode parsed(HttpResponse<String> reply) {
        try {
            return Json.MAPPER.readTree(reply.body());
        } catch (JsonProcessingException e) {
            throw unexpected(reply);
        }
    }

    private static Refusal unexpected(HttpResponse<String> reply) {
        return Refusal.invalid(
                "--url",
                "The reply, with status " + reply.statusCode() + ", does not confirm the import. Check that this is the"
                        + " address of Dashboards, not of OpenSearch, and that it has started.");
    }
}
