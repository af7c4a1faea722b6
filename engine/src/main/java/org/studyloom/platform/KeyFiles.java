package org.studyloom.platform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The keys that are kept in the data folder, outside the database. */
public final class KeyFiles {
    private final Path folder;
    private final JdbcClient jdbc;

    public KeyFiles(Path dataDir, JdbcClient jdbc) {
        this.folder = dataDir.resolve("keys");
        this.jdbc = jdbc;
    }

    /** The named key, which the database must already know. Nothing is written. */
    public byte[] existing(String name) {
        if (!exists(name)) {
            throw wrongKey(name, "is missing");
        }
        byte[] key;
        try {
            key = Files.readAllBytes(file(name));
        } catch (IOException e) {
            throw wrongKey(name, "cannot be read");
        }
        if (!fingerprint(name).equals(Optional.of(Hashes.sha256(key)))) {
            throw wrongKey(name, "is another one");
        }
        return key;
    }

    byte[] obtain(String name, Supplier<byte[]> generator) {
        if (fingerprint(name).isEmpty()) {
            jdbc.sql("insert into key_fingerprint values (?, ?) on conflict do nothing")
                    .params(name, Hashes.sha256(readOrCreate(name, generator)))
                    .update();
        }
        return existing(name);
    }

    boolean exists(String name) {
        return Files.exists(file(name));
    }

    private Path file(String name) {
        return folder.resolve(name + ".key");
    }

    private Optional<String> fingerprint(String name) {
        return jdbc.sql("select sha256 from key_fingerprint where name = ?")
                .param(name)
                .query(String.class)
                .optional();
    }

    private Refusal wrongKey(String name, String fault) {
        return Refusal.invalid(
                file(name).toString(),
                "The database was written with a key, and this file " + fault
                        + ". Use the original data folder, or copy its keys folder here. Nodes that share a database need"
                        + " the same keys.");
    }

    /** A key file appears whole or not at all, and only its owner reads it. */
    private byte[] readOrCreate(String name, Supplier<byte[]> generator) {
        Path file = file(name);
        try {
            if (!Files.exists(file)) {
                Path draft = Files.createTempFile(Files.createDirectories(folder), name, ".tmp");
                try {
                    Files.write(draft, generator.get(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
                    Files.createLink(file, draft);
                    try (FileChannel directory = FileChannel.open(folder)) {
                        directory.force(true);
                    }
                } catch (FileAlreadyExistsException anotherNodeWon) {
                    return Files.readAllBytes(file);
                } finally {
                    Files.delete(draft);
                }
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot keep the key " + file, e);
        }
    }
}
