package org.studyloom.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.studyloom.backup.BackupFile;
import org.studyloom.backup.Contents;
import org.studyloom.backup.Restore;
import org.studyloom.backup.RestoreTarget;
import org.studyloom.embedded.DataFolder.Purpose;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;
import org.studyloom.upgrade.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = {
            "Fills an empty data folder from a backup, and compares every table with it.",
            "The database is embedded, unless studyloom.yml in that folder or the environment names an empty external"
                    + " one. A backup by an earlier release is migrated. See docs/backup.md."
        })
final class RestoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "From `backup`.")
    private Path file;

    @Mixin
    private DataOption data;

    @Option(names = "--check", description = "Only read the file through and check it. Nothing is written.")
    private boolean checkOnly;

    @Mixin
    private Passphrase passphrase;

    @Mixin
    private CommandOutput output;

    /** @param schema the backup's own, before any migration */
    private record Report(
            String status, Instant createdAt, int schema, List<Contents.Table> tables, List<Finding> warnings) {}

    @Override
    public Integer call() {
        return output.run(() -> {
            try {
                if (!checkOnly) {
                    RestoreTarget.requireEmpty(data.path());
                }
                BackupFile backup = BackupFile.open(file, passphrase.existing());
                Schema.requireKnown("This backup", backup.contents().header().schema());
                report(backup.contents(), checkOnly ? Set.of() : restore(backup));
                return 0;
            } catch (IOException e) {
                throw Refusal.invalid(data.path().toString(), "The data folder cannot be written.");
            }
        });
    }

    private Set<String> restore(BackupFile backup) throws IOException {
        Purpose purpose = Words.parse(Purpose.class, backup.contents().header().purpose());
        return RestoreTarget.fill(
                data.path(),
                purpose,
                folder -> FolderDatabase.create(
                        folder,
                        database -> new Restore(backup, folder.path(), Clock.systemUTC())
                                .into(DataSourceUtils.getConnection(database))));
    }

    private void report(Contents contents, Set<String> leftOut) {
        List<Finding> warnings = leftOut.stream()
                .map(table -> Finding.atPath(table, "This table is not Studyloom's, and was not restored."))
                .toList();
        Contents.Header header = contents.header();
        output.print(
                new Report(
                        checkOnly ? "checked" : "restored",
                        header.createdAt(),
                        header.schema(),
                        contents.index().tables(),
                        warnings),
                out -> {
                    warnings.forEach(warning -> out.println("warning: " + warning.describe()));
                    describe(contents, out);
                });
    }

    private void describe(Contents contents, PrintWriter out) {
        Contents.Header header = contents.header();
        out.printf(
                Locale.ROOT, "The backup of %s is whole, and holds %,d rows.%n", header.createdAt(), contents.rows());
        if (checkOnly) {
            return;
        }
        out.println("It has been restored, and every table has the hash that it had then.");
        if (header.schema() < Schema.current()) {
            out.println(
                    "The schema was then migrated from version " + header.schema() + " to " + Schema.current() + ".");
        }
        out.println(
                "Make sure that the old server has stopped for good. Then start this one, which rebuilds the search");
        out.println("indexes: studyloom " + header.purpose() + " --data " + data.path());
    }
}
