package org.studyloom.studypackage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.studyloom.platform.Refusal;

/**
 * An uploaded ZIP archive. Nothing in it is ever written out under its own name: a file is read into memory when it is
 * asked for, and no further than its stated size.
 */
final class PackageArchive implements PackageFiles, AutoCloseable {
    private static final int MEGABYTE = 1024 * 1024;
    private static final int MAX_MEGABYTES = 100;
    private static final int MAX_UNPACKED_MEGABYTES = 200;
    private static final int MAX_FILES = 10_000;
    private static final Pattern ESCAPING =
            Pattern.compile("^[/\\\\]|^[A-Za-z]:|(^|[/\\\\])\\.\\.([/\\\\]|$)|\\p{Cntrl}");

    private final ZipFile zip;
    private final Map<String, ZipEntry> entries = new HashMap<>();
    private final String root;

    private PackageArchive(ZipFile zip) {
        this.zip = zip;
        if (zip.size() > MAX_FILES) {
            throw Refusal.invalid("The archive has more than " + MAX_FILES + " files.");
        }
        long left = (long) MAX_UNPACKED_MEGABYTES * MEGABYTE;
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String path = tidy(entry.getName());
            if (escapes(path)) {
                throw Refusal.invalid(
                        "The archive has a path that leads out of it: \"" + path.replaceAll("\\p{Cntrl}", "?") + "\".");
            }
            if (entry.getSize() < 0 || entry.getSize() > left) {
                throw Refusal.invalid("The archive unpacks to more than " + MAX_UNPACKED_MEGABYTES + " MB.");
            }
            left -= entry.getSize();
            if (!path.endsWith("/") && entries.put(path, entry) != null) {
                throw Refusal.invalid("The archive has two files named \"" + path + "\".");
            }
        }
        root = findRoot(entries.keySet());
    }

    static PackageArchive of(InputStream upload) throws IOException {
        Path file = Files.createTempFile("studyloom-package-", ".zip");
        try {
            try (OutputStream out = Files.newOutputStream(file)) {
                copy(upload, out);
            }
            ZipFile zip = open(file);
            try {
                return new PackageArchive(zip);
            } catch (RuntimeException refused) {
                zip.close();
                throw refused instanceof IllegalArgumentException ? damaged() : refused;
            }
        } finally {
            // An open file stays readable, and goes when it is closed.
            Files.deleteIfExists(file);
        }
    }

    static boolean escapes(String path) {
        return ESCAPING.matcher(path).find();
    }

    @Override
    public byte[] read(String path, int maxMegabytes) {
        ZipEntry entry = entries.get(root + tidy(path));
        if (entry == null) {
            throw Refusal.invalid("This file is listed in " + Manifest.FILE + ", but it is not in the archive.");
        }
        if (entry.getSize() > (long) maxMegabytes * MEGABYTE) {
            throw Refusal.invalid("The file is larger than the limit of " + maxMegabytes + " MB.");
        }
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] content = in.readNBytes((int) entry.getSize() + 1);
            CRC32 checksum = new CRC32();
            checksum.update(content);
            if (content.length != entry.getSize() || checksum.getValue() != entry.getCrc()) {
                throw damaged();
            }
            return content;
        } catch (IOException unreadable) {
            throw damaged();
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static void copy(InputStream upload, OutputStream out) throws IOException {
        for (int megabytes = 0; megabytes < MAX_MEGABYTES; megabytes++) {
            byte[] piece = upload.readNBytes(MEGABYTE);
            out.write(piece);
            if (piece.length < MEGABYTE) {
                return;
            }
        }
        if (upload.read() >= 0) {
            throw Refusal.tooLarge("The archive is larger than the limit of " + MAX_MEGABYTES + " MB.");
        }
    }

    /** Windows writes names in a code page, which matters only for files that the package may not even list. */
    private static ZipFile open(Path file) throws IOException {
        for (Charset names : List.of(StandardCharsets.UTF_8, Charset.forName("IBM437"))) {
            try {
                return new ZipFile(file.toFile(), names);
            } catch (IOException unreadable) {
                if (String.valueOf(unreadable.getMessage()).contains("encrypted")) {
                    throw Refusal.invalid("The archive has a password. Pack it again without one.");
                }
            }
        }
        try (InputStream in = Files.newInputStream(file)) {
            throw Arrays.equals(in.readNBytes(2), new byte[] {'P', 'K'})
                    ? damaged()
                    : Refusal.invalid("This is not a study package, which is a ZIP archive.");
        }
    }

    /** Zipping a folder puts everything one level down, and a repository may keep the package deeper still. */
    private static String findRoot(Set<String> paths) {
        List<String> roots = paths.stream()
                .filter(path -> path.equals(Manifest.FILE) || path.endsWith("/" + Manifest.FILE))
                .map(path -> path.substring(0, path.length() - Manifest.FILE.length()))
                .sorted(Comparator.comparing(String::length))
                .toList();
        if (roots.isEmpty()) {
            throw Refusal.invalid("This archive is not a study package: it has no " + Manifest.FILE + ".");
        }
        if (!roots.stream().allMatch(root -> root.startsWith(roots.get(0)))) {
            throw Refusal.invalid("The archive has more than one " + Manifest.FILE + ". Pack one study at a time.");
        }
        return roots.get(0);
    }

    private static String tidy(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC)
                .replace('\\', '/')
                .replaceFirst("^\\./", "");
    }

    private static Refusal damaged() {
        return Refusal.invalid("The archive is damaged or cut short. Export or pack it again.");
    }
}
