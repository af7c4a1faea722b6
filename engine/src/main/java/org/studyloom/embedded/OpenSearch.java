package org.studyloom.embedded;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.springframework.util.FileSystemUtils;

/** A single OpenSearch node as a child process. It has no authentication, so it listens on loopback only. */
public final class OpenSearch implements AutoCloseable {
    private static final String VERSION = "2.19.6";
    private static final String STOP_SIGNAL = "TERM";
    private static final int PROBE_TIMEOUT_MS = 5_000;

    private static final String CONFIGURATION = """
            cluster.name: studyloom
            node.name: embedded
            discovery.type: single-node
            network.host: %s
            http.port: %d
            transport.port: 0
            action.auto_create_index: false
            cluster.routing.allocation.disk.threshold_enabled: false
            """;

    private static final String LOGGING = """
            status = error
            appender.console.type = Console
            appender.console.name = console
            appender.console.layout.type = PatternLayout
            appender.console.layout.pattern = [%d{ISO8601}][%p][%c{1.}] [%node_name] %m%n
            rootLogger.level = warn
            rootLogger.appenderRef.console.ref = console
            """;

    private final int port;
    private final ChildProcess process;

    /**
     * Returns without waiting for the node to answer.
     *
     * @param libraries the folder that the build puts the OpenSearch archive in
     */
    public OpenSearch(DataFolder folder, Path libraries, int port) throws IOException {
        this.port = port;
        Path home = folder.subfolder("opensearch");
        String marker = "-Dopensearch.path.conf=" + home.resolve("config");
        ChildProcess.stopOrphans(marker, STOP_SIGNAL);
        Path archive = libraries.resolve("opensearch-" + VERSION + ".zip");
        Path program = Archives.once(home.resolve("program-" + VERSION), draft -> Archives.unzip(archive, draft));
        Path config = Files.createDirectories(home.resolve("config"));
        DataFolder.write(config.resolve("opensearch.yml"), CONFIGURATION.formatted(Ports.LOOPBACK, port));
        DataFolder.write(config.resolve("log4j2.properties"), LOGGING);
        FileSystemUtils.deleteRecursively(home.resolve("tmp"));
        Path temporary = Files.createDirectories(home.resolve("tmp"));

        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        List<String> command = List.of(
                java.toString(),
                marker,
                "-Dopensearch.path.home=" + program,
                "-Dopensearch.distribution.type=zip",
                "-Djava.io.tmpdir=" + temporary,
                "-Djava.security.manager=allow",
                "-Dfile.encoding=UTF-8",
                "-Duser.timezone=UTC",
                "-Dlog4j2.disable.jmx=true",
                "-Dlog4j.shutdownHookEnabled=false",
                "-Dio.netty.noUnsafe=true",
                "-Xms128m",
                "-Xmx512m",
                "-XX:+UseSerialGC",
                // Without the optimising compiler the node starts in half the time, but counts facets at half the
                // speed.
                "-XX:TieredStopAtLevel=" + (folder.purpose() == DataFolder.Purpose.DEMO ? 1 : 4),
                "-XX:-UsePerfData",
                "-cp",
                program.resolve("lib") + "/*",
                "org.opensearch.bootstrap.OpenSearch",
                // Relative to its home, where it runs: the setting is a list, so a comma in a full path would split it.
                "-Epath.data=data");
        Path log = folder.subfolder("logs").resolve("opensearch.log");
        process = new ChildProcess("OpenSearch", Confinement.of(java, home).wrap(command), home, log, STOP_SIGNAL);
    }

    public static URI url(int port) {
        return URI.create("http://" + Ports.LOOPBACK + ":" + port);
    }

    public void awaitReady() {
        process.awaitReady(this::answers);
    }

    @Override
    public void close() {
        process.close();
    }

    private boolean answers() {
        try {
            URI health = url(port).resolve("/_cluster/health?wait_for_status=yellow&timeout=1s");
            HttpURLConnection connection = (HttpURLConnection) health.toURL().openConnection(Proxy.NO_PROXY);
            connection.setReadTimeout(PROBE_TIMEOUT_MS);
            try {
                return connection.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                connection.disconnect();
            }
        } catch (IOException notYet) {
            return false;
        }
    }
}
