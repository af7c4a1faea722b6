package org.studyloom.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;

/** An export of nine entries, with a checkpoint after every third. */
class VerifierTest {
    private static final CheckpointKey KEY = new CheckpointKey(CheckpointKey.generate());
    private static final CheckpointKey OTHER = new CheckpointKey(CheckpointKey.generate());
    private static final List<String> BODIES = IntStream.rangeClosed(1, 9)
            .mapToObj(
                    n -> Json.canonical(Map.of("summary", "Zoë's answer " + n + " \u2028,\"hash\":\"", "new", n + 0.5)))
            .toList();

    private final List<String> lines = export(BODIES, KEY);

    @Test
    void anIntactFilePassesAndItsSignerIsVerifiedOnlyByAKeyFromElsewhere() throws Exception {
        Verdict alone = verify(null);
        assertThat(alone.valid()).isTrue();
        assertThat(alone.entries()).isEqualTo(9);
        assertThat(alone.signerVerified()).isFalse();
        assertThat(alone.warnings().get(0).message())
                .contains("unverified", KEY.signer().fingerprint());

        assertThat(verify(KEY.signer()).signerVerified()).isTrue();
        assertThat(verify(KEY.signer()).warnings()).isEmpty();
    }

    @Test
    void anEditedEntryIsNamed() throws Exception {
        lines.set(at(5), lines.get(at(5)).replace("5.5", "6.5"));
        assertFirstBad(5, "edited");
    }

    @Test
    void aRemovedEntryIsNamed() throws Exception {
        lines.remove(at(5));
        assertFirstBad(5, "removed");
    }

    @Test
    void reorderedEntriesAreNamed() throws Exception {
        Collections.swap(lines, at(4), at(5));
        assertFirstBad(4, "moved");
    }

    @Test
    void anInsertedEntryIsNamed() throws Exception {
        lines.add(at(5), lines.get(at(5)).replace("Zoë", "Eve"));
        assertFirstBad(5, "inserted");
    }

    @Test
    void aCutTailShowsWhereverItIsCutAndEvenWithTheLastLinePutBack() throws Exception {
        List<String> whole = List.copyOf(lines);
        String text = String.join("\n", whole);
        for (int length = 0; length < text.length(); length += 97) {
            assertThat(verify(text.substring(0, length).getBytes(UTF_8), null).valid())
                    .isFalse();
        }
        lines.subList(at(7), lines.size()).clear();
        assertFirstBad(7, "cut after entry 6");
        lines.add(whole.get(whole.size() - 1));
        assertFirstBad(7, "cut after entry 6");
    }

    @Test
    void aChainRecomputedWithoutTheKeyIsCaught() throws Exception {
        List<String> bodies = new ArrayList<>(BODIES);
        bodies.set(4, "{\"summary\":\"Forged\"}");
        List<String> forged = export(bodies, OTHER);
        IntStream.rangeClosed(5, 9).forEach(seq -> lines.set(at(seq), forged.get(at(seq))));
        assertFirstBad(4, "recomputed without the key: the checkpoint does not match entries 4 to 6");

        lines.clear();
        lines.addAll(forged);
        assertThat(verify(null).fingerprint()).isEqualTo(OTHER.signer().fingerprint());
        assertThat(verify(KEY.signer()).errors().get(0).message()).contains("not by the key given");
    }

    @Test
    void noLineCanBeRemovedRepeatedOrGivenAFieldUnnoticed() throws Exception {
        List<String> whole = List.copyOf(lines);
        List<Consumer<Integer>> changes = List.of(
                line -> lines.remove((int) line),
                line -> lines.add(line, lines.get(line)),
                line -> lines.set(line, "{\"note\":1," + lines.get(line).substring(1)));
        for (Consumer<Integer> change : changes) {
            for (int line = 0; line < whole.size(); line++) {
                change.accept(line);
                assertThat(verify(null).valid()).as("line %d", line + 1).isFalse();
                lines.clear();
                lines.addAll(whole);
            }
        }
    }

    @Test
    void anEntryCannotBeWithheldAfterTheExport() throws Exception {
        JsonNode entry = Json.read(lines.get(at(5)), JsonNode.class);
        lines.set(at(5), Lines.withheld(new Link(5, entry.get("hash").asText()), BODIES.get(4)));
        assertThat(verify(null).errors().get(0).message()).contains("not as it was exported");
    }

    @Test
    void lineEndsByteOrderMarksAndReformattingAreOrdinary() throws Exception {
        String crlf = String.join("\r\n", lines) + "\r\n\r\n";
        String spaced = lines.stream()
                .map(line -> Json.read(line, JsonNode.class).toPrettyString().replace("\n", " "))
                .collect(Collectors.joining("\n"));
        for (byte[] file : List.of(
                ("\uFEFF" + crlf).getBytes(UTF_8),
                ("\uFEFF" + crlf).getBytes(StandardCharsets.UTF_16LE),
                spaced.getBytes(UTF_8))) {
            assertThat(verify(file, KEY.signer()).errors()).isEmpty();
        }
    }

    @Test
    void otherFilesAreRefusedInWords() throws Exception {
        for (String text : List.of("a,b\n1,2", "[]", "null", "7", "[".repeat(5000), "{\"format\":1e999}")) {
            assertThat(verify(text.getBytes(UTF_8), null).errors().get(0).message())
                    .contains("does not begin like");
        }
        assertThat(verify(new byte[0], null).errors().get(0).message()).contains("empty");
        assertThat(verify(new byte[17 << 20], null).errors().get(0).message()).contains("longer than 16 MB");
    }

    @Test
    void aKeyIsReadHoweverItWasSaved(@TempDir Path folder) throws Exception {
        Signer signer = KEY.signer();
        for (byte[] file : List.of(
                ("\uFEFF" + signer.pem().replace("\n", "\r\n")).getBytes(UTF_8),
                signer.base64().getBytes(UTF_8),
                Base64.getDecoder().decode(signer.base64()))) {
            assertThat(Signer.read(Files.write(folder.resolve("key"), file)).fingerprint())
                    .isEqualTo(signer.fingerprint());
        }
        assertThatThrownBy(() -> Signer.read(Files.writeString(folder.resolve("key"), "hello")))
                .hasMessageContaining("not an Ed25519 public key");
    }

    private void assertFirstBad(long entry, String words) throws IOException {
        Verdict verdict = verify(null);
        assertThat(verdict.valid()).isFalse();
        assertThat(verdict.firstBadEntry()).isEqualTo(entry);
        assertThat(verdict.errors().get(0).message()).contains(words);
    }

    /** The index of an entry's line. */
    private static int at(int seq) {
        return seq + (seq - 1) / 3;
    }

    private Verdict verify(@Nullable Signer trusted) throws IOException {
        return verify(String.join("\n", lines).getBytes(UTF_8), trusted);
    }

    private static Verdict verify(byte[] file, @Nullable Signer trusted) throws IOException {
        return ExportFile.verify(new ByteArrayInputStream(file), trusted);
    }

    private static List<String> export(List<String> bodies, CheckpointKey key) {
        List<String> lines = new ArrayList<>(List.of(Lines.header(key.signer(), Link.ORIGIN, "All", Instant.EPOCH)));
        Link link = Link.ORIGIN;
        for (String body : bodies) {
            link = link.next(Hashes.sha256(body));
            lines.add(Lines.entry(link, body));
            if (link.seq() % 3 == 0) {
                String signed = Json.canonical(Map.of("after", link.seq() - 3, "seq", link.seq(), "hash", link.hash()));
                lines.add(Lines.signed("checkpoint", signed, key.sign(signed)));
            }
        }
        Lines all = new Lines();
        lines.forEach(all::add);
        String end = Json.canonical(Map.of("seq", link.seq(), "lines_sha256", all.sha256()));
        lines.add(Lines.signed("end", end, key.sign(end)));
        return lines;
    }
}
