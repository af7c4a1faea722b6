package org.studyloom.platform;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;

/** The connection pool. It waits its full time for a connection that is busy, but not for a database that is away. */
final class DatabasePool extends HikariDataSource {
    private static final long LOOK_EVERY_MS = 500;
    private static final long GLANCE_MS = 50;
    private static final long BETWEEN_RENEWALS = Duration.ofSeconds(10).toNanos();
    private static final String READ_ONLY = "25006";

    private volatile boolean away;
    private volatile long renewed = System.nanoTime() - BETWEEN_RENEWALS;

    DatabasePool() {
        setExceptionOverride(new SQLExceptionOverride() {
            @java.lang.Override
            public Override adjudicate(SQLException failure) {
                if (READ_ONLY.equals(failure.getSQLState())) {
                    renewConnections();
                }
                return Override.CONTINUE_EVICT;
            }
        });
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (isClosed() || !(getHikariPoolMXBean() instanceof HikariPool pool)) {
            return super.getConnection();
        }
        long deadline =
                System.nanoTime() + Duration.ofMillis(getConnectionTimeout()).toNanos();
        while (true) {
            try {
                Connection connection = pool.getConnection(away ? GLANCE_MS : LOOK_EVERY_MS);
                away = false;
                return connection;
            } catch (SQLTransientConnectionException none) {
                // It has a cause only while the pool's last try at connecting has failed.
                away = none.getCause() != null;
                if (none.getCause() != null || System.nanoTime() - deadline > 0) {
                    throw none;
                }
            }
        }
    }

    /** After a failover, the old connections lead to what is now a standby, and would do so for good. */
    private void renewConnections() {
        if (System.nanoTime() - renewed >= BETWEEN_RENEWALS && getHikariPoolMXBean() != null) {
            renewed = System.nanoTime();
            getHikariPoolMXBean().softEvictConnections();
        }
    }
}
