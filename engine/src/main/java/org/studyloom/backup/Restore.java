package org.studyloom.backup;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.CommandTrail;
import org.studyloom.indexing.Reindex;
import org.studyloom.platform.Refusal;
import org.studyloom.upgrade.Schema;

/**
 * Fills an empty database from a backup. One transaction creates the tables as they were then, loads and compares them,
 * and migrates them, so a failure or a crash leaves the database empty.
 */
public final class Restore {
    private final BackupFile backup;
    private final Path folder;
    private final Clock clock;

    /** @param folder gets the keys, and must have a {@code keys} folder */
    public Restore(BackupFile backup, Path folder, Clock clock) {
        this.backup = backup;
        this.folder = folder;
        this.clock = clock;
    }

    /** @return the tables of the backup that were left out, because Studyloom did not make them */
    public Set<String> into(Connection connection) {
        Contents contents = backup.contents();
        try (OneTransaction restoring = OneTransaction.writing(connection)) {
            Tables tables = restoring.tables();
            if (!tables.schemaIsEmpty()) {
                throw Refusal.invalid(
                        "spring.datasource.url", "This database already has tables. Restore into an empty one.");
            }
            DataSource database = restoring.database();
            Schema.migrate(database, contents.header().schema());

            Map<String, Contents.Table> ours = contents.index().tables().stream()
                    .collect(Collectors.toMap(Contents.Table::name, Function.identity()));
            Set<String> foreign = new TreeSet<>(ours.keySet());
            Map<String, List<String>> created = tables.columns();
            foreign.removeAll(created.keySet());
            ours.keySet().removeAll(foreign);
            load(tables, ours);
            created.forEach((name, columns) -> {
                if (!rowsOf(tables, name, columns).equals(ours.get(name))) {
                    throw Refusal.conflict("The table " + name + " does not come out as the backup describes it.");
                }
            });
            tables.setSequences(contents.index().sequences());

            Schema.migrate(database, Schema.current());
            FolderFiles.requireKeys(folder, database);
            tables.analyse();
            // An external index may hold what happened after the backup.
            Reindex.request(database);
            CommandTrail.record(
                    database,
                    clock,
                    AuditEntry.of(
                                    "backup.restored",
                                    "Restored from the backup of "
                                            + contents.header().createdAt())
                            .detail("schema", contents.header().schema())
                            .detail("rows", contents.rows()));
            restoring.commit();
            return foreign;
        }
    }

    private void load(Tables tables, Map<String, Contents.Table> wanted) {
        Runnable putBack = tables.clearForLoading();
        backup.forEach((entry, content) -> {
            String name = entry.substring(entry.indexOf('/') + 1);
            Contents.Table table = wanted.get(name);
            if (entry.startsWith(Contents.FILES)) {
                put(name, content);
            } else if (entry.startsWith(Contents.TABLES) && table != null) {
                tables.copyIn(table, content);
            }
        });
        putBack.run();
    }

    private void put(String name, InputStream content) {
        try {
            FolderFiles.put(folder, name, content);
        } catch (IOException e) {
            throw Refusal.invalid(folder.resolve(name).toString(), "The file cannot be written.");
        }
    }

    private static Contents.Table rowsOf(Tables tables, String name, List<String> columns) {
        try {
            return tables.copyOut(name, columns, OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
