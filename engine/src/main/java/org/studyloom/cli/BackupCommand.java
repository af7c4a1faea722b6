package org.studyloom.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.studyloom.backup.Backup;
import org.studyloom.backup.Contents;
import org.studyloom.embedded.DataFolder;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "backup",
        description = {
            "Writes the database and the keys to one encrypted file, and checks it.",
            "The server may be running or stopped. Without the passphrase the file is lost. See docs/backup.md."
        })
final class BackupCommand implements Callable<Integer> {
    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern(
                    "'studyloom-'yyyyMMdd'T'HHmmss'Z.backup'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    @Mixin
    private DataOption data;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            required = true,
            description = "A new file, or a folder in which one is named after the time.")
    private Path out;

    @Mixin
    private Passphrase passphrase;

    @Mixin
    private CommandOutput output;

    private record Report(
            String file, long bytes, String sha256, Instant createdAt, int schema, List<Contents.Table> tables) {}

    @Override
    public Integer call() {
        return output.run(() -> {
            DataFolder.purposeOf(data.path());
            Clock clock = Clock.systemUTC();
            Path file = newFile(clock);
            String secret = passphrase.chosen();
            Backup.Written written = FolderDatabase.use(data.path(), database -> {
                try {
                    return new Backup(data.path(), DataSourceUtils.getConnection(database), clock).write(file, secret);
                } catch (IOException e) {
                    throw e instanceof FileSystemException named && named.getFile() != null
                            ? Refusal.invalid(named.getFile(), "This cannot be opened, so no backup was written.")
                            : Refusal.invalid(file.toString(), "The backup cannot be written: " + e.getMessage() + ".");
                }
            });
            Contents contents = written.contents();
            output.print(
                    new Report(
                            file.toString(),
                            written.bytes(),
                            written.sha256(),
                            contents.header().createdAt(),
                            contents.header().schema(),
                            contents.index().tables()),
                    text -> text.printf(
                            Locale.ROOT,
                            "Wrote and checked %s: %,d rows and the keys, in %,.1f MB.%n",
                            file,
                            contents.rows(),
                            written.bytes() / 1e6));
            return 0;
        });
    }

    private Path newFile(Clock clock) {
        Path file = Files.isDirectory(out) ? out.resolve(NAME.format(clock.instant())) : out;
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw Refusal.invalid(file.toString(), "This file exists, and a backup replaces none. Give a new name.");
        }
        Path folder = file.toAbsolutePath().resolveSibling(".");
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw Refusal.invalid(file.toString(), "Its folder does not exist, or cannot be written.");
        }
        return file;
    }
}
