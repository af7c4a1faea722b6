package org.studyloom.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.studyloom.Caller;
import org.studyloom.Staff;
import org.studyloom.access.Account;
import org.studyloom.access.InstrumentLimits;
import org.studyloom.access.Role;
import org.studyloom.indexing.IndexedStudyTest;
import org.studyloom.participant.Participant;
import org.studyloom.session.Phones;

class AuditSearchTest extends IndexedStudyTest {
    private static final String SEARCH = "/api/studies/{id}/audit?q={text}";
    private static final String HISTORY = "/api/participants/{id}/history";
    private static final String SAVED = "/api/studies/{id}/saved-searches";

    @Autowired
    private Phones phones;

    @Autowired
    private InstrumentLimits limits;

    @Autowired
    private PlatformTransactionManager transactions;

    private Participant toronto;
    private Caller monitor;

    @BeforeEach
    void enrolOne() throws Exception {
        toronto = staff.enrol(study.toronto(), "S-1");
        monitor = staff.as(Role.MONITOR, study);
    }

    @Test
    void findsAnEntryByAnyOfItsWordsAndShowsAllOfIt() throws Exception {
        trail.record(toronto.audit("anchor.corrected", "Clinic date moved")
                .change("clinic_visit", "Tuesday", "Thursday")
                .detail("ward", Map.of("name", "Geriatrics"))
                .reason("Demandé par Zoë, Иванова и 山田太郎"));
        catchUp();

        for (String text : List.of(
                "anchor.corrected", "MOVED s-1", "thursday", "geriat", "demande zoe", "Zoë", "иванов", "山田太郎")) {
            assertThat(summaries(monitor, text)).as(text).containsExactly("Clinic date moved");
        }
        monitor.get(SEARCH, study.id(), "moved")
                .andExpect(jsonPath("items[0].participant_code").value("S-1"))
                .andExpect(jsonPath("items[0].actor.kind").value("system"))
                .andExpect(jsonPath("items[0].changes[0].old").value("Tuesday"))
                .andExpect(jsonPath("lag").value(0));
    }

    @Test
    void aCodeFindsThatParticipantOnly() throws Exception {
        Participant other = staff.enrol(study.toronto(), "S-10");
        catchUp();

        assertThat(summaries(monitor, "S-1")).containsExactly("S-1 enrolled");
        for (String filter : List.of("&participant_id=" + other.id(), "&participant=S-10")) {
            monitor.get(SEARCH + filter, study.id(), "")
                    .andExpect(jsonPath("items[*].summary").value(contains("S-10 enrolled")));
        }
    }

    @Test
    void textIsNeverQuerySyntax() throws Exception {
        catchUp();

        for (String text : List.of("*", "enrolled OR created", "study_id:*", "e?rolled", "/.*/", "\"} ] \\ \0")) {
            assertThat(summaries(monitor, text)).as(text).isEmpty();
        }
        assertThat(summaries(monitor, "-enrolled (")).containsExactly("S-1 enrolled");
        monitor.get(SEARCH + "&action=*", study.id(), "")
                .andExpect(jsonPath("total").value(0));
        monitor.get(SEARCH, study.id(), "a".repeat(201)).andExpect(status().isUnprocessableEntity());
    }

    @Test
    void facetsAndTheHistogramDivideTheMatchesInTheCallersZone() throws Exception {
        Participant berlin = staff.enrol(study.berlin(), "B-1");
        trail.record(toronto.audit("note.added", "Marked"));
        clock.freezeAt(at("2027-02-10T02:00"));
        trail.record(berlin.audit("note.added", "Marked").by(berlin.actor()));
        trail.record(berlin.audit("window.extended", "Marked"));
        monitor = staff.as(Role.MONITOR, study);
        catchUp();

        JsonNode facets = Caller.json(monitor.get(SEARCH + "&timezone=America/Toronto", study.id(), "marked"))
                .get("facets");

        assertThat(counts(facets, "actions", "value")).containsExactly("note.added 2", "window.extended 1");
        assertThat(counts(facets, "actors", "value")).containsExactly("Studyloom 2", "Participant 1");
        assertThat(counts(facets, "participants", "value")).containsExactly("B-1 2", "S-1 1");
        assertThat(counts(facets, "sites", "value")).containsExactly(berlin.siteId() + " 2", toronto.siteId() + " 1");
        assertThat(counts(facets, "periods", "from"))
                .containsExactly("2027-01-04T05:00:00Z 1", "2027-02-09T05:00:00Z 2");
        for (var filter : Map.of(
                        "&from=2027-02-10T02:00:00Z",
                        2,
                        "&to=2027-02-10T02:00:00Z",
                        1,
                        "&actor=Participant",
                        1,
                        "&action=note.added",
                        2)
                .entrySet()) {
            monitor.get(SEARCH + filter.getKey(), study.id(), "marked")
                    .andExpect(jsonPath("total").value(filter.getValue()));
        }
    }

    @Test
    void aSitesMonitorFindsCountsAndExportsNothingOfAnotherSite() throws Exception {
        Participant berlin = staff.enrol(study.berlin(), "B-1");
        Staff.TestStudy elsewhere = staff.study();
        staff.enrol(elsewhere.toronto(), "X-1");
        Caller siteMonitor = staff.as(Role.MONITOR, study.toronto());
        catchUp();

        assertThat(summaries(monitor, "enrolled")).containsExactly("B-1 enrolled", "S-1 enrolled");
        assertThat(Caller.json(siteMonitor.get(SEARCH, study.id(), "")).toString())
                .contains("S-1")
                .doesNotContain("B-1", "X-1", berlin.siteId().toString());
        assertThat(export(siteMonitor, "")).contains("S-1 enrolled").doesNotContain("B-1");
        for (String filter :
                List.of("&participant_id=" + berlin.id(), "&participant=B-1", "&site_id=" + berlin.siteId())) {
            siteMonitor
                    .get(SEARCH + filter, study.id(), "")
                    .andExpect(jsonPath("total").value(0));
        }
        siteMonitor.get(HISTORY, berlin.id()).andExpect(status().isNotFound());
        monitor.get(SEARCH, elsewhere.id(), "").andExpect(status().isForbidden());
    }

    @Test
    void aWithheldInstrumentsScoresCannotBeFoundOrCounted() throws Exception {
        publish(TWO_VISITS);
        Participant berlin = enrol("B-1");
        advance(Duration.ofHours(1));
        phones.of(berlin).play(clock.instant().minusSeconds(120), clock.instant(), 37);
        Account account = staff.account(Role.MONITOR, study.id(), null);
        Caller limited = staff.signIn(account);
        catchUp();
        assertThat(summaries(limited, "37 session")).isNotEmpty();

        limits.set(account.id(), study.id(), "dsst", InstrumentLimits.Level.VIEW_ONLY);
        assertThat(summaries(limited, "37 session")).isNotEmpty();
        assertThat(export(limited, "")).contains("B-1 enrolled").doesNotContain("session.completed");

        limits.set(account.id(), study.id(), "dsst", InstrumentLimits.Level.HIDDEN);
        assertThat(summaries(limited, "37 session")).isEmpty();
        limited.get(SEARCH, study.id(), "")
                .andExpect(jsonPath("facets.actions[*].value").value(not(hasItem("session.completed"))));
        limited.get(HISTORY, berlin.id())
                .andExpect(jsonPath("items[*].action").value(not(hasItem("session.completed"))));
    }

    @Test
    void anAdministratorSearchesOnlyWhatBelongsToNoStudy() throws Exception {
        Caller administrator = staff.signIn(staff.account(Role.PLATFORM_ADMIN, null, null));
        catchUp();

        assertThat(Caller.json(administrator.get("/api/audit")).get("facets").findValuesAsText("value"))
                .contains("sign_in.succeeded")
                .doesNotContain("participant.enrolled");
    }

    @Test
    void pagingAndTheExportReachEveryMatchOnceWhileMoreArrive() throws Exception {
        IntStream.rangeClosed(1, 1100).forEach(n -> trail.record(toronto.audit("note.added", "Note " + n)));
        monitor.get("/api/studies/{id}/audit/export", study.id()).andExpect(status().isServiceUnavailable());
        catchUp();
        monitor.get(SEARCH + "&page=2&size=100", study.id(), "note")
                .andExpect(jsonPath("total").value(1100))
                .andExpect(jsonPath("items[0].summary").value("Note 1000"));
        monitor.get(SEARCH + "&page=101&size=100", study.id(), "note").andExpect(status().isUnprocessableEntity());
        assertThat(export(monitor, "note")
                        .lines()
                        .filter(line -> line.contains("Note "))
                        .distinct())
                .hasSize(1100);

        List<String> seen = new ArrayList<>();
        for (String before = ""; before != null; ) {
            JsonNode page =
                    Caller.json(monitor.get(SEARCH + "&action=note.added&size=275&before=" + before, study.id(), ""));
            assertThat(page.get("items")).hasSize(275);
            seen.addAll(page.get("items").findValuesAsText("summary"));
            before = page.hasNonNull("next_before") ? page.get("next_before").asText() : null;
            trail.record(toronto.audit("note.added", "Later"));
            catchUp();
        }

        assertThat(seen)
                .isEqualTo(IntStream.range(0, 1100)
                        .mapToObj(n -> "Note " + (1100 - n))
                        .toList());
    }

    @Test
    void saysHowFarBehindItIsWhileTheHistoryIsWhole() throws Exception {
        catchUp();
        trail.record(toronto.audit("note.added", "Sealed"));
        sealer.seal();
        trail.record(toronto.audit("note.added", "Not even sealed"));

        monitor.get(SEARCH, study.id(), "").andExpect(jsonPath("lag").value(2));
        monitor.get(HISTORY, toronto.id())
                .andExpect(jsonPath("items[*].summary").value(contains("Not even sealed", "Sealed", "S-1 enrolled")));
    }

    @Test
    void anOperatorSeesWhatTheIndexLacksButNotWhatItIsAbout() throws Exception {
        publish(TWO_VISITS);
        Caller operator = staff.as(Role.PLATFORM_ADMIN, study);
        catchUp();
        enrol("B-1");
        advance(Duration.ZERO);
        sealer.seal();
        trail.record(toronto.audit("note.added", "Not even sealed"));

        JsonNode lag = Caller.json(operator.get("/api/operations")).get("index");
        for (String what : List.of("entries", "changes")) {
            JsonNode rows = Caller.json(operator.get("/api/operations/unindexed-" + what));
            assertThat(rows.get("items"))
                    .hasSizeGreaterThan(1)
                    .hasSize(lag.get(what + "_behind").asInt());
            assertThat(rows.get("total")).isEqualTo(lag.get(what + "_behind"));
            assertThat(rows.findValuesAsText("study")).containsOnly("Test study");
            assertThat(rows.toString())
                    .doesNotContain("B-1", "S-1", "sealed", toronto.id().toString());
            monitor.get("/api/operations/unindexed-" + what).andExpect(status().isForbidden());
        }
        catchUp();
        operator.get("/api/operations/unindexed-entries")
                .andExpect(jsonPath("total").value(0));
        operator.get("/api/operations/unindexed-changes")
                .andExpect(jsonPath("total").value(0));
    }

    @Test
    void aDamagedOrRemovedEntryIsNotPassedOverInSilence() throws Exception {
        String damaged = "This entry is damaged and cannot be read";
        String incomplete = "This file may be incomplete: the trail has lost 1 of its entries";
        Caller manager = staff.as(Role.DATA_MANAGER, study);
        Caller elsewhere = staff.as(Role.MONITOR, study.berlin());
        trail.record(toronto.audit("note.added", "Indexed whole"));
        catchUp();
        trail.record(toronto.audit("note.added", "Indexed damaged"));
        sealer.seal();
        assertThat(export(monitor, "")).doesNotContain(damaged, incomplete);

        String notes = " where action = 'note.added' and participant_id = '" + toronto.id() + "'";
        tampered("update audit_entry set body = '{'" + notes, () -> {
            indexer.catchUp();
            assertThat(summaries(monitor, "whole")).containsExactly(damaged);
            assertThat(export(monitor, "whole").lines().filter(line -> line.contains(damaged)))
                    .hasSize(2);
            assertThat(export(monitor, "").lines().filter(line -> line.contains(damaged)))
                    .hasSize(2);
            assertThat(table(manager).lines().filter(line -> line.contains(damaged)))
                    .hasSize(2);
            assertThat(export(elsewhere, "")).doesNotContain(damaged);
            monitor.get(HISTORY, toronto.id())
                    .andExpect(jsonPath("items[*].summary").value(contains(damaged, damaged, "S-1 enrolled")));
        });
        tampered("delete from audit_entry" + notes + " and body like '%whole%'", () -> {
            assertThat(export(monitor, "whole").lines().toList())
                    .last()
                    .asString()
                    .contains(incomplete);
            assertThat(table(manager).lines().toList()).last().asString().contains(incomplete);
        });
    }

    @Test
    void aSavedSearchIsItsOwnersAlone() throws Exception {
        monitor.post(SAVED, Map.of("name", "Changes", "search", "q=old"), study.id());
        String id = Caller.json(monitor.post(SAVED, Map.of("name", "Changes", "search", "q=new"), study.id()))
                .get("id")
                .asText();
        Caller colleague = staff.as(Role.MONITOR, study);

        assertThat(Caller.json(colleague.get(SAVED, study.id()))).isEmpty();
        colleague.delete(SAVED + "/" + id, study.id()).andExpect(status().isNotFound());
        monitor.get(SAVED, study.id()).andExpect(jsonPath("[*].search").value(contains("q=new")));
        monitor.delete(SAVED + "/" + id, study.id()).andExpect(status().isNoContent());
        assertThat(Caller.json(monitor.get(SAVED, study.id()))).isEmpty();
    }

    /** Checks while the change holds, and then takes it back. */
    private void tampered(String sql, ThrowingCallable check) {
        new TransactionTemplate(transactions).executeWithoutResult(transaction -> {
            transaction.setRollbackOnly();
            jdbc.sql("set local session_replication_role = replica; " + sql).update();
            assertThatCode(check).doesNotThrowAnyException();
        });
    }

    private String table(Caller caller) throws Exception {
        return caller.get("/api/exports/study/{id}/audit", study.id())
                .andExpect(status().isOk())
                .andReturn()
                .getResponse()
                .getContentAsString(UTF_8);
    }

    private String export(Caller caller, String text) throws Exception {
        return caller.get("/api/studies/{id}/audit/export?q={text}", study.id(), text)
                .andExpect(status().isOk())
                .andReturn()
                .getResponse()
                .getContentAsString(UTF_8);
    }

    private static List<String> counts(JsonNode facets, String facet, String key) {
        return facets.get(facet)
                .valueStream()
                .filter(each -> each.get("count").asInt() > 0)
                .map(each -> each.get(key).asText() + " " + each.get("count"))
                .toList();
    }

    private List<String> summaries(Caller caller, String text) throws Exception {
        JsonNode page = Caller.json(caller.get(SEARCH, study.id(), text));
        assertThat(page.get("total").asInt()).isEqualTo(page.get("items").size());
        return page.get("items").findValuesAsText("summary");
    }
}
