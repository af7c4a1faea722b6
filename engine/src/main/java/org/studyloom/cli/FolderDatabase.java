package org.studyloom.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import javax.sql.DataSource;
import org.flywaydb.core.api.FlywayException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.studyloom.embedded.DataFolder;
import org.studyloom.embedded.DataFolder.Purpose;
import org.studyloom.embedded.Postgres;
import org.studyloom.platform.Refusal;

/** Reaches a data folder's database for a command: the external one, a running server's, or one started for the while. */
final class FolderDatabase {
    private static final int ATTEMPTS = 120;
    private static final Duration PAUSE = Duration.ofMillis(250);

    private FolderDatabase() {}

    private interface Way<T> {
        T take() throws IOException, SQLException;
    }

    /** The work gets one connection, so it must stay on its thread. */
    static <T> T use(Path folder, Function<DataSource, T> work) {
        Purpose purpose = DataFolder.purposeOf(folder);
        return reach(folder, purpose, work, () -> embedded(folder, purpose, work));
    }

    /** As {@link #use}, for a folder that the caller holds. An embedded database is created if there is none. */
    static <T> T create(DataFolder held, Function<DataSource, T> work) {
        return reach(held.path(), DataFolder.purposeOf(held.path()), work, () -> started(held, work));
    }

    private static <T> T reach(Path folder, Purpose purpose, Function<DataSource, T> work, Way<T> embedded) {
        Optional<ExternalDatabase> external = ExternalDatabase.of(Configuration.of(purpose, folder));
        try {
            return external.isPresent() ? over(external.get().connect(), work) : embedded.take();
        } catch (IOException | SQLException | DataAccessException | FlywayException failure) {
            String cause = String.valueOf(
                    NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
            throw Refusal.invalid(
                    folder.toString(),
                    "The database failed: " + cause.lines().findFirst().orElse(""));
        }
    }

    /** A server that holds the folder may be starting or stopping, so both ways are tried for a while. */
    private static <T> T embedded(Path folder, Purpose purpose, Function<DataSource, T> work)
            throws IOException, SQLException {
        if (!Postgres.existsIn(folder)) {
            throw Refusal.invalid(
                    folder.toString(),
                    "This data folder has no database. Set spring.datasource.url if it is an external one.");
        }
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Optional<DataFolder> free = DataFolder.openIfFree(folder, purpose);
            if (free.isPresent()) {
                try (DataFolder held = free.get()) {
                    refuseRootInAnothers(folder);
                    return started(held, work);
                }
            }
            Optional<Connection> running = Postgres.connectToRunning(folder);
            if (running.isPresent()) {
                return over(running.get(), work);
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        throw Refusal.invalid(folder.toString(), "A server is using this folder, but its database does not answer.");
    }

    /** Root would hand the database's files to nobody, and the server's user could then not start it. */
    private static void refuseRootInAnothers(Path folder) throws IOException {
        String owner = Files.getOwner(folder.resolve("purpose")).getName();
        if ("root".equals(System.getProperty("user.name")) && !owner.equals("root")) {
            throw Refusal.invalid(folder.toString(), "Run the command as " + owner + ", whose data folder this is.");
        }
    }

    private static <T> T started(DataFolder held, Function<DataSource, T> work) throws IOException, SQLException {
        try (Postgres postgres = new Postgres(held)) {
            postgres.awaitReady();
            return over(DriverManager.getConnection(postgres.url(), Postgres.USER, postgres.password()), work);
        }
    }

    private static <T> T over(Connection connection, Function<DataSource, T> work) throws SQLException {
        try (connection) {
            return work.apply(new SingleConnectionDataSource(connection, true));
        }
    }
}
