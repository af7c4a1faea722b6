package org.studyloom.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import org.studyloom.embedded.DataFolder;
import org.studyloom.platform.Refusal;

/** The data folder that a restore fills. It ends up complete, or as it was, or marked so that no server starts on it. */
public final class RestoreTarget {
    private static final String UNFINISHED = "restore-unfinished";
    private static final List<String> MADE_ON_OPENING = List.of("purpose", "lock");
    private static final List<String> MADE_BY_RESTORING = Stream.concat(
                    Stream.of("keys", "postgres", "logs", FolderFiles.RESTORED_SETTINGS),
                    FolderFiles.OF_A_DEMO.stream())
            .toList();

    private RestoreTarget() {}

    /** For a server that is about to start. */
    public static void requireFinished(Path folder) {
        if (Files.exists(folder.resolve(UNFINISHED))) {
            throw Refusal.invalid(folder.toString(), "A restore into this folder was cut short. Run it again.");
        }
    }

    /** Settings and their certificates may be there already, and so may what an interrupted restore left. */
    public static void requireEmpty(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        boolean interrupted = Files.exists(folder.resolve(UNFINISHED));
        try (Stream<Path> files = Files.list(folder)) {
            files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.equals(FolderFiles.SETTINGS) && !name.matches(".*\\.(pem|crt)|lost\\+found"))
                    .filter(name -> !MADE_ON_OPENING.contains(name))
                    .filter(name -> !(interrupted
                            && (name.equals(UNFINISHED) || name.endsWith(".tmp") || MADE_BY_RESTORING.contains(name))))
                    .sorted()
                    .findFirst()
                    .ifPresent(name -> {
                        throw Refusal.invalid(
                                folder.toString(),
                                "This folder is not empty: it holds " + name
                                        + ". Restore into a new folder, with at most a studyloom.yml in it.");
                    });
        }
    }

    public static <T> T fill(Path given, DataFolder.Purpose purpose, Function<DataFolder, T> restore)
            throws IOException {
        requireEmpty(given);
        boolean existed = Files.exists(given);
        try (DataFolder folder = DataFolder.open(given, purpose)) {
            Path path = folder.path();
            // A server may have come and gone before the folder was held.
            requireEmpty(path);
            DataFolder.write(path.resolve(UNFINISHED), "Run the restore again.\n");
            FolderFiles.flush(path);
            T result;
            try {
                remove(path, MADE_BY_RESTORING);
                folder.subfolder("keys");
                result = restore.apply(folder);
            } catch (RuntimeException failure) {
                remove(path, MADE_BY_RESTORING);
                remove(path, List.of(UNFINISHED));
                remove(path, MADE_ON_OPENING);
                if (!existed) {
                    Files.delete(path);
                }
                throw failure;
            }
            Files.delete(path.resolve(UNFINISHED));
            FolderFiles.flush(path);
            return result;
        }
    }

    private static void remove(Path folder, List<String> names) throws IOException {
        for (String name : names) {
            FileSystemUtils.deleteRecursively(folder.resolve(name));
        }
    }
}
