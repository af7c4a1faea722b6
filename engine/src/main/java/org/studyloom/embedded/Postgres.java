package org.studyloom.embedded;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.studyloom.platform.Secrets;

/**
 * PostgreSQL as a child process: on loopback, behind a generated password, with every commit flushed to disk unless the
 * folder is a rehearsal's.
 */
public final class Postgres implements AutoCloseable {
    public static final String USER = "studyloom";

    private static final String VERSION = "17.5.0";
    private static final String PASSWORD_FILE = "database.key";

    /** Asks for a fast shutdown, which does not wait for clients. */
    private static final String STOP_SIGNAL = "INT";

    private static final List<String> SETTINGS = List.of(
            "listen_addresses=" + Ports.LOOPBACK,
            "unix_socket_directories=",
            "timezone=UTC",
            "log_timezone=UTC",
            // The details of a failed statement would put participants' data in the log.
            "log_error_verbosity=terse",
            "log_checkpoints=off",
            "shared_buffers=256MB",
            "random_page_cost=1.1",
            // A burst fills a queue's table in seconds, and until it is analysed its plans are those for an empty one.
            "autovacuum_naptime=10s");

    private static final List<String> DURABLE = List.of("fsync=on", "synchronous_commit=on", "full_page_writes=on");

    /** Its tables start empty and churn within seconds, long before any statistics could tell the planner so. */
    private static final List<String> THROW_AWAY =
            List.of("fsync=off", "synchronous_commit=off", "full_page_writes=off", "enable_seqscan=off", "jit=off");

    private final boolean durable;
    private final int port;
    private final String password;
    private final ChildProcess process;

    /** Creates the database on first use, and returns without waiting for it to answer. */
    public Postgres(DataFolder folder) throws IOException {
        this(folder, Ports.free());
    }

    public Postgres(DataFolder folder, int port) throws IOException {
        this.port = port;
        durable = folder.purpose() != DataFolder.Purpose.REHEARSAL;
        Path home = folder.subfolder("postgres");
        Path data = home.resolve("data");
        Path log = folder.subfolder("logs").resolve("postgres.log");
        refuseIfLost(data, folder.subfolder("keys"));
        ChildProcess.stopOrphans("-D " + data, STOP_SIGNAL);
        Path bin = Archives.once(home.resolve("program-" + VERSION), Postgres::unpack)
                .resolve("bin");
        password = password(folder.subfolder("keys").resolve(PASSWORD_FILE), data);
        Confinement confinement = Confinement.of(bin.resolve("postgres"), home);
        Archives.once(data, draft -> create(confinement, bin, draft, log));
        // No server is running here, but after a crash its number may have gone to another process.
        Files.deleteIfExists(data.resolve("postmaster.pid"));

        List<String> command = new ArrayList<>(List.of(bin + "/postgres", "-D", data.toString(), "-p", "" + port));
        Stream.concat(SETTINGS.stream(), (durable ? DURABLE : THROW_AWAY).stream())
                .forEach(setting -> command.addAll(List.of("-c", setting)));
        process = new ChildProcess("PostgreSQL", confinement.wrap(command), home, log, STOP_SIGNAL);
    }

    public static boolean existsIn(Path dataFolder) {
        return Files.isDirectory(dataFolder.resolve("postgres/data"));
    }

    /** To the database that the folder's holder runs. Empty while that does not answer. */
    public static Optional<Connection> connectToRunning(Path dataFolder) throws IOException {
        String secret = Files.readString(dataFolder.resolve("keys").resolve(PASSWORD_FILE))
                .strip();
        try {
            // PostgreSQL writes its port in the fourth line.
            List<String> lines = Files.readAllLines(dataFolder.resolve("postgres/data/postmaster.pid"));
            return lines.size() < 4
                    ? Optional.empty()
                    : Optional.of(DriverManager.getConnection(url(lines.get(3).strip()), USER, secret));
        } catch (NoSuchFileException | SQLException notYet) {
            return Optional.empty();
        }
    }

    public void awaitReady() {
        process.awaitReady(this::answers);
    }

    public String url() {
        return url(String.valueOf(port));
    }

    private static String url(String port) {
        return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres";
    }

    public String password() {
        return password;
    }

    @Override
    public void close() {
        process.close();
    }

    /** The engine makes its keys only once it has a database, so an empty one here would hide a loss. */
    private static void refuseIfLost(Path data, Path keys) throws IOException {
        try (Stream<Path> files = Files.list(keys)) {
            if (!Files.exists(data)
                    && files.anyMatch(file -> file.toString().endsWith(".key") && !file.endsWith(PASSWORD_FILE))) {
                throw CannotStart.because("This data folder has been used, but its database " + data
                        + " is missing. Restore it, or set spring.datasource.url if the database is external.");
            }
        }
    }

    private static void unpack(Path folder) throws IOException {
        String system = System.getProperty("os.name").startsWith("Mac") ? "Darwin" : "Linux";
        String machine = System.getProperty("os.arch");
        try (InputStream archive = DefaultPostgresBinaryResolver.INSTANCE.getPgBinary(system, machine)) {
            Archives.untar(archive, folder);
        } catch (IllegalStateException unsupported) {
            throw CannotStart.because("There is no embedded PostgreSQL for " + system + " on " + machine
                    + ". Set spring.datasource.url to use an external one.");
        }
    }

    private static String password(Path file, Path data) throws IOException {
        if (!Files.exists(file)) {
            if (Files.exists(data)) {
                throw CannotStart.because("The database's password file " + file + " is missing. Restore it.");
            }
            DataFolder.write(file, Secrets.token());
        }
        return Files.readString(file).strip();
    }

    private void create(Confinement confinement, Path bin, Path data, Path log) throws IOException {
        Path passwordFile = data.resolveSibling("first-password");
        DataFolder.write(passwordFile, password);
        Confinement.handOver(passwordFile);
        Confinement.handOver(data);
        List<String> command = List.of(
                bin + "/initdb",
                "--pgdata=" + data,
                "--username=" + USER,
                "--pwfile=" + passwordFile,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                durable ? "--data-checksums" : "--no-sync");
        try (var initdb = new ChildProcess("Creating the database", confinement.wrap(command), bin, log, STOP_SIGNAL)) {
            initdb.awaitSuccess();
        } finally {
            Files.delete(passwordFile);
        }
    }

    private boolean answers() {
        try (Connection connection = DriverManager.getConnection(url(), USER, password)) {
            return connection.isValid(0);
        } catch (SQLException e) {
            if ("28P01".equals(e.getSQLState())) {
                throw CannotStart.because("The database refuses the password in keys/database.key. Restore that file.");
            }
            return false;
        }
    }
}
