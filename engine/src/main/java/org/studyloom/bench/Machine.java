package org.studyloom.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * What a run's figures hold for.
 *
 * @param fileSystem of the data folder; on {@code tmpfs} a flush costs nothing
 * @param durable whether PostgreSQL says that it flushes every commit
 */
record Machine(
        String processor,
        int cores,
        long memoryMb,
        String system,
        String fileSystem,
        String java,
        long heapLimitMb,
        String postgresql,
        boolean durable) {
    static final long MEGABYTE = 1024 * 1024;

    static Machine of(Rig rig) {
        Runtime runtime = Runtime.getRuntime();
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return new Machine(
                processorName(),
                runtime.availableProcessors(),
                memory / MEGABYTE,
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                fileSystemOf(rig.path()),
                Runtime.version().toString(),
                runtime.maxMemory() / MEGABYTE,
                setting(rig, "server_version"),
                Stream.of("fsync", "synchronous_commit", "full_page_writes")
                        .allMatch(name -> setting(rig, name).equals("on")));
    }

    private static String setting(Rig rig, String name) {
        return rig.administer(
                jdbc -> jdbc.sql("show " + name).query(String.class).single());
    }

    private static String processorName() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse("unknown");
        } catch (IOException notLinux) {
            return "unknown";
        }
    }

    private static String fileSystemOf(Path folder) {
        try {
            return Files.getFileStore(folder).type();
        } catch (IOException unlisted) {
            return "unknown";
        }
    }
}
