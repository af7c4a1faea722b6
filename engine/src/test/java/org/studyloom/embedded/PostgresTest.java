package org.studyloom.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.studyloom.embedded.DataFolder.Purpose;

class PostgresTest {
    @TempDir
    private Path data;

    @Test
    void isDurableNeedsItsPasswordAndReplacesAnOrphan() throws Exception {
        Files.writeString(
                Files.createDirectories(data.resolve("postgres/data.draft")).resolve("PG_VERSION"), "cut short");
        try (DataFolder folder = DataFolder.open(data, Purpose.SERVE);
                Postgres orphan = new Postgres(folder)) {
            JdbcClient jdbc = connect(orphan);
            jdbc.sql("create table trial as select 7 as score").update();
            assertThat(jdbc.sql("select setting from pg_settings where name in ('fsync', 'synchronous_commit')")
                            .query(String.class)
                            .list())
                    .containsExactly("on", "on");
            assertThatThrownBy(() -> DriverManager.getConnection(orphan.url(), Postgres.USER, "a guess"))
                    .hasMessageContaining("password");

            try (Postgres next = new Postgres(folder)) {
                assertThat(connect(next)
                                .sql("select score from trial")
                                .query(Integer.class)
                                .single())
                        .isEqualTo(7);
                assertThatThrownBy(
                                () -> jdbc.sql("select 1").query(Integer.class).single())
                        .hasMessageContaining("Failed to obtain JDBC Connection");
            }

            Files.delete(data.resolve("keys/database.key"));
            assertThatThrownBy(() -> new Postgres(folder)).hasMessageContaining("database.key is missing");
        }
    }

    @Test
    void aUsedFolderWhoseDatabaseIsGoneDoesNotStartEmpty() throws Exception {
        try (DataFolder folder = DataFolder.open(data, Purpose.SERVE)) {
            Files.writeString(folder.subfolder("keys").resolve("audit.key"), "from an earlier start");

            assertThatThrownBy(() -> new Postgres(folder)).hasMessageContaining("has been used");
        }
    }

    private static JdbcClient connect(Postgres postgres) {
        postgres.awaitReady();
        return JdbcClient.create(new DriverManagerDataSource(postgres.url(), Postgres.USER, postgres.password()));
    }
}
