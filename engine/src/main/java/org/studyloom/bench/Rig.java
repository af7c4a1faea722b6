package org.studyloom.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.util.FileSystemUtils;
import org.studyloom.embedded.DataFolder;
import org.studyloom.embedded.Installation;
import org.studyloom.embedded.OpenSearch;
import org.studyloom.embedded.Ports;
import org.studyloom.embedded.Postgres;
import org.studyloom.embedded.Services;

/**
 * PostgreSQL and OpenSearch as {@code serve} runs them, and a mail server that keeps nothing. They hold any number of
 * installations, each a database with the search indexes and keys of the same name.
 */
final class Rig {
    private final Services services;
    private final PrintWriter progress;
    private final DataFolder folder;
    private final Postgres postgres;
    private final MailSink mail;
    private final int searchPort = Ports.free();

    /** @param services stops all that the rig starts */
    Rig(Path data, Services services, PrintWriter progress) {
        this.services = services;
        this.progress = progress;
        say("Starting PostgreSQL and OpenSearch");
        folder = services.start(() -> DataFolder.open(data, DataFolder.Purpose.SERVE));
        OpenSearch search = services.start(
                () -> new OpenSearch(folder, Installation.current().libraries(), searchPort));
        postgres = services.start(() -> new Postgres(folder));
        mail = services.start(MailSink::new);
        postgres.awaitReady();
        search.awaitReady();
    }

    void say(String step) {
        progress.println(step + "...");
    }

    /**
     * Starts the server on an installation, which is made if it is new. Servers that run together share the process
     * engine's clock.
     *
     * @param name lower-case letters, digits and underscores
     * @param now where its clock starts, before any timer can fire; it ticks on from there
     * @param settings these win over the product's
     */
    Node start(String name, Instant now, Map<String, ?> settings) {
        administer(jdbc -> jdbc.sql("select count(*) from pg_database where datname = ?")
                                .param(name)
                                .query(Long.class)
                                .single()
                        > 0
                ? 0
                : jdbc.sql("create database " + name).update());
        Map<String, Object> all = new HashMap<>();
        all.put("studyloom.data-dir", filesOf(name).toString());
        all.put("server.tomcat.basedir", folder.path().resolve("tomcat-" + name).toString());
        all.put("spring.datasource.url", urlOf(name));
        all.put("spring.datasource.username", Postgres.USER);
        all.put("spring.datasource.password", postgres.password());
        all.put("studyloom.search.url", OpenSearch.url(searchPort).toString());
        all.put("studyloom.search.prefix", name);
        all.put("spring.mail.host", Ports.LOOPBACK);
        all.put("spring.mail.port", mail.port());
        all.putAll(settings);
        return services.start(() -> new Node(name, now, all));
    }

    /** Copies an installation whose server has been closed, with its indexes, so that the copy has none to rebuild. */
    void copy(String from, String to) {
        administer(jdbc -> jdbc.sql("create database " + to + " template " + from + " strategy file_copy")
                .update());
        try {
            FileSystemUtils.copyRecursively(filesOf(from), filesOf(to));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Client search = new Client(OpenSearch.url(searchPort), null);
        String blocked = "index.blocks.write";
        search.json("GET", "/" + from + "-*/_alias", null).properties().forEach(index -> {
            String path = "/" + index.getKey();
            Map<String, Object> aliases = new HashMap<>();
            index.getValue()
                    .path("aliases")
                    .fieldNames()
                    .forEachRemaining(alias -> aliases.put(to + alias.substring(from.length()), Map.of()));
            search.json("PUT", path + "/_settings", Map.of(blocked, true));
            search.json(
                    "PUT",
                    path + "/_clone/" + to + index.getKey().substring(from.length()) + "?wait_for_active_shards=1",
                    Map.of("aliases", aliases, "settings", Map.of(blocked, false)));
            search.json("PUT", path + "/_settings", Map.of(blocked, false));
        });
    }

    /** A connection of its own, with the driver's default settings. */
    Connection connect(String name) throws SQLException {
        return DriverManager.getConnection(urlOf(name), Postgres.USER, postgres.password());
    }

    /** Runs statements about PostgreSQL as a whole. */
    <T> T administer(Function<JdbcClient, T> work) {
        return use("postgres", work);
    }

    /** Runs statements in an installation's database, with or without its server. */
    <T> T use(String name, Function<JdbcClient, T> work) {
        try (Connection connection = connect(name)) {
            return work.apply(JdbcClient.create(new SingleConnectionDataSource(connection, true)));
        } catch (SQLException e) {
            throw Checks.failed("the database cannot be reached: " + e.getMessage());
        }
    }

    /** The bytes of an installation's search indexes. */
    long indexBytes(String name) {
        Client search = new Client(OpenSearch.url(searchPort), null);
        search.json("POST", "/" + name + "-*/_flush", null);
        return search.json("GET", "/" + name + "-*/_stats/store", null)
                .at("/_all/primaries/store/size_in_bytes")
                .asLong();
    }

    Path path() {
        return folder.path();
    }

    private String urlOf(String name) {
        return postgres.url().replaceFirst("/postgres(?=$|\\?)", "/" + name);
    }

    private Path filesOf(String name) {
        try {
            return Files.createDirectories(folder.subfolder("installations").resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
