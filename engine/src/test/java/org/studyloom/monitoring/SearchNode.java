package org.studyloom.monitoring;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.context.DynamicPropertyRegistrar;
import org.studyloom.embedded.DataFolder;
import org.studyloom.embedded.Installation;
import org.studyloom.embedded.OpenSearch;
import org.studyloom.embedded.Ports;

/** The real OpenSearch node of the tests. It is down unless a test starts it, and the engine must not mind. */
@Configuration(proxyBeanMethods = false)
class SearchNode {
    private static final int PORT = Ports.free();

    @Bean
    static DynamicPropertyRegistrar searchAddress() {
        return properties -> properties.add("studyloom.search.url", () -> OpenSearch.url(PORT));
    }

    static OpenSearch start(DataFolder folder) throws IOException {
        OpenSearch node = new OpenSearch(folder, Installation.current().libraries(), PORT);
        node.awaitReady();
        return node;
    }

    /** Does what an operator of the cluster might. */
    static String request(String method, String path, String json) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(OpenSearch.url(PORT) + path))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(json))
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
