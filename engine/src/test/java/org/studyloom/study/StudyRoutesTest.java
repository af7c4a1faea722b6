package org.studyloom.study;

import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;

class StudyRoutesTest extends EngineTest {
    @Autowired
    Staff staff;

    @Test
    void anAdministratorCreatesAStudyWithASite() throws Exception {
        Caller administrator = staff.as(Role.PLATFORM_ADMIN, staff.study());
        StudyForm form = new StudyForm(UUID.randomUUID().toString(), " Sleep ", null, List.of("French", "en_ca"), null);
        String id =
                Caller.json(administrator.post("/api/studies", form)).path("id").asText();

        administrator.post("/api/studies/{id}/sites", new SiteForm("NY", "New York", "america/new york"), id);

        administrator
                .get("/api/studies/{id}", id)
                .andExpect(jsonPath("$.name").value("Sleep"))
                .andExpect(jsonPath("$.languages[0]").value("fr"))
                .andExpect(jsonPath("$.languages[1]").value("en-CA"))
                .andExpect(jsonPath("$.adherence_threshold_percent").value(80))
                .andExpect(jsonPath("$.sites[0].timezone").value("America/New_York"));
        administrator
                .post("/api/studies", form)
                .andExpect(jsonPath("$.errors[0].path").value("code"));
    }

    @ParameterizedTest
    @CsvSource({
        "tor, America/Toronto, code",
        "MARS, Mars/Olympus, timezone",
        "EST, EST, timezone",
        "X, +02:00, timezone"
    })
    void aSiteNeedsItsOwnCodeAndARealZone(String code, String zone, String field) throws Exception {
        Staff.TestStudy study = staff.study();

        staff.as(Role.STUDY_ADMIN, study)
                .post("/api/studies/{id}/sites", new SiteForm(code, "Site", zone), study.id())
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("$.errors[0].path").value(field));
    }

    @Test
    void anArmStaysWhileAParticipantIsInIt() throws Exception {
        Staff.TestStudy study = staff.study();
        staff.enrol(study.toronto(), "S-001");
        Caller owner = staff.as(Role.STUDY_ADMIN, study);
        String code = study.id().toString();

        owner.put("/api/studies/{id}", new StudyForm(code, "Renamed", List.of("treatment"), null, 70), study.id())
                .andExpect(jsonPath("$.errors[0].path").value("arms"));
        owner.get("/api/studies/{id}", study.id()).andExpect(jsonPath("$.name").value("Test study"));
        owner.put("/api/studies/{id}", new StudyForm(code, "Renamed", List.of("control"), null, 70), study.id())
                .andExpect(jsonPath("$.adherence_threshold_percent").value(70));
    }

    @Test
    void staffSeeOnlyTheirOwnStudiesAndCannotEditAnotherStudysSite() throws Exception {
        Staff.TestStudy study = staff.study();
        Site foreign = staff.study().berlin();
        Caller owner = staff.as(Role.STUDY_ADMIN, study);

        owner.get("/api/studies")
                .andExpect(jsonPath("$.total").value(1))
                .andExpect(jsonPath("$.items[0].id").value(study.id().toString()));
        owner.put("/api/studies/{id}/sites/{site}", new SiteForm("X", "X", "UTC"), study.id(), foreign.id())
                .andExpect(status().isNotFound());
    }
}
