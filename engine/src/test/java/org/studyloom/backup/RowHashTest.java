package org.studyloom.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.studyloom.platform.Hashes;

class RowHashTest {
    @Test
    void countsEveryRowButNotTheirOrderOrThePiecesTheyArriveIn() throws IOException {
        assertThat(hash("1\ta\n").hash()).isEqualTo(Hashes.sha256("1\ta"));
        assertThat(hash("1\ta\n2\tb\n")).isEqualTo(hash("2\t", "b\n1", "\ta\n"));
        assertThat(hash("1\ta\n2\tb\n")).isNotEqualTo(hash("1\tb\n2\ta\n"));
        assertThat(hash("1\n1\n").hash()).isNotEqualTo(hash("2\n2\n").hash());
    }

    private static Contents.Table hash(String... pieces) throws IOException {
        RowHash hash = new RowHash();
        for (String piece : pieces) {
            hash.write(piece.getBytes(UTF_8));
        }
        return hash.of("trial", List.of());
    }
}
