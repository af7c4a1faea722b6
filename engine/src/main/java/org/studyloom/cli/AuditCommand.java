package org.studyloom.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.studyloom.audit.ExportFile;
import org.studyloom.audit.Signer;
import org.studyloom.audit.TrailExport;
import org.studyloom.audit.Verdict;
import org.studyloom.embedded.DataFolder;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code studyloom audit}. */
@Command(
        name = "audit",
        description = "Export the audit trail, and verify an export.",
        mixinStandardHelpOptions = true,
        subcommands = {AuditCommand.Export.class, AuditCommand.Verify.class, AuditCommand.Key.class})
final class AuditCommand {

    @Command(
            name = "export",
            description = "Write the whole trail as JSON Lines, and verify it. The server may be running or stopped.",
            mixinStandardHelpOptions = true)
    static final class Export implements Callable<Integer> {
        @Mixin
        private DataOption data;

        @Option(names = "--out", paramLabel = "FILE", required = true, description = "The file to write or replace.")
        private Path file;

        @Mixin
        private CommandOutput output;

        @Override
        public Integer call() {
            return output.run(() -> {
                DataFolder.purposeOf(data.path());
                if (Files.exists(file) && !Files.isRegularFile(file)) {
                    throw Refusal.invalid(file.toString(), "Give the name of an ordinary file with --out.");
                }
                try {
                    write();
                } catch (IOException | UncheckedIOException failure) {
                    throw Refusal.invalid(
                            file.toString(), "The file cannot be written. Check that its folder exists and has room.");
                }
                return report(output, "Wrote " + file + ". ", ExportFile.verify(file, Signer.of(data.path())));
            });
        }

        /** The file appears whole or not at all. */
        private void write() throws IOException {
            Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), "audit", ".tmp");
            try {
                FolderDatabase.use(data.path(), database -> {
                    try (Writer out = Files.newBufferedWriter(draft)) {
                        TrailExport.writeAll(data.path(), database, Clock.systemUTC(), out);
                        return draft;
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
    }

    @Command(
            name = "verify",
            description = "Verify an export, and name its first bad entry. It needs no server.",
            mixinStandardHelpOptions = true)
    static final class Verify implements Callable<Integer> {
        @Parameters(paramLabel = "FILE", description = "From `audit export`, or downloaded in the staff app.")
        private Path file;

        @Option(
                names = "--key",
                paramLabel = "FILE",
                description = "The server's public key, from `audit key`. Without it the signer is unverified.")
        private @Nullable Path key;

        @Mixin
        private CommandOutput output;

        @Override
        public Integer call() {
            return output.run(() -> report(output, "", ExportFile.verify(file, key == null ? null : Signer.read(key))));
        }
    }

    @Command(
            name = "key",
            description = "Print the public key that the trail is signed with, as PEM.",
            mixinStandardHelpOptions = true)
    static final class Key implements Callable<Integer> {
        @Mixin
        private DataOption data;

        @Mixin
        private CommandOutput output;

        private record Printed(String pem, String fingerprint) {}

        @Override
        public Integer call() {
            return output.run(() -> {
                DataFolder.purposeOf(data.path());
                Signer signer = Signer.of(data.path());
                output.print(new Printed(signer.pem(), signer.fingerprint()), out -> out.print(signer.pem()));
                return 0;
            });
        }
    }

    private static int report(CommandOutput output, String preface, Verdict verdict) {
        output.print(verdict, out -> {
            if (verdict.valid()) {
                out.println(preface + "The trail is intact: " + verdict.entries() + " entries under "
                        + verdict.checkpoints() + " signed checkpoints.");
                out.println("Covers: " + printable(verdict.covers())
                        + (verdict.withheld() == 0 ? "" : " (" + verdict.withheld() + " other entries are withheld)"));
                out.println("Exported: " + printable(verdict.exportedAt()));
            } else {
                out.println(preface + "The trail does NOT verify."
                        + (verdict.firstBadEntry() == null
                                ? ""
                                : " First bad entry: " + verdict.firstBadEntry() + "."));
            }
            if (verdict.signerVerified()) {
                out.println("Signer verified: " + verdict.fingerprint());
            }
            verdict.errors().forEach(error -> out.println("error: line " + error.row() + ": " + error.message()));
            verdict.warnings().forEach(warning -> out.println("warning: " + warning.message()));
        });
        return verdict.valid() ? 0 : 1;
    }

    /** Text from a file of unknown origin must not steer the terminal. */
    private static String printable(@Nullable String text) {
        return String.valueOf(text).replaceAll("\\p{Cc}", " ");
    }
}
