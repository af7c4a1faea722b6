package org.studyloom.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.flyway.FlywayMigrationStrategy;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;
import org.studyloom.CommandRun;
import org.studyloom.SignedStudyTest;
import org.studyloom.audit.ExportFile;
import org.studyloom.audit.Signer;
import org.studyloom.audit.TrailExport;
import org.studyloom.backup.BackupFile;
import org.studyloom.backup.Restore;
import org.studyloom.backup.RestoreTarget;
import org.studyloom.embedded.DataFolder.Purpose;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Settings;
import org.studyloom.upgrade.Schema;

/** The commands on external databases. The launcher's tests run them on embedded ones, and start the result. */
class BackupAndRestoreTest extends SignedStudyTest {
    private static final Path EARLIER_RELEASE = Path.of("../ops/e2e/upgrade/schema-81.backup");

    @TempDir
    private Path work;

    @Autowired
    private Settings settings;

    @Autowired
    private Flyway flyway;

    @Autowired
    private FlywayMigrationStrategy atStart;

    @Value("${spring.datasource.url}")
    private String url;

    private Path source;
    private Path target;
    private Path file;
    private Path passphrase;
    private DataSource targetDatabase;
    private JdbcClient restored;
    private JdbcClient superuser;

    @BeforeEach
    void furnish() throws IOException {
        source = work.resolve("source");
        FileSystemUtils.copyRecursively(settings.dataDir().resolve("keys"), source.resolve("keys"));
        Files.writeString(source.resolve("purpose"), "serve\n");
        Files.writeString(source.resolve("audit-head.json"), "{\"seq\": 999999999, \"hash\": \"later\"}");
        Files.writeString(source.resolve("studyloom.yml"), "spring.datasource.url: " + url + "\n");
        passphrase = Files.writeString(work.resolve("passphrase"), "zwölf Boxkämpfer\n");
        file = work.resolve("nightly.backup");

        // Its owner is no superuser, and it has settings of its own for how values are written.
        String name = "restored_" + UUID.randomUUID().toString().substring(0, 8);
        jdbc.sql("create role " + name + " login").update();
        jdbc.sql("create database " + name + " owner " + name).update();
        jdbc.sql("alter database " + name + " set bytea_output = 'escape'").update();
        String targetUrl = url.replaceFirst("/postgres\\?.*", "/" + name + "?user=" + name);
        targetDatabase = new DriverManagerDataSource(targetUrl);
        restored = JdbcClient.create(targetDatabase);
        superuser = JdbcClient.create(new DriverManagerDataSource(url.replace("/postgres?", "/" + name + "?")));
        target = Files.createDirectory(work.resolve("target"));
        Files.writeString(target.resolve("studyloom.yml"), "spring.datasource.url: " + targetUrl + "\n");
    }

    @Test
    void aRestoredDatabaseHasTheSameRowsKeysAndGuardsAndItsSequencesGoOn() throws Exception {
        Files.writeString(source.resolve("keys/fields-77.key"), "rotated out");
        jdbc.sql("create table left_by_someone as select 1").update();
        JsonNode written;
        try {
            written = succeed(backUp());
        } finally {
            jdbc.sql("drop table left_by_someone").update();
        }
        assertThat(written.get("sha256").asText()).isEqualTo(Hashes.sha256(Files.readAllBytes(file)));
        assertThat(lastEntry(jdbc))
                .contains("backup.finished", written.get("sha256").asText());
        assertThat(Files.readString(file, ISO_8859_1)).doesNotContain("tables/", "backup.json");
        assertThat(names(work)).containsExactly("nightly.backup", "passphrase", "source", "target");
        refuse(backUp(), "a backup replaces none");

        // As Notepad might save it, with the accents as separate marks, over what a killed restore left.
        Files.writeString(passphrase, "\uFEFFzwo\u0308lf Boxka\u0308mpfer \r\n", UTF_16LE);
        Files.writeString(target.resolve("restore-unfinished"), "");
        Files.writeString(Files.createDirectory(target.resolve("keys")).resolve("stray.key"), "");
        assertThatThrownBy(() -> RestoreTarget.requireFinished(target)).hasMessageContaining("cut short");
        JsonNode report = succeed(restore(file));

        assertThat(report.get("tables")).isEqualTo(written.get("tables"));
        assertThat(report.at("/warnings/0/path").asText()).isEqualTo("left_by_someone");
        for (String table : List.of("participant", "session_event", "survey_response", "data_key", "act_ru_job")) {
            String rows = "select md5(string_agg(t::text, '' order by t::text)) from " + table + " t";
            String alike = "with same as materialized (select set_config('bytea_output', 'hex', true) as hex,"
                    + " set_config('timezone', 'UTC', true) as utc) " + rows + ", same";
            assertThat(text(restored, alike)).as(table).isNotNull().isEqualTo(text(jdbc, alike));
        }
        for (String alike : List.of(
                "select count(*) from search_change",
                "select count(*) from pg_constraint where contype = 'f'",
                "select count(*) from pg_trigger where tgenabled = 'O' and not tgisinternal",
                "select last_value from publication_order")) {
            assertThat(text(restored, alike)).as(alike).isEqualTo(text(jdbc, alike));
        }
        assertThatThrownBy(() -> restored.sql("delete from audit_entry").update())
                .hasMessageContaining("append-only");
        assertThat(lastEntry(restored)).contains("backup.restored");
        assertThat(text(restored, "select status from search_rebuild order by id desc limit 1"))
                .isEqualTo("requested");
        assertThat(names(target))
                .containsExactly("keys", "lock", "purpose", "studyloom.yml", "studyloom.yml.from-backup");
        assertThat(names(target.resolve("keys"))).isEqualTo(names(source.resolve("keys")));
        assertThat(target.resolve("keys/audit.key")).hasSameBinaryContentAs(source.resolve("keys/audit.key"));
        assertThat(Files.getPosixFilePermissions(target.resolve("keys/audit.key")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));

        refuse(restore(file), "not empty: it holds keys");
        Path second = Files.createDirectory(work.resolve("second"));
        Files.copy(target.resolve("studyloom.yml"), second.resolve("studyloom.yml"));
        target = second;
        refuse(restore(file), "already has tables");
        assertThat(names(second)).containsExactly("studyloom.yml");
    }

    @Test
    void anEarlierReleasesBackupIsMigratedWholeOrNotAtAllAndItsChainGoesOn() throws Exception {
        byte[] whole = Files.readAllBytes(EARLIER_RELEASE);
        refuse(restore(EARLIER_RELEASE), "passphrase is wrong");
        Files.writeString(passphrase, "synthetic data only");
        refuse(restore(Files.write(file, Arrays.copyOf(whole, whole.length - 1))), "cut short or altered");
        refuse(restore(passphrase), "not a Studyloom backup");

        assertThat(names(target)).containsExactly("studyloom.yml");

        // A later migration trips over this, when all the rows and keys are in.
        BackupFile earlier = BackupFile.open(EARLIER_RELEASE, "synthetic data only");
        superuser.sql("""
                create schema trap;
                create function trap.spring() returns event_trigger language plpgsql as $$ begin
                    if current_query() like '%audit_entry_backup%' then raise exception 'the disk is full'; end if;
                end $$;
                create event trigger trap on ddl_command_start execute function trap.spring()
                """).update();
        assertThatThrownBy(() -> restoreExternally(earlier)).hasMessageContaining("the disk is full");
        assertThat(text(restored, "select count(*) from pg_tables where schemaname = 'public'"))
                .isEqualTo("0");
        assertThat(names(target)).containsExactly("studyloom.yml");

        superuser.sql("drop schema trap cascade").update();
        restoreExternally(earlier);
        assertThat(Schema.of(targetDatabase)).isEqualTo(Schema.current());
        Path trailFile = work.resolve("trail.jsonl");
        try (Writer out = Files.newBufferedWriter(trailFile)) {
            TrailExport.writeAll(target, targetDatabase, clock, out);
        }
        assertThat(ExportFile.verify(trailFile, Signer.of(target)).errors()).isEmpty();
        assertThat(Files.readString(trailFile)).contains("participant.enrolled", "backup.started", "backup.restored");
    }

    @Test
    void whatANewerReleaseWroteIsNeitherServedNorRestored() throws Exception {
        jdbc.sql("""
                insert into flyway_schema_history (installed_rank, version, description, type, script, installed_by,
                    execution_time, success) values (9999, '9999', 'later', 'SQL', 'V9999__later.sql', 'test', 0, true)
                """).update();
        try {
            assertThatThrownBy(() -> atStart.migrate(flyway))
                    .hasMessageContaining("This database was written by a newer Studyloom: its schema is version 9999");
            succeed(backUp());
        } finally {
            jdbc.sql("delete from flyway_schema_history where installed_rank = 9999")
                    .update();
        }

        refuse(restore(file), "This backup was written by a newer Studyloom");
        assertThat(names(target)).containsExactly("studyloom.yml");
    }

    @Test
    void noBackupIsWrittenWithAShortPassphraseOrWithoutAKeyThatTheDataNeeds() throws Exception {
        Files.delete(source.resolve("keys/audit.key"));
        refuse(backUp(), "this file is missing");
        Files.writeString(passphrase, "too short\n");
        refuse(backUp(), "at least 12 characters");

        assertThat(names(work)).containsExactly("passphrase", "source", "target");
    }

    /** The command would give a demo's backup an embedded database. */
    private void restoreExternally(BackupFile backup) throws IOException {
        RestoreTarget.fill(
                target,
                Purpose.SERVE,
                folder -> FolderDatabase.create(
                        folder,
                        database -> new Restore(backup, target, clock).into(DataSourceUtils.getConnection(database))));
    }

    private CommandRun backUp() {
        return CommandRun.of(
                new BackupCommand(), "--data", source, "--out", file, "--passphrase-file", passphrase, "--json");
    }

    private CommandRun restore(Path backup) {
        return CommandRun.of(new RestoreCommand(), backup, "--data", target, "--passphrase-file", passphrase, "--json");
    }

    private static JsonNode succeed(CommandRun run) {
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        return run.json();
    }

    private static void refuse(CommandRun run, String words) {
        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(1);
        assertThat(run.json().at("/errors/0/message").asText()).contains(words);
    }

    private static String lastEntry(JdbcClient database) {
        return text(database, "select body from audit_entry order by id desc limit 1");
    }

    private static String text(JdbcClient database, String query) {
        return database.sql(query).query(String.class).single();
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(one -> one.getFileName().toString()).sorted().toList();
        }
    }
}
