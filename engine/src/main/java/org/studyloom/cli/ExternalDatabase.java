package org.studyloom.cli;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.Properties;
import org.studyloom.platform.Refusal;

/** The PostgreSQL that the settings name. */
final class ExternalDatabase {
    private static final int OLDEST_VERSION = 15;
    private static final String WAIT_SECONDS = "15";

    private final String url;
    private final Properties login = new Properties();

    private ExternalDatabase(String url, Configuration settings) {
        this.url = url;
        settings.get(Configuration.DATABASE_USER).ifPresent(user -> login.setProperty("user", user));
        settings.get(Configuration.DATABASE_PASSWORD).ifPresent(password -> login.setProperty("password", password));
        login.setProperty("loginTimeout", WAIT_SECONDS);
    }

    static Optional<ExternalDatabase> of(Configuration settings) {
        return settings.get(Configuration.DATABASE_URL).map(url -> new ExternalDatabase(url, settings));
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection(url, login);
    }

    /** Refuses one that does not answer, or that would fail later and less clearly. */
    void check() {
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet facts = statement.executeQuery("""
                        select current_setting('server_encoding') = 'UTF8' as unicode, pg_is_in_recovery() as standby,
                            has_schema_privilege(current_schema(), 'create') as may_create
                        """)) {
            facts.next();
            require(
                    connection.getMetaData().getDatabaseMajorVersion() >= OLDEST_VERSION,
                    "Studyloom needs PostgreSQL " + OLDEST_VERSION + " or later.");
            require(facts.getBoolean("unicode"), "Create the database with the encoding UTF8.");
            require(
                    !facts.getBoolean("standby"),
                    "This database is a standby, and cannot be written. Name the primary.");
            require(facts.getBoolean("may_create"), "The user may not create tables. Make it the database's owner.");
        } catch (SQLException e) {
            // The address may hold a password.
            String cause = String.valueOf(e.getMessage()).replace(url, "of the database");
            throw Refusal.invalid(Configuration.DATABASE_URL, "The database cannot be opened. " + cause);
        }
    }

    private static void require(boolean condition, String advice) {
        if (!condition) {
            throw Refusal.invalid(Configuration.DATABASE_URL, advice);
        }
    }
}
