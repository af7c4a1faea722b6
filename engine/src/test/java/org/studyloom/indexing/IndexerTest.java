package org.studyloom.indexing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.search.Indexes.Copy.LIVE;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.studyloom.audit.AuditEntry;
import org.studyloom.participant.Participant;
import org.studyloom.search.AuditDocument;
import org.studyloom.search.Indexes;
import org.studyloom.search.SearchUnavailable;
import org.studyloom.session.Phones;

class IndexerTest extends IndexedStudyTest {
    private static final String SEARCH = "/api/studies/{id}/audit?q={text}";

    @Autowired
    private Indexes indexes;

    @Autowired
    private Indexing indexing;

    @Autowired
    private Phones phones;

    @Autowired
    private PlatformTransactionManager transactions;

    private Participant participant;

    @BeforeEach
    void enrolAndIndex() {
        publish(TWO_VISITS);
        participant = enrol("S-1");
        advance(Duration.ofHours(1));
        catchUp();
    }

    @Test
    void sessionsAndWindowsFollowTheirChanges() throws Exception {
        UUID baseline = window(participant, "baseline").id();
        assertThat(indexed("windows", baseline).path("adherence").asText()).isEqualTo("unknown");

        UUID session = play(31);
        catchUp();

        assertThat(indexed("windows", baseline).path("adherence").asText()).isEqualTo("compliant");
        JsonNode document = indexed("sessions", session);
        assertThat(document.path("site").asText()).isEqualTo("BER");
        assertThat(document.path("scores"))
                .map(JsonNode::toString)
                .contains("{\"instrument\":\"dsst\",\"name\":\"correct\",\"value\":31.0}");
        assertIndexesEqualDatabase();
    }

    @Test
    void freeFormDetailsDoNotGrowTheMapping() throws Exception {
        String before =
                SearchNode.request("GET", "/studyloom-audit/_mapping", "").toString();
        trail.record(participant.audit("note.added", "Note").detail("ward", Map.of("name", "Geriatrics")));
        catchUp();

        assertThat(SearchNode.request("GET", "/studyloom-audit/_mapping", "")).hasToString(before);
        admin().get(SEARCH, study.id(), "geriatrics")
                .andExpect(jsonPath("total").value(1));
    }

    @Test
    void whileOpenSearchIsKilledUploadsGoOnAndAfterwardsNothingIsMissing() throws Exception {
        Phones.Phone phone = phones.of(participant);
        UUID session = phone.start(clock.instant());
        catchUp();

        SearchNode.kill();
        phone.send(session, phone.dsst(session, 12, 0)).andExpect(status().isOk());
        phone.complete(session, clock.instant());
        assertThatThrownBy(this::catchUp).isInstanceOf(SearchUnavailable.class);
        admin().get(SEARCH, study.id(), "")
                .andExpect(status().isServiceUnavailable())
                .andExpect(jsonPath("detail").value(containsString("still being recorded")));
        admin().get("/api/participants/{id}/history?subject={session}", participant.id(), session)
                .andExpect(jsonPath("items[0].action").value("session.completed"));
        assertThat(indexing.status().entriesBehind()).isNull();

        await().atMost(Duration.ofMinutes(3))
                .ignoreException(SearchUnavailable.class)
                .untilAsserted(this::catchUp);

        assertThat(indexed("sessions", session).path("status").asText()).isEqualTo("completed");
        assertIndexesEqualDatabase();
    }

    @Test
    void aRebuildGoesOnBesideSearchesAndWritesAndThenTakesOver() throws Exception {
        IntStream.range(0, Indexer.BATCH).forEach(n -> trail.record(participant.audit("note.added", "Note " + n)));
        catchUp();
        SearchNode.request(
                "DELETE",
                "/studyloom-windows/_doc/" + window(participant, "week_4").id(),
                "");
        String old = indexBehind("audit");
        admin();

        indexing.rebuild();
        assertThat(indexer.round()).isTrue();
        play(20);
        sealer.seal();
        do {
            admin().get(SEARCH, study.id(), "note").andExpect(jsonPath("total").value(Indexer.BATCH));
            assertThat(indexing.status().rebuilding()).isTrue();
        } while (indexer.round());

        assertThat(indexing.status().rebuilding()).isFalse();
        assertThat(indexBehind("audit")).isNotEqualTo(old);
        assertThat(SearchNode.request("GET", "/_alias", "")).hasSize(3);
        assertIndexesEqualDatabase();
    }

    @Test
    void anIndexWithAnOlderMappingIsReplaced() throws Exception {
        SearchNode.request("DELETE", "/" + indexBehind("windows"), "");
        SearchNode.request("PUT", "/studyloom-windows-v0-old", "{\"aliases\": {\"studyloom-windows\": {}}}");
        catchUp();

        assertThat(indexBehind("windows")).startsWith("studyloom-windows-v1-");
        assertIndexesEqualDatabase();
    }

    @Test
    void aLostIndexIsRebuiltAndAGapIsFilled() throws Exception {
        SearchNode.request("DELETE", "/" + indexBehind("windows"), "");
        SearchNode.request("DELETE", "/studyloom-audit/_doc/3?refresh=true", "");
        assertThat(indexes.audit(LIVE).completeThrough().orElseThrow().seq()).isEqualTo(2);
        catchUp();

        assertIndexesEqualDatabase();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "delete from audit_seal where seq = 3",
                "update audit_entry set body = '{\"at\": ' where id = (select entry_id from audit_seal where seq = 3)",
                "update audit_entry set body = (body::jsonb - 'actor')::text where id = (select entry_id from audit_seal where seq = 3)"
            })
    void anEntryThatWasRemovedOrDamagedDoesNotStopIndexing(String tampering) throws Exception {
        String third = "/studyloom-audit/_doc/3?refresh=true";
        SearchNode.request("DELETE", third, "");
        new TransactionTemplate(transactions).executeWithoutResult(transaction -> {
            transaction.setRollbackOnly();
            jdbc.sql("set local session_replication_role = replica; " + tampering)
                    .update();
            indexer.round();
            assertThat(indexing.entriesBehind()).isZero();
        });

        SearchNode.request("DELETE", third, "");
        catchUp();
        assertIndexesEqualDatabase();
    }

    @Test
    void aWriteThatMayLaterSucceedIsNotSkipped() throws Exception {
        play(20);
        trail.record(AuditEntry.of("note.added", "While the disk was full").study(study.id()));
        for (String index : List.of("audit", "sessions")) {
            SearchNode.request("PUT", "/studyloom-" + index + "/_settings", "{\"index.blocks.write\": true}");
            assertThatThrownBy(this::catchUp).isInstanceOf(SearchUnavailable.class);
            SearchNode.request("PUT", "/studyloom-" + index + "/_settings", "{\"index.blocks.write\": false}");
        }
        catchUp();

        assertIndexesEqualDatabase();
    }

    @Test
    void aRejectedDocumentLeavesNoGapAndTheIndexesOfAnotherDatabaseAreReplaced() throws Exception {
        long next = trail.length() + 1;
        SearchNode.request("PUT", "/studyloom-windows/_doc/foreign?refresh=true", "{\"state\": \"ignored\"}");

        assertThat(indexes.audit(LIVE).add(List.of(foreign(next, "not a date"), foreign(next + 1, START.toString()))))
                .containsExactly(next);
        assertThat(indexes.audit(LIVE).completeThrough().orElseThrow().seq()).isEqualTo(next + 1);

        catchUp();
        assertIndexesEqualDatabase();
    }

    private UUID play(int correct) throws Exception {
        return phones.of(participant).play(clock.instant().minusSeconds(120), clock.instant(), correct);
    }

    private static AuditDocument foreign(long seq, String at) {
        return new AuditDocument(
                seq,
                "another hash",
                at,
                null,
                null,
                null,
                null,
                null,
                null,
                "note.added",
                "Someone",
                "Note",
                List.of(),
                List.of());
    }

    private static JsonNode indexed(String index, UUID id) throws Exception {
        return SearchNode.request("GET", "/studyloom-" + index + "/_doc/" + id, "")
                .path("_source");
    }

    private static String indexBehind(String alias) throws Exception {
        return SearchNode.request("GET", "/_alias/studyloom-" + alias, "")
                .fieldNames()
                .next();
    }

    private void assertIndexesEqualDatabase() throws Exception {
        assertThat(indexing.status()).isEqualTo(new Indexing.Status(0L, 0, false));
        for (var table : Map.of("audit", "audit_entry", "sessions", "session", "windows", "visit_window")
                .entrySet()) {
            assertThat(SearchNode.request("GET", "/studyloom-" + table.getKey() + "/_count", "")
                            .path("count")
                            .asLong())
                    .as(table.getKey())
                    .isEqualTo(jdbc.sql("select count(*) from " + table.getValue())
                            .query(Long.class)
                            .single());
        }
    }
}
