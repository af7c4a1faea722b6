package org.studyloom.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/**
 * Puts seeded inputs to a reader. It must give a result that works, or a refusal that names cause and place.
 *
 * <p>{@code -Dfuzz.seed=N} chooses other inputs, and {@code -Dfuzz.times=N} tries N times as many. The shortest input
 * for each kind of fault is left in {@code target/fuzz}.
 */
public final class Fuzz<T> {
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final int TIMES = Integer.getInteger("fuzz.times", 1);
    /** Of processor time, so that a busy machine does not look like a hang. */
    private static final Duration HANG = Duration.ofSeconds(20);

    private static final Pattern JAVA = Pattern.compile("Exception|\\bjava\\.|org\\.|com\\.fasterxml|Constraints");
    /** Only a fault of the whole file needs no place. */
    private static final Pattern WHOLE_FILE = Pattern.compile("(?i)\\b(file|archive|workbook|diagram|dictionary|bank"
            + "|template|schedule|JSON object|ZIP|The JSON|The XML)\\b");

    public interface Reader<T> {
        T read(byte[] input) throws Exception;
    }

    /** What must hold of whatever was accepted. Here even a refusal is a fault. */
    public interface Property<T> {
        void check(T accepted, Random random) throws Exception;
    }

    private record Fault(byte[] input, Throwable cause) {}

    private final Function<Random, byte[]> inputs;
    private final Reader<T> reader;
    private final Property<T> property;
    private final Map<String, Fault> faults = new ConcurrentHashMap<>();
    private final AtomicLong startedAt = new AtomicLong();
    private volatile byte[] current = {};
    private int accepted;

    private Fuzz(Function<Random, byte[]> inputs, Reader<T> reader, Property<T> property) {
        this.inputs = inputs;
        this.reader = reader;
        this.property = property;
    }

    public static <T> void run(
            String name, int tries, Function<Random, byte[]> inputs, Reader<T> reader, Property<T> property)
            throws IOException, InterruptedException {
        Fuzz<T> fuzz = new Fuzz<>(inputs, reader, property);
        int all = tries * TIMES;
        fuzz.watch(all);
        System.out.printf("%s: %d of %d inputs accepted, with seed %d%n", name, fuzz.accepted, all, SEED);
        assertThat(fuzz.report(name)).as("faults with -Dfuzz.seed=%d", SEED).isEmpty();
        assertThat(fuzz.accepted)
                .as("inputs that got past the reader, of %d", all)
                .isBetween(all / 20, all - 1);
    }

    public static <T> T pick(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    /** Paths are from the top of the repository. */
    public static String file(String path) {
        try {
            return Files.readString(Path.of("..", path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For the work after reading that may itself refuse, such as evaluating a table. */
    public static void mayRefuse(Runnable work) {
        try {
            work.run();
        } catch (Refusal refusal) {
            assertClear(refusal.findings());
        }
    }

    public static void assertClear(List<Finding> findings) {
        for (Finding finding : findings) {
            boolean placed = finding.element() != null
                    || finding.path() != null
                    || finding.row() != null
                    || finding.column() != null;
            if (finding.message().length() < 10
                    || JAVA.matcher(finding.message()).find()) {
                throw new AssertionError("No cause in words: " + finding);
            }
            if (!placed && !WHOLE_FILE.matcher(finding.message()).find()) {
                throw new AssertionError("No place: " + finding);
            }
        }
    }

    private void watch(int tries) throws InterruptedException {
        var threads = ManagementFactory.getThreadMXBean();
        FutureTask<?> work = new FutureTask<>(() -> {
            Random seeds = new Random(SEED);
            for (int i = 0; i < tries; i++) {
                startedAt.set(threads.getCurrentThreadCpuTime());
                attempt(new Random(seeds.nextLong()));
            }
            return tries;
        });
        Thread worker = new Thread(work, "fuzz");
        worker.setDaemon(true);
        worker.start();
        for (worker.join(500); worker.isAlive(); worker.join(500)) {
            if (threads.getThreadCpuTime(worker.getId()) - startedAt.get() > HANG.toNanos()) {
                Throwable hang = new AssertionError("It hangs");
                hang.setStackTrace(worker.getStackTrace());
                note(hang);
                return;
            }
        }
        assertThat(work).succeedsWithin(Duration.ZERO);
    }

    private void attempt(Random random) {
        current = inputs.apply(random);
        try {
            T result;
            try {
                result = reader.read(current);
            } catch (Refusal refusal) {
                assertClear(refusal.findings());
                return;
            }
            accepted++;
            property.check(result, random);
        } catch (Exception | AssertionError | StackOverflowError | OutOfMemoryError fault) {
            note(fault);
        }
    }

    private void note(Throwable cause) {
        String where = Stream.of(cause.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.studyloom"))
                .limit(2)
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .collect(Collectors.joining(" < "));
        faults.merge(
                cause.getClass().getSimpleName() + " at " + where,
                new Fault(current, cause),
                (one, other) -> one.input().length <= other.input().length ? one : other);
    }

    private List<String> report(String name) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Map.Entry<String, Fault> fault : faults.entrySet()) {
            Path file = Files.createDirectories(Path.of("target/fuzz")).resolve(name + "-" + (lines.size() + 1));
            Files.write(file, fault.getValue().input());
            lines.add("%n%s: %s: %.500s"
                    .formatted(file, fault.getKey(), fault.getValue().cause().getMessage()));
        }
        return lines;
    }
}
