package org.studyloom.backup;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.studyloom.backup.Envelope.Unreadable;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

/** A backup that has been read from end to end and found whole. Reading it takes constant memory. */
public final class BackupFile {
    private static final int BUFFER = 1 << 16;

    private final Path path;
    private final Envelope envelope;
    private final Contents contents;

    interface Entries {
        void take(String name, InputStream content) throws IOException;
    }

    private BackupFile(Path path, Envelope envelope) {
        this.path = path;
        this.envelope = envelope;
        contents = read(path, envelope, plain -> check(new ZipInputStream(plain)));
    }

    /** Refuses a wrong passphrase, a file that was cut or altered, and a format that this release does not know. */
    public static BackupFile open(Path path, String passphrase) {
        return new BackupFile(path, new Envelope(passphrase));
    }

    public Contents contents() {
        return contents;
    }

    /** Reads it again. A failure to write what was read is the caller's own, and must be unchecked. */
    void forEach(Entries entries) {
        read(path, envelope, plain -> {
            ZipInputStream zip = new ZipInputStream(plain);
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.take(entry.getName(), zip);
            }
            return contents;
        });
    }

    private static Contents read(Path path, Envelope envelope, Envelope.Reading<Contents> reading) {
        if (!Files.isRegularFile(path)) {
            throw Refusal.invalid(
                    path.toString(), Files.exists(path) ? "Give a backup's file." : "There is no such file.");
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER)) {
            return envelope.open(in, reading);
        } catch (Unreadable fault) {
            throw Refusal.invalid(path.toString(), String.valueOf(fault.getMessage()));
        } catch (IOException e) {
            throw Refusal.invalid(
                    path.toString(),
                    Files.isReadable(path) ? "This is not a whole Studyloom backup." : "The file cannot be read.");
        }
    }

    private static Contents check(ZipInputStream zip) throws IOException {
        Contents.Header header = header(zip);
        Map<String, RowHash> found = new HashMap<>();
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (entry.getName().startsWith(Contents.TABLES)) {
                RowHash hash = new RowHash();
                zip.transferTo(hash);
                found.put(entry.getName().substring(Contents.TABLES.length()), hash);
            } else if (entry.getName().equals(Contents.INDEX_ENTRY)) {
                Contents.Index index = Json.MAPPER.readValue(zip.readAllBytes(), Contents.Index.class);
                boolean equal = index.tables().size() == found.size()
                        && index.tables().stream()
                                .allMatch(table -> table.equals(found.getOrDefault(table.name(), new RowHash())
                                        .of(table.name(), table.columns())));
                if (equal) {
                    return new Contents(header, index);
                }
            }
        }
        throw Unreadable.damaged();
    }

    private static Contents.Header header(ZipInputStream zip) throws IOException {
        ZipEntry first = zip.getNextEntry();
        if (first == null || !first.getName().equals(Contents.HEADER_ENTRY)) {
            throw new Unreadable("This is not a Studyloom backup.");
        }
        JsonNode header = Json.MAPPER.readTree(zip.readAllBytes());
        if (header.path("version").asInt() > Contents.VERSION) {
            throw new Unreadable("This backup was written by a newer Studyloom: its format is version "
                    + header.path("version").asInt() + ". Use the newer release.");
        }
        return Json.MAPPER.treeToValue(header, Contents.Header.class);
    }
}
