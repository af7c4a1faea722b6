package org.studyloom.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Sealer;
import org.studyloom.audit.Trail;
import org.studyloom.embedded.DataFolder;
import org.studyloom.embedded.OpenSearch;
import org.studyloom.participant.Participant;
import org.studyloom.search.AuditDocument;
import org.studyloom.search.AuditIndex;
import org.studyloom.search.SearchUnavailable;

class AuditSearchTest extends EngineTest {
    private static final String SEARCH = "/api/studies/{id}/audit?q={text}";

    private static DataFolder folder;
    private static OpenSearch node;

    @Autowired
    private Staff staff;

    @Autowired
    private Trail trail;

    @Autowired
    private Sealer sealer;

    @Autowired
    private Indexer indexer;

    @Autowired
    private AuditIndex index;

    private Staff.TestStudy study;
    private Participant toronto;
    private Caller monitor;

    @BeforeAll
    static void startNode(@TempDir Path data) throws Exception {
        folder = DataFolder.open(data, DataFolder.Purpose.SERVE);
        node = SearchNode.start(folder);
    }

    @AfterAll
    static void stopNode() throws Exception {
        node.close();
        folder.close();
    }

    @BeforeEach
    void setUpStudy() throws Exception {
        study = staff.study();
        toronto = staff.enrol(study.toronto(), "S-1");
        monitor = staff.as(Role.MONITOR, study);
    }

    @Test
    void findsAnEntryByAnyOfItsWordsAndShowsAllOfIt() throws Exception {
        trail.record(toronto.audit("anchor.corrected", "Clinic date moved")
                .change("clinic_visit", "Tuesday", "Thursday")
                .detail("ward", Map.of("name", "Geriatrics"))
                .reason("Demandé par Zoë"));
        catchUp();

        for (String text : List.of("anchor.corrected", "MOVED s-1", "thursday", "geriat", "demande zoe", "Zoë")) {
            assertThat(summaries(monitor, text)).as(text).containsExactly("Clinic date moved");
        }
        monitor.get(SEARCH, study.id(), "moved")
                .andExpect(jsonPath("$.items[0].participant_code").value("S-1"))
                .andExpect(jsonPath("$.items[0].actor.kind").value("system"))
                .andExpect(jsonPath("$.items[0].changes[0].old").value("Tuesday"))
                .andExpect(jsonPath("$.lag").value(0));
        assertThat(SearchNode.request("GET", "/studyloom-audit/_mapping", "")).doesNotContain("ward");
    }

    @Test
    void aCodeFindsThatParticipantOnly() throws Exception {
        Participant other = staff.enrol(study.toronto(), "S-10");
        catchUp();

        assertThat(summaries(monitor, "S-1")).containsExactly("S-1 enrolled");
        monitor.get(SEARCH + "&participant_id={participant}", study.id(), "", other.id())
                .andExpect(jsonPath("$.total").value(1))
                .andExpect(jsonPath("$.items[0].summary").value("S-10 enrolled"));
    }

    @Test
    void textIsNeverQuerySyntax() throws Exception {
        catchUp();

        for (String text : List.of("*", "enrolled OR created", "study_id:*", "e?rolled", "/.*/", "\"} ] \\ \0")) {
            assertThat(summaries(monitor, text)).as(text).isEmpty();
        }
        assertThat(summaries(monitor, "-enrolled (")).containsExactly("S-1 enrolled");
        monitor.get(SEARCH, study.id(), "a".repeat(201)).andExpect(status().isUnprocessableEntity());
    }

    @Test
    void hitsAndCountsStayWithinTheCallersStudyAndSites() throws Exception {
        Participant berlin = staff.enrol(study.berlin(), "B-1");
        Staff.TestStudy elsewhere = staff.study();
        staff.enrol(elsewhere.toronto(), "X-1");
        Caller siteMonitor = staff.as(Role.MONITOR, study.toronto());
        catchUp();

        assertThat(summaries(monitor, "enrolled")).containsExactly("B-1 enrolled", "S-1 enrolled");
        assertThat(summaries(siteMonitor, "enrolled")).containsExactly("S-1 enrolled");
        for (String filter : List.of("&participant_id=" + berlin.id(), "&site_id=" + berlin.siteId())) {
            siteMonitor
                    .get(SEARCH + filter, study.id(), "")
                    .andExpect(jsonPath("$.total").value(0));
        }
        monitor.get(SEARCH, elsewhere.id(), "").andExpect(status().isForbidden());
        staff.as(Role.SITE_COORDINATOR, study).get(SEARCH, study.id(), "").andExpect(status().isForbidden());
    }

    @Test
    void pagesRunNewestFirstAcrossBatches() throws Exception {
        IntStream.rangeClosed(1, 1100).forEach(n -> trail.record(toronto.audit("note.added", "Note " + n)));
        catchUp();

        monitor.get(SEARCH + "&page=2&size=100", study.id(), "note")
                .andExpect(jsonPath("$.total").value(1100))
                .andExpect(jsonPath("$.items[0].summary").value("Note 1000"));
        monitor.get(SEARCH + "&page=101&size=100", study.id(), "note").andExpect(status().isUnprocessableEntity());
    }

    @Test
    void saysHowFarBehindItIs() throws Exception {
        catchUp();
        trail.record(toronto.audit("note.added", "Sealed"));
        sealer.seal();
        trail.record(toronto.audit("note.added", "Not even sealed"));

        monitor.get(SEARCH, study.id(), "").andExpect(jsonPath("$.lag").value(2));
    }

    @Test
    void anOutageRefusesOnlySearchesAndLeavesNoGap() throws Exception {
        catchUp();
        node.close();
        try {
            staff.enrol(study.berlin(), "B-1");
            assertThatThrownBy(this::catchUp).isInstanceOf(SearchUnavailable.class);
            monitor.get(SEARCH, study.id(), "")
                    .andExpect(status().isServiceUnavailable())
                    .andExpect(jsonPath("$.detail").value(containsString("still being recorded")));
        } finally {
            node = SearchNode.start(folder);
        }
        catchUp();

        assertThat(summaries(monitor, "enrolled")).containsExactly("B-1 enrolled", "S-1 enrolled");
        assertIndexEqualsTrail();
    }

    @Test
    void aLostIndexIsRebuilt() throws Exception {
        catchUp();
        assertThat(SearchNode.request("DELETE", "/studyloom-audit-v1", "")).contains("acknowledged");
        catchUp();

        assertIndexEqualsTrail();
    }

    @Test
    void aGapIsFoundAndFilled() throws Exception {
        catchUp();
        SearchNode.request("DELETE", "/studyloom-audit/_doc/3?refresh=true", "");
        assertThat(index.completeThrough().orElseThrow().seq()).isEqualTo(2);
        catchUp();

        assertIndexEqualsTrail();
    }

    @Test
    void aWriteThatMayLaterSucceedIsNotSkipped() throws Exception {
        catchUp();
        SearchNode.request("PUT", "/studyloom-audit/_settings", "{\"index.blocks.write\": true}");
        trail.record(AuditEntry.of("note.added", "While the disk was full").study(study.id()));
        assertThatThrownBy(this::catchUp).isInstanceOf(SearchUnavailable.class);
        SearchNode.request("PUT", "/studyloom-audit/_settings", "{\"index.blocks.write\": false}");
        catchUp();

        assertThat(summaries(monitor, "disk")).containsExactly("While the disk was full");
    }

    @Test
    void aRejectedDocumentLeavesNoGapAndAnIndexOfAnotherTrailIsReplaced() throws Exception {
        catchUp();
        long next = trail.length() + 1;

        assertThat(index.add(List.of(foreign(next, "not a date"), foreign(next + 1, START.toString()))))
                .containsExactly(next);
        assertThat(index.completeThrough().orElseThrow().seq()).isEqualTo(next + 1);

        catchUp();
        assertIndexEqualsTrail();
    }

    private static AuditDocument foreign(long seq, String at) {
        return new AuditDocument(seq, "another hash", at, null, null, null, "note.added", "Someone", "Note", List.of());
    }

    private void catchUp() {
        sealer.seal();
        indexer.catchUp();
    }

    private List<String> summaries(Caller caller, String text) throws Exception {
        JsonNode page = Caller.json(caller.get(SEARCH, study.id(), text));
        assertThat(page.get("total").asInt()).isEqualTo(page.get("items").size());
        return page.get("items").findValuesAsText("summary");
    }

    private void assertIndexEqualsTrail() throws Exception {
        assertThat(index.completeThrough().orElseThrow().seq()).isEqualTo(trail.length());
        assertThat(SearchNode.request("GET", "/studyloom-audit/_count", ""))
                .contains("\"count\":" + trail.length() + ",");
    }
}
