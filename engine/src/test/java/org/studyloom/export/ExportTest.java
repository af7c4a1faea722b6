package org.studyloom.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.io.StringReader;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;
import org.studyloom.session.Phones;
import org.studyloom.session.SessionEvent;

class ExportTest extends EngineTest {
    private static final Instant NOW = START.plusSeconds(150);

    @Autowired
    Staff staff;

    @Autowired
    Phones phones;

    private Staff.TestStudy study;

    @BeforeEach
    void publish() {
        study = phones.study();
        clock.freezeAt(NOW);
    }

    @Test
    void eachSessionIsARowWithItsScoresAndVersions() throws Exception {
        Phones.Phone phone = phones.of(staff.enrol(study.toronto(), "007"));
        phone.play(START, NOW, 18);

        assertThat(export(staff.as(Role.DATA_MANAGER, study), ""))
                .singleElement()
                .satisfies(row -> assertThat(row.toMap())
                        .containsEntry("participant", "007")
                        .containsEntry("visit", "baseline")
                        .containsEntry("counts", "true")
                        .containsEntry("finished_at", "2027-01-04T09:02:30Z")
                        .containsEntry("duration_s", "150")
                        .containsEntry("battery_sha256", phone.battery().sha256())
                        .containsEntry("dsst.correct", "18")
                        .containsEntry("dsst.accuracy", "0.9")
                        .containsEntry("dsst.scorer", "dsst/1"));
    }

    @Test
    void aSessionKeepsItsLocalDateWhenItsParticipantMoves() throws Exception {
        Participant participant = staff.enrol(study.toronto(), "S-001");
        phones.of(participant).play(START, NOW, 18);
        Caller admin = staff.as(Role.STUDY_ADMIN, study);
        admin.put(
                        "/api/participants/{id}/timezone",
                        Map.of("timezone", "Pacific/Honolulu", "reason", "Moved"),
                        participant.id())
                .andExpect(status().is2xxSuccessful());

        assertThat(export(admin, "?from=2027-01-04"))
                .extracting(row -> row.get("local_date") + " " + row.get("timezone"))
                .containsExactly("2027-01-04 America/Toronto");
    }

    @Test
    void textThatASpreadsheetWouldRunStaysText() throws Exception {
        Phones.Phone phone = phones.of(staff.enrol(study.toronto(), "S-001"));
        UUID id = phone.start(START);
        List<String> responses = List.of("=1+1", "+1", "-2+3", "@SUM(A1)", " =1", "\t1", "a,\"b\"\nç");
        phone.send(
                id,
                IntStream.range(0, responses.size())
                        .mapToObj(index -> new SessionEvent(
                                0,
                                index,
                                "trial",
                                "dsst",
                                START,
                                Json.write(Map.of("response", responses.get(index), "rt_ms", -12.5))))
                        .toList());

        List<CSVRecord> rows = export(staff.as(Role.DATA_MANAGER, study), "?rows=trials");

        assertThat(rows)
                .extracting(row -> row.get("response"))
                .containsExactly("'=1+1", "'+1", "'-2+3", "'@SUM(A1)", "' =1", "'\t1", "a,\"b\"\nç");
        assertThat(rows).extracting(row -> row.get("rt_ms")).containsOnly("-12.5");
    }

    @Test
    void anExportHoldsOnlyTheCallersSitesAndIsInTheTrail() throws Exception {
        phones.of(staff.enrol(study.toronto(), "T-001")).play(START, NOW, 18);
        phones.of(staff.enrol(study.berlin(), "B-001")).play(START, NOW, 18);
        Caller berlin = staff.as(Role.INVESTIGATOR, study.berlin());

        assertThat(export(berlin, "")).extracting(row -> row.get("participant")).containsExactly("B-001");
        assertThat(export(berlin, "?rows=trials"))
                .extracting(row -> row.get("participant"))
                .hasSize(21)
                .containsOnly("B-001");
        assertThat(export(berlin, "?site_id=" + study.toronto().id())).isEmpty();
        assertThat(jdbc.sql("select body from audit_entry where study_id = ? and action = 'export.made' order by id")
                        .param(study.id())
                        .query(String.class)
                        .list())
                .hasSize(3)
                .first()
                .asString()
                .contains("covering 1 session", "BER", berlin.id().toString());
    }

    @Test
    void sessionsThatStartTogetherAreEachExportedOnceAcrossPages() throws Exception {
        UUID first = phones.of(staff.enrol(study.toronto(), "S-001")).start(START);
        jdbc.sql("""
                insert into session select (jsonb_populate_record(s, jsonb_build_object('id', gen_random_uuid()))).*
                from session s, generate_series(1, 450) where s.id = ?
                """).param(first).update();

        assertThat(export(staff.as(Role.DATA_MANAGER, study), ""))
                .extracting(row -> row.get("session_id"))
                .hasSize(451)
                .doesNotHaveDuplicates();
    }

    private List<CSVRecord> export(Caller caller, String query) throws Exception {
        String csv = caller.get("/api/exports/study/{id}" + query, study.id())
                .andExpect(status().isOk())
                .andReturn()
                .getResponse()
                .getContentAsString();
        assertThat(csv).startsWith("\uFEFF");
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(csv.substring(1)))
                .getRecords();
    }
}
