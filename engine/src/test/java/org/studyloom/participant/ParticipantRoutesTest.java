package org.studyloom.participant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Json;

class ParticipantRoutesTest extends EngineTest {
    private static final String LIST = "/api/studies/{id}/participants";
    private static final String CONTACT = "/api/participants/{id}/contact";

    @Autowired
    Staff staff;

    @Autowired
    Trail trail;

    private Staff.TestStudy study;
    private Caller coordinator;

    @BeforeEach
    void createStudy() throws Exception {
        study = staff.study();
        coordinator = staff.as(Role.SITE_COORDINATOR, study.toronto());
    }

    @Test
    void aCodeIsEnoughToEnrolNowAtTheCoordinatorsOnlySite() throws Exception {
        coordinator
                .post(LIST, Map.of("code", " 007 "), study.id())
                .andExpect(status().isCreated())
                .andExpect(jsonPath("$.code").value("007"))
                .andExpect(jsonPath("$.timezone").value("America/Toronto"))
                .andExpect(jsonPath("$.language").value("en"))
                .andExpect(jsonPath("$.enrolled_at").value(START.toString()));
    }

    @ParameterizedTest
    @CsvSource({
        "Asia/Kolkata, 2027-01-02, 2027-01-01T18:30:00Z",
        // Midnight is skipped by the clock change, so the day begins at 01:00.
        "America/Santiago, 2026-09-06, 2026-09-06T04:00:00Z"
    })
    void anEnrolmentDateIsTheFirstInstantOfThatDayInTheParticipantsZone(String zone, String date, String instant)
            throws Exception {
        coordinator
                .post(LIST, Map.of("code", "S-001", "timezone", zone, "enrollment_date", date), study.id())
                .andExpect(jsonPath("$.enrolled_at").value(instant));
    }

    @Test
    void everyFaultyFieldIsNamedAndNobodyIsEnrolled() throws Exception {
        String form = """
                {"site": "BER", "arm": "placebo", "language": "de", "timezone": "Mars/Olympus",
                 "email": "a@b.org, c@d.org", "phone": "555 0100", "date_of_birth": "2030-01-01"}
                """;

        String reply = coordinator
                .post(LIST, form, study.id())
                .andReturn()
                .getResponse()
                .getContentAsString();

        assertThat(Json.MAPPER.readTree(reply).path("errors").findValuesAsText("path"))
                .containsExactlyInAnyOrder(
                        "code", "site", "arm", "language", "timezone", "email", "phone", "date_of_birth");
        coordinator.get(LIST, study.id()).andExpect(jsonPath("$.total").value(0));
    }

    @Test
    void aCodeIsTakenOncePerStudyWhateverItsCase() throws Exception {
        staff.enrol(study.berlin(), "S-001");
        staff.enrol(staff.study().berlin(), "S-002");

        coordinator
                .post(LIST, Map.of("code", "s-001"), study.id())
                .andExpect(status().isConflict())
                .andExpect(jsonPath("$.errors[0].path").value("code"));
        coordinator.post(LIST, Map.of("code", "S-002"), study.id()).andExpect(status().isCreated());
    }

    @Test
    void theListIsPagedSearchedAsPlainTextAndLimitedToTheCallersSites() throws Exception {
        Stream.of("T-3", "T-1", "T%2").forEach(code -> staff.enrol(study.toronto(), code));
        Participant elsewhere = staff.enrol(study.berlin(), "B-1");

        assertThat(codes("?size=2&page=2")).containsExactly("T-3");
        assertThat(codes("?q=t-")).containsExactly("T-1", "T-3");
        assertThat(codes("?q=%")).containsExactly("T%2");
        assertThat(codes("?status=withdrawn")).isEmpty();
        assertThat(codes("?arm=treatment")).isEmpty();
        assertThat(codes("?site_id=" + study.berlin().id())).isEmpty();
        coordinator.get("/api/participants/{id}", elsewhere.id()).andExpect(status().isNotFound());
        coordinator.put(CONTACT, Map.of("reason", "Moved"), elsewhere.id()).andExpect(status().isNotFound());
    }

    @Test
    void contactDetailsAreShownToCoordinatorsButAreNotInTheClearInTheTableOrTheTrail() throws Exception {
        UUID id = staff.enrol(study.toronto(), "S-001").id();
        Map<String, String> change = Map.of(
                "email", "private@example.org",
                "phone", "001 (416) 555-0100",
                "date_of_birth", "1961-04-12",
                "reason", "Told us by phone");

        coordinator.put(CONTACT, change, id).andExpect(status().isOk());

        coordinator.get(CONTACT, id).andExpect(jsonPath("$.phone").value("+14165550100"));
        staff.as(Role.MONITOR, study).get(CONTACT, id).andExpect(status().isForbidden());
        String stored = jdbc.sql("select p::text || encode(contact, 'escape') from participant p where id = ?")
                .param(id)
                .query(String.class)
                .single();
        assertThat(stored + Json.write(trail.about(id)))
                .contains("participant.contact_changed", "participant.contact_viewed", "Told us by phone")
                .doesNotContain("example.org", "5550100", "1961-04-12");
    }

    private List<String> codes(String query) throws Exception {
        return Caller.json(coordinator.get(LIST + query, study.id())).findValuesAsText("code");
    }
}
