package org.studyloom.audit;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;

/** Reads an export of any size, with any line ends, in UTF-8 or in UTF-16 with a byte order mark. */
public final class ExportFile {
    private static final int MAX_LINE_MEGABYTES = 16;

    private ExportFile() {}

    /** @param trusted the key that it must be signed with, if the caller has one */
    public static Verdict verify(Path file, @Nullable Signer trusted) {
        try (InputStream in = Files.newInputStream(file)) {
            return verify(in, trusted);
        } catch (NoSuchFileException e) {
            throw Refusal.invalid(file.toString(), "There is no such file.");
        } catch (IOException e) {
            throw Refusal.invalid(
                    file.toString(), Files.isDirectory(file) ? "This is a folder." : "The file cannot be read.");
        }
    }

    public static Verdict verify(InputStream in, @Nullable Signer trusted) throws IOException {
        Verifier verifier = new Verifier(trusted);
        BufferedReader reader = new BufferedReader(new BoundedLines(decode(new PushbackInputStream(in, 3))));
        try {
            for (String line = reader.readLine(); line != null && !verifier.failed(); line = reader.readLine()) {
                verifier.accept(line);
            }
        } catch (LineTooLong e) {
            verifier.refuseLine("This line is longer than " + MAX_LINE_MEGABYTES + " MB, which no entry is.");
        }
        return verifier.finish();
    }

    private static Reader decode(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(3);
        String mark = HexFormat.of().formatHex(start);
        if (!mark.equals("efbbbf")) {
            in.unread(start);
        }
        Charset charset =
                mark.startsWith("fffe") || mark.startsWith("feff") ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        return new InputStreamReader(in, charset);
    }

    private static final class LineTooLong extends IOException {}

    private static final class BoundedLines extends FilterReader {
        private int length;

        BoundedLines(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int wanted) throws IOException {
            int count = super.read(buffer, offset, wanted);
            for (int i = offset; i < offset + count; i++) {
                length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
                if (length > MAX_LINE_MEGABYTES * 1024 * 1024) {
                    throw new LineTooLong();
                }
            }
            return count;
        }
    }
}
