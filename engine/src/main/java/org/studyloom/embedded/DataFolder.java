package org.studyloom.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;

/** The folder that one server keeps everything in. Holding it excludes other servers; a crash releases it. */
public final class DataFolder implements AutoCloseable {
    /** What a folder is for, for good: a demo's clock and known passwords must never meet real data. */
    public enum Purpose {
        DEMO,
        SERVE,
        /** Thrown away afterwards. */
        REHEARSAL
    }

    private final Path path;
    private final FileChannel lock;
    private final Purpose purpose;

    private DataFolder(Path path, FileChannel lock, Purpose purpose) {
        this.purpose = purpose;
        this.path = path;
        this.lock = lock;
    }

    /** Creates the folder if need be. Refuses one that is unwritable, in use or kept for the other purpose. */
    public static DataFolder open(Path given, Purpose purpose) {
        return openIfFree(given, purpose)
                .orElseThrow(() -> Refusal.invalid(
                        given.toString(),
                        "Another Studyloom is using this data folder. Stop it, or choose another folder with --data."));
    }

    /** Refuses a folder that no server has used, and changes nothing. */
    public static Purpose purposeOf(Path given) {
        try {
            return Words.parse(
                    Purpose.class, Files.readString(given.resolve("purpose")).strip());
        } catch (AccessDeniedException e) {
            throw Refusal.invalid(
                    given.toString(), "This folder cannot be read. Run the command as the server's user.");
        } catch (IOException | IllegalArgumentException e) {
            throw Refusal.invalid(
                    given.toString(), "This is not a Studyloom data folder. Give the server's with --data.");
        }
    }

    /** As {@link #open}, but empty while another process holds the folder. */
    public static Optional<DataFolder> openIfFree(Path given, Purpose purpose) {
        if (Files.exists(given) && !Files.isDirectory(given)) {
            throw Refusal.invalid(given.toString(), "This is a file. Give a folder with --data.");
        }
        try {
            Path path = createPrivate(given).toRealPath();
            FileChannel lock =
                    FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                if (!hold(lock)) {
                    lock.close();
                    return Optional.empty();
                }
                dedicate(path, purpose);
                return Optional.of(new DataFolder(path, lock, purpose));
            } catch (IOException | Refusal failure) {
                lock.close();
                throw failure;
            }
        } catch (IOException e) {
            throw Refusal.invalid(
                    given.toString(),
                    "The data folder cannot be written (" + reason(e) + "). Choose another with --data.");
        }
    }

    Purpose purpose() {
        return purpose;
    }

    public Path path() {
        return path;
    }

    /** A folder inside this one that only its owner can open. */
    public Path subfolder(String name) throws IOException {
        return createPrivate(path.resolve(name));
    }

    /** Writes a file that only its owner can read, whole or not at all. */
    public static void write(Path file, String text) throws IOException {
        Path draft = Files.createTempFile(file.getParent(), "draft", ".tmp");
        Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static Path createPrivate(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            return folder;
        }
        return Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    private static boolean hold(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException byThisProcess) {
            return false;
        }
    }

    private static void dedicate(Path folder, Purpose purpose) throws IOException {
        Path marker = folder.resolve("purpose");
        if (!Files.exists(marker)) {
            write(marker, Words.of(purpose) + "\n");
        } else if (!Files.readString(marker).strip().equals(Words.of(purpose))) {
            String clash = purpose == Purpose.SERVE
                    ? "This folder holds a demo, which cannot be served for real."
                    : "This folder holds real data, which cannot be opened as a demo.";
            throw Refusal.invalid(folder.toString(), clash + " Choose another with --data.");
        }
    }

    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileSystemException named) {
            return named.getReason() == null ? "it cannot be created there" : named.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
