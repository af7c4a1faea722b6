package org.studyloom.backup;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** A transaction that only its owner can end. Closing it rolls back whatever has not been committed. */
final class OneTransaction implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OneTransaction.class);
    private static final Set<String> WOULD_END_IT = Set.of("commit", "setAutoCommit");

    private final Connection connection;

    private OneTransaction(Connection connection, String mode) {
        this.connection = connection;
        try (Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("set transaction " + mode);
        } catch (SQLException e) {
            throw new UncategorizedSQLException("Beginning", mode, e);
        }
    }

    /** Sees the database as it was at its first query. */
    static OneTransaction reading(Connection connection) {
        return new OneTransaction(connection, "isolation level repeatable read, read only");
    }

    static OneTransaction writing(Connection connection) {
        return new OneTransaction(connection, "isolation level read committed");
    }

    Tables tables() {
        return new Tables(connection);
    }

    /** Flyway commits after each migration. Through this it cannot, so even the tables vanish in a rollback. */
    DataSource database() {
        InvocationHandler within = (proxy, method, arguments) -> {
            try {
                return WOULD_END_IT.contains(method.getName()) ? null : method.invoke(connection, arguments);
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        };
        Class<?>[] type = {Connection.class};
        return new SingleConnectionDataSource(
                (Connection) Proxy.newProxyInstance(getClass().getClassLoader(), type, within), true);
    }

    void commit() {
        try {
            connection.commit();
        } catch (SQLException e) {
            throw new UncategorizedSQLException("Committing", "commit", e);
        }
    }

    @Override
    public void close() {
        try {
            connection.rollback();
            connection.setAutoCommit(true);
        } catch (SQLException e) {
            LOG.debug("The connection has gone, and its transaction with it", e);
        }
    }
}
