package org.studyloom.upgrade;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.flyway.FlywayMigrationStrategy;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Refusal;
import org.studyloom.workflow.EngineTables;

/** The schema's version is the number of its last migration. */
@Component
public class Schema implements FlywayMigrationStrategy {
    private static final Logger LOG = LoggerFactory.getLogger(Schema.class);

    /** The version that this release writes. */
    public static int current() {
        try {
            return Arrays.stream(
                            new PathMatchingResourcePatternResolver().getResources("classpath:db/migration/V*__*.sql"))
                    .map(file -> String.valueOf(file.getFilename()))
                    .mapToInt(name -> Integer.parseInt(name.substring(1, name.indexOf("__"))))
                    .max()
                    .orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** 0 for a database that no server has used. */
    public static int of(DataSource database) {
        JdbcClient jdbc = JdbcClient.create(database);
        boolean used = jdbc.sql("select to_regclass('flyway_schema_history') is not null")
                .query(Boolean.class)
                .single();
        return used
                ? jdbc.sql("select coalesce(max(version::numeric), 0)::int from flyway_schema_history where success")
                        .query(Integer.class)
                        .single()
                : 0;
    }

    /** @param holder what has that version, such as "This database" */
    public static void requireKnown(String holder, int version) {
        int known = current();
        if (version > known) {
            throw Refusal.conflict(holder + " was written by a newer Studyloom: its schema is version " + version
                    + ", and this release knows up to " + known + ". Use the newer release. Nothing was changed.");
        }
    }

    /** Runs the migrations up to a version without the engine. */
    public static void migrate(DataSource database, int version) {
        Flyway.configure()
                .dataSource(database)
                .javaMigrations(new EngineTables())
                .target(String.valueOf(version))
                .load()
                .migrate();
    }

    /** As a server starts. Left to itself, Flyway would let it run on tables that it does not understand. */
    @Override
    public void migrate(Flyway flyway) {
        int found = of(flyway.getConfiguration().getDataSource());
        requireKnown("This database", found);
        if (found > 0 && found < current()) {
            LOG.info("Upgrading the database from schema {} to {}", found, current());
        }
        flyway.migrate();
    }
}
