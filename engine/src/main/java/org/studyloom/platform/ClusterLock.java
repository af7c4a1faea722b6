package org.studyloom.platform;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Lets one node at a time do a piece of work. The lock belongs to a connection, so no transaction stays open while
 * another system is called, and a node that dies lets go of it.
 */
@Component
public class ClusterLock {
    private final JdbcTemplate database;

    ClusterLock(JdbcTemplate database) {
        this.database = database;
    }

    /** Waits for any transaction that has taken this turn, on any node, and holds it until the caller's own ends. */
    public static void takeTurn(JdbcClient jdbc, String name) {
        jdbc.sql("select pg_advisory_xact_lock(hashtextextended(?, 0))")
                .param(name)
                .query()
                .singleRow();
    }

    /** Does nothing if another node is at it. */
    public void ifFree(String name, Runnable work) {
        database.execute((ConnectionCallback<Boolean>) connection -> {
            if (!ask(connection, "pg_try_advisory_lock", name)) {
                return false;
            }
            try {
                work.run();
                return true;
            } finally {
                ask(connection, "pg_advisory_unlock", name);
            }
        });
    }

    private static boolean ask(Connection connection, String function, String name) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("select " + function + "(hashtext(?))")) {
            statement.setString(1, name);
            try (ResultSet answer = statement.executeQuery()) {
                return answer.next() && answer.getBoolean(1);
            }
        }
    }
}
