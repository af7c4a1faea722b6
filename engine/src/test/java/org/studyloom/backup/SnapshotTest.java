package org.studyloom.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.RunningStudyTest;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Settings;

class SnapshotTest extends RunningStudyTest {
    @Autowired
    private DataSource database;

    @Autowired
    private Settings settings;

    @Test
    void whatIsCommittedWhileABackupRunsIsNeitherHeldUpNorInAnyOfItsTables() throws Exception {
        publish(TWO_VISITS);
        Participant before = enrol("S-001");
        CompletableFuture<Participant> meanwhile = new CompletableFuture<>();
        ByteArrayOutputStream file = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                if (!meanwhile.isDone()) {
                    meanwhile.complete(enrol("S-002"));
                }
                super.write(bytes, offset, length);
            }
        };
        Files.writeString(settings.dataDir().resolve("purpose"), "serve");
        try (Connection connection = database.getConnection()) {
            new Backup(settings.dataDir(), connection, clock).snapshot(file);
        }

        StringBuilder tablesWithIt = new StringBuilder();
        ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file.toByteArray()));
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            String rows = new String(zip.readAllBytes(), UTF_8);
            assertThat(rows.contains(meanwhile.join().id().toString()))
                    .as(entry.getName())
                    .isFalse();
            tablesWithIt.append(rows.contains(before.id().toString()) ? entry.getName() + " " : "");
        }
        assertThat(tablesWithIt).contains("/participant ", "/visit_window ", "/audit_entry ", "/act_ru_execution ");
    }

    @Test
    void aLaterFormatIsRefusedByName(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("later.backup");
        try (OutputStream out = Files.newOutputStream(file)) {
            new Envelope("a passphrase", 5).seal(out, plain -> {
                ZipOutputStream zip = new ZipOutputStream(plain);
                zip.putNextEntry(new ZipEntry("backup.json"));
                zip.write(json("{'format': 'studyloom-backup', 'version': 2, 'unheard_of': true}"));
                zip.finish();
            });
        }

        assertThatThrownBy(() -> BackupFile.open(file, "a passphrase"))
                .hasMessageContaining("newer Studyloom: its format is version 2");
    }
}
