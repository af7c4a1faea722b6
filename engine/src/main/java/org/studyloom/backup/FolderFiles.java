package org.studyloom.backup;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.studyloom.platform.KeyFiles;

/**
 * The files of a data folder that a backup carries. The embedded database's password stays behind, as a restore makes a
 * new one. So does {@code audit-head.json}, which names entries later than the snapshot.
 */
final class FolderFiles {
    static final String SETTINGS = "studyloom.yml";

    /** The old settings are only to be read: they may name the database and the mail server of a system that is live. */
    static final String RESTORED_SETTINGS = SETTINGS + ".from-backup";

    static final List<String> OF_A_DEMO = List.of("clock-offset", "redcap-stand-in.json");

    private static final Pattern KEY = Pattern.compile("keys/(?!database\\.key$|\\.\\.?$|.*\\.tmp$)[^/]+");

    private FolderFiles() {}

    /** Names within the folder. */
    static List<String> in(Path folder) throws IOException {
        List<String> names = new ArrayList<>(OF_A_DEMO);
        names.add(SETTINGS);
        try (Stream<Path> keys = Files.list(folder.resolve("keys"))) {
            keys.map(key -> "keys/" + key.getFileName()).sorted().forEach(names::add);
        }
        return names.stream()
                .filter(name -> isCarried(name) && Files.isRegularFile(folder.resolve(name)))
                .toList();
    }

    /** Refuses a folder that lacks a key which the database needs. A master key that was rotated out may be gone. */
    static void requireKeys(Path folder, DataSource database) {
        JdbcClient jdbc = JdbcClient.create(database);
        jdbc.sql("""
                select name from key_fingerprint
                where name not like 'fields-%' or name = (select 'fields-' || number from master_key)
                """).query(String.class).list().forEach(new KeyFiles(folder, jdbc)::existing);
    }

    /** The file is on disk when this returns, and only its owner can read it. */
    static void put(Path folder, String name, InputStream content) throws IOException {
        if (!isCarried(name)) {
            throw Envelope.Unreadable.damaged();
        }
        Path file = folder.resolve(name.equals(SETTINGS) ? RESTORED_SETTINGS : name);
        Path draft = Files.createTempFile(file.getParent(), "draft", ".tmp");
        try {
            Files.write(draft, content.readAllBytes());
            publish(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Gives a finished draft its name, in a way that outlasts a power cut. */
    static void publish(Path draft, Path file) throws IOException {
        flush(draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        flush(file.toAbsolutePath().resolveSibling("."));
    }

    static void flush(Path fileOrFolder) throws IOException {
        try (FileChannel channel = FileChannel.open(fileOrFolder)) {
            channel.force(true);
        }
    }

    private static boolean isCarried(String name) {
        return name.equals(SETTINGS)
                || OF_A_DEMO.contains(name)
                || KEY.matcher(name).matches();
    }
}
