package org.studyloom.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.CommandRun;
import org.studyloom.platform.Refusal;

/** Inputs that are made only when they are tried. */
public final class Cases {
    public static final int MEGABYTE = 1024 * 1024;

    /** @param refusal words that its first finding must hold; null if it must be accepted */
    record Case(String name, Runnable reading, @Nullable String refusal) {
        String outcome() {
            try {
                reading.run();
                return "accepted";
            } catch (Refusal refused) {
                long length = refused.findings().stream()
                        .mapToLong(finding -> finding.toString().length())
                        .sum();
                return length > 10 * MEGABYTE
                        ? "a reply of " + length + " characters"
                        : "refused: %.300s".formatted(refused.getMessage());
            } catch (RuntimeException | AssertionError | VirtualMachineError failure) {
                return "%.300s at %s"
                        .formatted(
                                failure,
                                Stream.of(failure.getStackTrace())
                                        .filter(frame -> frame.getClassName().startsWith("org.studyloom"))
                                        .limit(2)
                                        .toList());
            }
        }
    }

    private final List<Case> all = new ArrayList<>();

    /** An input of this size is accepted, and one of the next is refused in these words. */
    public void limit(String name, int most, IntConsumer reading, String words) {
        accepted(name + ", at the limit", () -> reading.accept(most));
        refused(name + ", beyond it", () -> reading.accept(most + 1), words);
    }

    /** The refusal of an input with a given number of faults lists them all, up to this many. */
    void faults(String name, int most, IntConsumer reading) {
        for (int count : List.of(most - 1, most, most + 1)) {
            accepted(
                    name + ": faults shown of " + count,
                    () -> assertThatExceptionOfType(Refusal.class)
                            .isThrownBy(() -> reading.accept(count))
                            .extracting(refusal -> refusal.findings().size())
                            .isEqualTo(Math.min(count, most)));
        }
    }

    public void accepted(String name, Runnable reading) {
        all.add(new Case(name, reading, null));
    }

    public void refused(String name, Runnable reading, String words) {
        all.add(new Case(name, reading, words));
    }

    Stream<Case> all() {
        return all.stream();
    }

    /** Copies of a text, with each one's number from 0 in place of {@code #}. */
    public static String copies(int count, String text, String between) {
        return copies(count, n -> text.replace("#", String.valueOf(n)), between);
    }

    public static String copies(int count, IntFunction<String> text, String between) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(between));
    }

    /** Single quotes stand for double ones. */
    public static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    /** The text, and as many spaces as make it this long. */
    public static byte[] padded(String text, int size) {
        byte[] file = new byte[size];
        Arrays.fill(file, (byte) ' ');
        byte[] start = json(text);
        System.arraycopy(start, 0, file, 0, start.length);
        return file;
    }

    /** A case that is larger than the file may be would prove nothing. */
    static byte[] within(int megabytes, byte[] file) {
        assertThat(file.length).isLessThanOrEqualTo(megabytes * MEGABYTE);
        return file;
    }

    /** Runs a command with {@code --json}, giving it a file for each argument that is bytes. */
    public static void command(Object command, Object... arguments) {
        try {
            List<Object> given = new ArrayList<>();
            for (Object argument : arguments) {
                if (argument instanceof byte[] content) {
                    Path file = Files.write(Files.createTempFile("limits", ""), content);
                    file.toFile().deleteOnExit();
                    given.add(file);
                } else {
                    given.add(argument);
                }
            }
            given.add("--json");
            CommandRun run = CommandRun.of(command, given.toArray());
            assertThat(run.err()).isEmpty();
            if (run.status() != 0) {
                throw Refusal.invalid("", run.json().at("/errors/0/message").asText());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
