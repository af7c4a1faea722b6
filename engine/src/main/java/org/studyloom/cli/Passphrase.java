package org.studyloom.cli;

import java.io.Console;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Texts;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A backup's passphrase. It is never an argument, since every user of the machine can list those. */
final class Passphrase {
    private static final String VARIABLE = "STUDYLOOM_BACKUP_PASSPHRASE";
    private static final int SHORTEST = 12;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--passphrase-file",
            paramLabel = "FILE",
            description = "A file whose one line is the passphrase. Otherwise it is taken from " + VARIABLE
                    + ", or asked for.")
    private @Nullable Path file;

    String existing() {
        return read(false);
    }

    String chosen() {
        String passphrase = read(true);
        if (passphrase.codePointCount(0, passphrase.length()) < SHORTEST) {
            throw Refusal.invalid(source(), "Choose a passphrase of at least " + SHORTEST + " characters.");
        }
        return passphrase;
    }

    /** It must come out the same years later, whichever editor or keyboard it is then given by. */
    private String read(boolean confirm) {
        String given = file != null ? Texts.decode(CommandOutput.read(file, 1)) : System.getenv(VARIABLE);
        String passphrase = Normalizer.normalize(given != null ? given : ask(confirm), Normalizer.Form.NFC)
                .strip();
        if (passphrase.lines().count() != 1) {
            throw Refusal.invalid(source(), "The passphrase must be one line of text.");
        }
        return passphrase;
    }

    private String ask(boolean confirm) {
        Console terminal = System.console();
        char[] typed = terminal == null ? null : terminal.readPassword("Passphrase: ");
        if (terminal == null || typed == null) {
            throw new ParameterException(
                    command.commandLine(), "Give the passphrase with --passphrase-file or in " + VARIABLE + ".");
        }
        if (confirm && !Arrays.equals(typed, terminal.readPassword("The same again: "))) {
            throw Refusal.invalid(source(), "The two passphrases differ.");
        }
        return new String(typed);
    }

    private String source() {
        return file != null ? file.toString() : "passphrase";
    }
}
