package org.studyloom.indexing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.context.DynamicPropertyRegistrar;
import org.springframework.util.FileSystemUtils;
import org.studyloom.embedded.DataFolder;
import org.studyloom.embedded.Installation;
import org.studyloom.embedded.OpenSearch;
import org.studyloom.embedded.Ports;
import org.studyloom.platform.Json;

/** The real OpenSearch node of the tests. It is down until a test needs it, and the engine must not mind. */
@Configuration(proxyBeanMethods = false)
class SearchNode {
    private static final int PORT = Ports.free();
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static Path data;

    @Bean
    static DynamicPropertyRegistrar searchAddress() {
        return properties -> properties.add("studyloom.search.url", () -> OpenSearch.url(PORT));
    }

    static synchronized void start(DataFolder.Purpose purpose) throws IOException {
        if (data == null) {
            data = Files.createTempDirectory("studyloom-search");
            OpenSearch node = new OpenSearch(
                    DataFolder.open(data, purpose), Installation.current().libraries(), PORT);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                node.close();
                FileSystemUtils.deleteRecursively(data.toFile());
            }));
            node.awaitReady();
        }
    }

    /** As {@code kill -9} does. It is started again by itself. */
    static void kill() {
        ProcessHandle node = ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains(data.toString()))
                .findFirst()
                .orElseThrow();
        node.destroyForcibly();
        node.onExit().join();
    }

    /** Does what an operator of the cluster might. */
    static JsonNode request(String method, String path, String json) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(OpenSearch.url(PORT) + path))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(json))
                .build();
        return Json.read(
                HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body(), JsonNode.class);
    }
}
