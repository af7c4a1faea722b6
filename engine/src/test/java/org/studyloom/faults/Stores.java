package org.studyloom.faults;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.studyloom.embedded.DataFolder;
import org.studyloom.embedded.Installation;
import org.studyloom.embedded.OpenSearch;
import org.studyloom.embedded.Ports;
import org.studyloom.embedded.Postgres;

/** The PostgreSQL and OpenSearch under test, and the harness's own connection to the first. */
abstract sealed class Stores implements AutoCloseable {
    private static final String POSTGRES = "/bin/postgres -D ";
    private static final String OPENSEARCH = "-Dopensearch.path.conf=";

    private final Path folder;
    private @Nullable Connection connection;

    private Stores(Path folder) {
        this.folder = folder;
    }

    /** What a node needs to find them. */
    abstract Map<String, Object> settings(String node);

    /** SIGKILL, and a new start. The work runs in between, if the harness can keep the database away that long. */
    abstract void killDatabase(Runnable whileAway) throws IOException;

    /** SIGKILL, and a new start that is not waited for. */
    abstract void killSearch() throws IOException;

    JdbcClient jdbc() {
        return JdbcClient.create(database());
    }

    DataSource database() {
        return new SingleConnectionDataSource(connected(), true);
    }

    URI search(String path) throws IOException {
        String port = Pattern.compile("http.port: (\\d+)")
                .matcher(Files.readString(folder.resolve("opensearch/config/opensearch.yml")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return OpenSearch.url(Integer.parseInt(port)).resolve(path);
    }

    @Override
    public void close() throws IOException {}

    /** Which also opens every gate. */
    void disconnect() throws SQLException {
        if (connection != null) {
            connection.close();
        }
    }

    private Connection connected() {
        try {
            if (connection != null && connection.isValid(0)) {
                return connection;
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        Connection fresh = Patience.forThe("PostgreSQL answers")
                .until(() -> Postgres.connectToRunning(folder), Optional::isPresent)
                .orElseThrow();
        connection = fresh;
        return fresh;
    }

    /** Only a child of the given process that works in this folder is ever killed. */
    final ProcessHandle child(ProcessHandle parent, String argument) {
        return Patience.forThe(argument + " is running")
                .until(
                        () -> parent.children()
                                .filter(child ->
                                        child.info().commandLine().orElse("").contains(argument + folder))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** The first process and all its own at once, as in a power cut, so that nothing is written on the way out. */
    private static void kill(ProcessHandle first) {
        List<ProcessHandle> rest = first.descendants().toList();
        first.destroyForcibly();
        rest.forEach(ProcessHandle::destroyForcibly);
        first.onExit().join();
    }

    /** Started by the harness from the embedded programs, and named in each node's settings. */
    static final class External extends Stores {
        private final DataFolder data;
        private final int databasePort = Ports.free();
        private final int searchPort = Ports.free();
        private Postgres postgres;
        private OpenSearch search;

        External(Path folder) throws IOException {
            super(folder);
            data = DataFolder.open(folder, DataFolder.Purpose.SERVE);
            search = newSearch();
            postgres = newDatabase();
        }

        @Override
        Map<String, Object> settings(String node) {
            return Map.of(
                    "spring.datasource.url",
                    postgres.url() + "?ApplicationName=" + node,
                    "spring.datasource.username",
                    Postgres.USER,
                    "spring.datasource.password",
                    postgres.password(),
                    "studyloom.search.url",
                    OpenSearch.url(searchPort).toString());
        }

        @Override
        void killDatabase(Runnable whileAway) throws IOException {
            kill(child(ProcessHandle.current(), POSTGRES));
            postgres.close();
            whileAway.run();
            postgres = newDatabase();
        }

        @Override
        void killSearch() throws IOException {
            kill(child(ProcessHandle.current(), OPENSEARCH));
            search.close();
            search = newSearch();
        }

        @Override
        public void close() throws IOException {
            search.close();
            postgres.close();
            data.close();
        }

        /** It is not handed to {@code awaitReady}, after which it would be started again as soon as it is killed. */
        private Postgres newDatabase() throws IOException {
            Postgres started = new Postgres(data, databasePort);
            database();
            return started;
        }

        private OpenSearch newSearch() throws IOException {
            return new OpenSearch(data, Installation.current().libraries(), searchPort);
        }
    }

    /** A node's own children, which it must start again by itself. */
    static final class Embedded extends Stores {
        private final Node node;

        Embedded(Node node) {
            super(node.folder);
            this.node = node;
        }

        @Override
        Map<String, Object> settings(String name) {
            return Map.of("spring.datasource.hikari.data-source-properties.ApplicationName", name);
        }

        @Override
        void killDatabase(Runnable whileAway) {
            kill(child(node.handle(), POSTGRES));
            database();
        }

        @Override
        void killSearch() {
            kill(child(node.handle(), OPENSEARCH));
        }
    }
}
