package org.studyloom.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.studyloom.backup.Envelope.Unreadable;

class EnvelopeTest {
    private static final int CHUNK = 1 << 16;

    /** With next to no memory for its key, so that hundreds of files can be tried. */
    private final Envelope envelope = new Envelope("Käse und 漢字 im Moor", 5);

    @Test
    void givesBackWhatWasSealedAtEverySizeAroundAChunk() throws IOException {
        for (int size : IntStream.concat(IntStream.of(0, 1, 3 * CHUNK), IntStream.rangeClosed(CHUNK - 16, CHUNK + 1))
                .toArray()) {
            assertThat(open(seal(content(size)))).as("%d bytes", size).isEqualTo(content(size));
        }
    }

    @Test
    void refusesAnotherPassphrase() throws IOException {
        InputStream file = new ByteArrayInputStream(seal(content(10)));

        assertThatThrownBy(() -> new Envelope("Käse und 漢字 im Meer").open(file, InputStream::readAllBytes))
                .hasMessageContaining("passphrase is wrong");
    }

    @Test
    void noticesEveryCutAndEveryChangedByteEvenIfTheReaderStopsEarly() throws IOException {
        byte[] small = seal(content(40));
        byte[] large = seal(content(2 * CHUNK + 100));
        for (byte[] file : new byte[][] {small, large}) {
            int[] places = IntStream.range(0, file.length)
                    .filter(at -> file == small || at > file.length - 40 || (at % CHUNK < 180 && at % 6 == 0))
                    .toArray();
            for (int at : places) {
                assertRefused(Arrays.copyOf(file, at), "cut at " + at);
                byte[] altered = file.clone();
                altered[at] ^= 0x10;
                assertRefused(altered, "changed at " + at);
            }
            assertRefused(Arrays.copyOf(file, file.length + 1), "lengthened");
        }
    }

    @Test
    void aWritingThatFailedLeavesNothingThatPassesForWhole() {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        assertThatThrownBy(() -> envelope.seal(file, plain -> {
                    plain.write(content(4 * CHUNK));
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("No space");

        assertRefused(file.toByteArray(), "unfinished");
    }

    private void assertRefused(byte[] file, String what) {
        assertThatThrownBy(() -> envelope.open(new ByteArrayInputStream(file), InputStream::read), what)
                .isInstanceOf(Unreadable.class);
    }

    private byte[] seal(byte[] content) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        envelope.seal(file, plain -> plain.write(content));
        return file.toByteArray();
    }

    private byte[] open(byte[] file) throws IOException {
        return envelope.open(new ByteArrayInputStream(file), InputStream::readAllBytes);
    }

    private static byte[] content(int size) {
        byte[] content = new byte[size];
        new Random(size).nextBytes(content);
        return content;
    }
}
