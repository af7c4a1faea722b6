package org.studyloom.platform;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A picocli mixin that gives a command {@code --json} and the shared way of printing results and refusals. */
public final class CommandOutput {
    @Option(names = "--json", description = "Print one JSON document, also when the input is refused.")
    private boolean json;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    private record Refused(List<Finding> errors, List<Finding> warnings) {}

    /** Reads a file that the user named, refusing one that is missing, unreadable or over the limit. */
    public static byte[] read(Path file, int maxMegabytes) {
        int limit = maxMegabytes * 1024 * 1024;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(limit + 1);
            if (content.length > limit) {
                throw Refusal.invalid(file.toString(), "The file is larger than the limit of " + maxMegabytes + " MB.");
            }
            return content;
        } catch (NoSuchFileException e) {
            throw Refusal.invalid(file.toString(), "There is no such file.");
        } catch (IOException e) {
            throw Refusal.invalid(
                    file.toString(), Files.isDirectory(file) ? "This is a folder." : "The file cannot be read.");
        }
    }

    /** Gives the work's exit status, or prints its refusal and gives 1. */
    public int run(IntSupplier work) {
        try {
            return work.getAsInt();
        } catch (Refusal refusal) {
            if (json) {
                print(new Refused(refusal.findings(), List.of()), out -> {});
            } else {
                PrintWriter err = command.commandLine().getErr();
                refusal.findings().forEach(finding -> err.println("error: " + finding.describe()));
                err.flush();
            }
            return 1;
        }
    }

    /** Prints the document with {@code --json}, and the text without. */
    public void print(Object document, Consumer<PrintWriter> text) {
        PrintWriter out = command.commandLine().getOut();
        try {
            if (json) {
                out.println(Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(document));
            } else {
                text.accept(out);
            }
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
        out.flush();
    }
}
