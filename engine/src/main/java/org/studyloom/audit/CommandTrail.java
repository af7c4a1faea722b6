package org.studyloom.audit;

import java.time.Clock;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Records what a command does without the engine. The entry waits for the next sealer to run. */
public final class CommandTrail {
    private CommandTrail() {}

    /** Adds the name of the system's user who gave the command. */
    public static void record(DataSource database, Clock clock, AuditEntry entry) {
        Trail.append(
                JdbcClient.create(database),
                entry.detail("system_user", System.getProperty("user.name")).recordedAt(clock.instant()));
    }
}
