package org.studyloom.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import javax.sql.DataSource;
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

    /** The work gets one connection, so it must stay on its thread. */
    static <T> T use(Path folder, Function<DataSource, T> work) {
        Purpose purpose = DataFolder.purposeOf(folder);
        Configuration settings = purpose == Purpose.DEMO ? Configuration.forDemo() : Configuration.forServing(folder);
        Optional<String> external = settings.get(Configuration.DATABASE_URL);
        try {
            if (external.isPresent()) {
                return over(
                        DriverManager.getConnection(
                                external.get(),
                                settings.get(Configuration.DATABASE_USER).orElse(null),
                                settings.get(Configuration.DATABASE_PASSWORD).orElse(null)),
                        work);
            }
            return embedded(folder, purpose, work);
        } catch (IOException | SQLException | DataAccessException failure) {
            String cause = String.valueOf(
                    NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
            throw Refusal.invalid(
                    folder.toString(),
                    "The database cannot be read: " + cause.lines().findFirst().orElse(""));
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
                try (DataFolder held = free.get();
                        Postgres postgres = new Postgres(held)) {
                    postgres.awaitReady();
                    return over(DriverManager.getConnection(postgres.url(), Postgres.USER, postgres.password()), work);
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

    private static <T> T over(Connection connection, Function<DataSource, T> work) throws SQLException {
        try (connection) {
            return work.apply(new SingleConnectionDataSource(connection, true));
        }
    }
}
