package org.studyloom.indexing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.studyloom.CommandRun;
import org.studyloom.search.Endpoint;
import org.studyloom.search.Indexes;
import org.studyloom.search.Mapping;
import org.studyloom.search.SavedObjects;
import org.studyloom.search.SearchCluster;
import org.studyloom.search.SearchUnavailable;

/** A stand-in with a certificate of its own plays an external cluster, and Dashboards' import route. */
class ExternalServicesTest {
    private static final char[] STORE_PASSWORD = "not a secret".toCharArray();

    private static HttpsServer server;
    private static Path certificate;
    private static URI url;
    private static volatile String reply;
    private static volatile String received;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("keys.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-alias",
                        "node",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=node",
                        "-ext",
                        "SAN=IP:127.0.0.1",
                        "-keystore",
                        file.toString(),
                        "-storepass",
                        new String(STORE_PASSWORD))
                .start()
                .waitFor();
        KeyStore keys = KeyStore.getInstance(file.toFile(), STORE_PASSWORD);
        certificate = Files.writeString(
                folder.resolve("authority.pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(keys.getCertificate("node").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, STORE_PASSWORD);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/", exchange -> {
            var headers = exchange.getRequestHeaders();
            received = exchange.getRequestURI() + " " + headers.getFirst("Authorization") + " "
                    + headers.getFirst("osd-xsrf") + "\n"
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            byte[] body = reply.getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        url = URI.create("https://127.0.0.1:" + server.getAddress().getPort() + "/behind");
    }

    @AfterAll
    static void stop() {
        server.stop(0);
    }

    @Test
    void aClusterIsReachedWithCredentialsOnlyIfItsCertificateIsTrusted() throws Exception {
        reply = "{\"ours-audit-v1-a\": {\"aliases\": {\"ours-audit\": {}}}}";
        try (SearchCluster trusted = new SearchCluster(new Endpoint(url, "loom", "pässword", certificate));
                SearchCluster unknown = new SearchCluster(new Endpoint(url, "loom", "pässword", null))) {
            assertThat(trusted.indexes("ours").stock().isCurrent(Mapping.AUDIT, Indexes.Copy.LIVE))
                    .isTrue();
            assertThat(received).startsWith("/behind/ours-").contains(" Basic bG9vbTpww6Rzc3dvcmQ= ");
            assertThatThrownBy(() -> unknown.indexes("ours").stock()).isInstanceOf(SearchUnavailable.class);
        }
    }

    @Test
    void theImportSendsEveryObjectAndBelievesOnlyAFullCount() {
        SavedObjects objects = new SavedObjects("studyloom");
        reply = "{\"success\": true, \"successCount\": " + objects.size() + "}";
        assertThat(runImport().json().get("imported").asInt()).isEqualTo(objects.size());
        assertThat(received)
                .startsWith("/behind/api/saved_objects/_import?overwrite=true null true")
                .contains("name=\"file\"", objects.toNdjson());

        reply =
                "{\"success\": false, \"successCount\": 3, \"errors\": [{\"id\": \"x\", \"error\": {\"type\": \"missing_references\"}}]}";
        assertThat(runImport().out()).contains("missing_references");
        for (String other : List.of("<html>Sign in</html>", "{}", "")) {
            reply = other;
            assertThat(runImport().status()).as(other).isEqualTo(1);
        }
    }

    private static CommandRun runImport() {
        return CommandRun.of(new DashboardsCommand(), "import", "--url", url, "--certificate", certificate, "--json");
    }
}
