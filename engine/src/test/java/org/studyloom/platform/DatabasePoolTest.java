package org.studyloom.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;

/** The time limit only ends a test that would wait for a day. */
@Timeout(120)
class DatabasePoolTest {
    private volatile boolean refusing;

    @Test
    void aDatabaseThatRefusesConnectionsIsNotWaitedFor() throws SQLException {
        try (DatabasePool pool = pool(2, Duration.ofDays(1));
                Connection first = pool.getConnection()) {
            assertThat(first.isValid(1)).isTrue();
            refusing = true;
            assertThatThrownBy(pool::getConnection)
                    .hasRootCauseMessage("Connection refused")
                    .matches(Outage::isBehind);
        }
    }

    @Test
    void aConnectionThatIsBusyIsWaitedForTheWholeTime() throws SQLException {
        Duration patience = Duration.ofMillis(900);
        try (DatabasePool pool = pool(1, patience);
                Connection only = pool.getConnection()) {
            assertThat(only.isValid(1)).isTrue();
            long began = System.nanoTime();
            assertThatThrownBy(pool::getConnection).hasNoCause().matches(Outage::isBehind);
            assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThanOrEqualTo(patience);
        }
    }

    private DatabasePool pool(int size, Duration patience) {
        DatabasePool pool = new DatabasePool();
        pool.setMaximumPoolSize(size);
        pool.setMinimumIdle(1);
        pool.setConnectionTimeout(patience.toMillis());
        pool.setDataSource(new AbstractDriverBasedDataSource() {
            @Override
            public void setLoginTimeout(int seconds) {}

            @Override
            protected Connection getConnectionFromDriver(Properties properties) throws SQLException {
                if (refusing) {
                    throw new SQLException("Connection refused", "08001");
                }
                return healthyConnection();
            }
        });
        return pool;
    }

    private static Connection healthyConnection() {
        InvocationHandler answers = (proxy, method, arguments) -> switch (method.getName()) {
            case "isValid", "getAutoCommit" -> true;
            case "isReadOnly", "isClosed" -> false;
            default -> method.getReturnType() == int.class ? 0 : null;
        };
        Class<?>[] type = {Connection.class};
        return (Connection) Proxy.newProxyInstance(DatabasePoolTest.class.getClassLoader(), type, answers);
    }
}
