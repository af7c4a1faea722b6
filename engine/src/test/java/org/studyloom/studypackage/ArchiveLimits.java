package org.studyloom.studypackage;

import static org.studyloom.limits.Cases.MEGABYTE;
import static org.studyloom.limits.Cases.json;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.stream.IntStream;
import org.studyloom.fuzz.Zips;
import org.studyloom.limits.Cases;

/** The limits on a study package's archive. */
public final class ArchiveLimits {
    private static final byte[] EMPTY = Zips.zip(Map.of(Manifest.FILE, json("{}")));

    private ArchiveLimits() {}

    public static void add(Cases cases) {
        cases.limit(
                "package: size",
                100 * MEGABYTE,
                n -> open(new SequenceInputStream(
                        new ByteArrayInputStream(new byte[n - EMPTY.length]), new ByteArrayInputStream(EMPTY))),
                "100 MB");
        cases.limit(
                "package: unpacked size",
                200 * MEGABYTE,
                n -> open(new ByteArrayInputStream(claimingSize(EMPTY, n))),
                "200 MB");
        cases.limit(
                "package: files",
                10_000,
                n -> {
                    Map<String, byte[]> files = Zips.unzip(EMPTY);
                    IntStream.range(1, n).forEach(file -> files.put("f" + file, new byte[0]));
                    open(new ByteArrayInputStream(Zips.zip(files)));
                },
                "10000 files");
        cases.limit("package: one file", 5 * MEGABYTE, n -> read(Zips.with(EMPTY, Manifest.FILE, new byte[n])), "5 MB");
        cases.refused(
                "package: a file larger than it claims",
                () -> read(claimingSize(Zips.with(EMPTY, Manifest.FILE, new byte[20 * MEGABYTE]), 10)),
                "damaged");
    }

    /** Rewrites the size that the archive's directory states for its first file. */
    static byte[] claimingSize(byte[] archive, int size) {
        ByteBuffer bytes = ByteBuffer.wrap(archive.clone()).order(ByteOrder.LITTLE_ENDIAN);
        return bytes.putInt(bytes.getInt(archive.length - 6) + 24, size).array();
    }

    private static void open(InputStream upload) {
        try {
            PackageArchive.of(upload).close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void read(byte[] upload) {
        try (PackageArchive archive = PackageArchive.of(new ByteArrayInputStream(upload))) {
            archive.read(Manifest.FILE, Manifest.MAX_MEGABYTES);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
