package org.studyloom.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.EngineTest;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Transactions;

class TrailTest extends EngineTest {
    private final UUID participant = UUID.randomUUID();

    @Autowired
    private Trail trail;

    @Autowired
    private Sealer sealer;

    @Autowired
    private CheckpointKey key;

    @Autowired
    private Transactions transactions;

    @Test
    void keepsWhoWhatWhenAndWhyExactly() {
        trail.record(entry("Arm changed \0 \"é\"")
                .change("arm", "a", null)
                .change("language", "fr", "fr")
                .detail("seed", Long.MAX_VALUE)
                .reason("Entered wrongly"));

        RecordedEntry kept = trail.about(participant).get(0);
        assertThat(kept.at()).isEqualTo(START);
        assertThat(kept.actor()).isEqualTo(Actor.SYSTEM);
        assertThat(kept.summary()).isEqualTo("Arm changed \0 \"é\"");
        assertThat(Json.canonical(kept.changes())).isEqualTo("[{\"field\":\"arm\",\"new\":null,\"old\":\"a\"}]");
        assertThat(kept.details().get("seed").asText()).isEqualTo("9223372036854775807");
        assertThat(kept.reason()).isEqualTo("Entered wrongly");
    }

    @Test
    void anEntryRollsBackWithItsChangeAndLeavesNoGap() throws Exception {
        assertThatThrownBy(() -> transactions.run(() -> {
                    trail.record(entry("Undone"));
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class);
        trail.record(entry("Done"));

        assertThat(sealedSummaries()).containsExactly("Done");
        assertChainIsWhole();
    }

    @Test
    void aSlowWriterHoldsUpNobodyAndIsNotSkipped() throws Exception {
        transactions.run(() -> {
            trail.record(entry("Began first"));
            CompletableFuture.runAsync(() -> {
                        trail.record(entry("Committed first"));
                        sealer.seal();
                    })
                    .join();
        });

        assertThat(sealedSummaries()).containsExactly("Committed first", "Began first");
        assertChainIsWhole();
    }

    @Test
    void parallelWritersAndSealersLeaveOneChain() throws Exception {
        List<Callable<Object>> writers = new ArrayList<>();
        for (int writer = 0; writer < 6; writer++) {
            String name = "Writer " + writer;
            writers.add(Executors.callable(() -> {
                for (int i = 0; i < 100; i++) {
                    trail.record(entry(name + ", entry " + i));
                    if (i % 20 == 0) {
                        sealer.seal();
                    }
                }
            }));
        }
        ExecutorService threads = Executors.newFixedThreadPool(writers.size());
        for (Future<Object> writer : threads.invokeAll(writers)) {
            writer.get();
        }
        threads.shutdown();

        assertThat(sealedSummaries()).hasSize(600).doesNotHaveDuplicates();
        assertChainIsWhole();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update audit_entry set body = '{}'",
                "delete from audit_entry",
                "truncate audit_entry",
                "update audit_seal set hash = ''",
                "delete from audit_seal",
                "truncate audit_seal",
                "update audit_checkpoint set body = '{}'",
                "delete from audit_checkpoint",
                "truncate audit_checkpoint"
            })
    void theDatabaseRefusesToChangeThePast(String statement) {
        assertThatThrownBy(() -> jdbc.sql(statement).update()).rootCause().hasMessageContaining("is append-only");
    }

    private AuditEntry entry(String summary) {
        return AuditEntry.of("participant.changed", summary).participant(participant, "S-001");
    }

    private List<String> sealedSummaries() {
        sealer.seal();
        return trail.sealedAfter(0, Integer.MAX_VALUE).stream()
                .map(SealedEntry::entry)
                .filter(entry -> participant.equals(entry.participantId()))
                .map(RecordedEntry::summary)
                .toList();
    }

    /** Checks the whole trail by the method that the manual gives to inspectors. */
    private void assertChainIsWhole() throws Exception {
        List<String> hashes = new ArrayList<>(List.of("0".repeat(64)));
        for (SealedEntry sealed : trail.sealedAfter(0, Integer.MAX_VALUE)) {
            int seq = hashes.size();
            hashes.add(Hashes.sha256(Json.canonical(Map.of(
                    "seq",
                    seq,
                    "previous",
                    hashes.get(seq - 1),
                    "entry_sha256",
                    Hashes.sha256(Json.canonical(sealed.entry()))))));
            assertThat(sealed.seq()).isEqualTo(seq);
            assertThat(sealed.hash()).isEqualTo(hashes.get(seq));
        }
        Signature verifier = Signature.getInstance("Ed25519");
        verifier.initVerify(KeyFactory.getInstance("Ed25519")
                .generatePublic(new X509EncodedKeySpec(
                        Base64.getDecoder().decode(key.signer().base64()))));
        int covered = 0;
        for (Map<String, Object> row :
                jdbc.sql("select * from audit_checkpoint order by seq").query().listOfRows()) {
            String body = (String) row.get("body");
            verifier.update(body.getBytes(StandardCharsets.UTF_8));
            assertThat(verifier.verify((byte[]) row.get("signature"))).isTrue();
            JsonNode checkpoint = Json.read(body, JsonNode.class);
            assertThat(checkpoint.get("after").asInt()).isEqualTo(covered);
            covered = checkpoint.get("seq").asInt();
            assertThat(checkpoint.get("hash").asText()).isEqualTo(hashes.get(covered));
        }
        assertThat(covered)
                .isEqualTo(jdbc.sql("select count(*) from audit_entry")
                        .query(Integer.class)
                        .single());
    }
}
