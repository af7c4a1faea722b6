package org.studyloom.backup;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.sql.Connection;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.CommandTrail;
import org.studyloom.embedded.DataFolder;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;
import org.studyloom.upgrade.Schema;

/** Writes one snapshot of a database, with its folder's keys, while servers go on using both. */
public final class Backup {
    private static final int BUFFER = 1 << 16;

    private final Path folder;
    private final Connection connection;
    private final DataSource database;
    private final Clock clock;

    /** @param sha256 of the encrypted file, which the trail records too */
    public record Written(Contents contents, long bytes, String sha256) {}

    public Backup(Path folder, Connection connection, Clock clock) {
        this.folder = folder;
        this.connection = connection;
        this.database = new SingleConnectionDataSource(connection, true);
        this.clock = clock;
    }

    /** The file gets its name only once it has been read back whole. */
    public Written write(Path file, String passphrase) throws IOException {
        if (Schema.of(database) == 0) {
            throw Refusal.invalid(
                    folder.toString(), "No server has used this database, so there is nothing to back up.");
        }
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".studyloom-backup", ".tmp");
        draft.toFile().deleteOnExit();
        try {
            // Recorded first, so that no copy of the data can be made without a trace.
            CommandTrail.record(database, clock, AuditEntry.of("backup.started", "A backup was started"));
            MessageDigest digest = Hashes.start();
            try (OutputStream out =
                    new BufferedOutputStream(new DigestOutputStream(Files.newOutputStream(draft), digest), BUFFER)) {
                new Envelope(passphrase).seal(out, this::snapshot);
            }
            Written written = new Written(
                    BackupFile.open(draft, passphrase).contents(),
                    Files.size(draft),
                    HexFormat.of().formatHex(digest.digest()));
            FolderFiles.publish(draft, file);
            CommandTrail.record(
                    database,
                    clock,
                    AuditEntry.of("backup.finished", "A backup was written and checked")
                            .detail("file", file.getFileName().toString())
                            .detail("sha256", written.sha256())
                            .detail("rows", written.contents().rows()));
            return written;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    void snapshot(OutputStream plain) throws IOException {
        try (OneTransaction snapshot = OneTransaction.reading(connection)) {
            Tables tables = snapshot.tables();
            Map<String, List<String>> columns = tables.columns();
            tables.holdShape(columns.keySet());
            // A key is on disk before the database names it, so those found now serve the whole snapshot.
            FolderFiles.requireKeys(folder, database);

            ZipOutputStream zip = new ZipOutputStream(plain);
            zip.setLevel(Deflater.BEST_SPEED);
            add(zip, Contents.HEADER_ENTRY, header());
            for (String name : FolderFiles.in(folder)) {
                zip.putNextEntry(new ZipEntry(Contents.FILES + name));
                Files.copy(folder.resolve(name), zip);
            }
            List<Contents.Table> copied = new ArrayList<>();
            OutputStream rows = new BufferedOutputStream(zip, BUFFER);
            for (Map.Entry<String, List<String>> table : columns.entrySet()) {
                zip.putNextEntry(new ZipEntry(Contents.TABLES + table.getKey()));
                copied.add(tables.copyOut(table.getKey(), table.getValue(), rows));
                rows.flush();
            }
            add(zip, Contents.INDEX_ENTRY, new Contents.Index(copied, tables.sequences()));
            zip.finish();
        }
    }

    private Contents.Header header() {
        return new Contents.Header(
                Contents.FORMAT,
                Contents.VERSION,
                clock.instant().truncatedTo(ChronoUnit.SECONDS),
                Schema.of(database),
                Words.of(DataFolder.purposeOf(folder)));
    }

    private static void add(ZipOutputStream zip, String name, Object document) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(Json.write(document).getBytes(StandardCharsets.UTF_8));
    }
}
