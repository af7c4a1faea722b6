package org.studyloom.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;

class TasklistTest extends RunningStudyTest {
    Participant participant;
    String taskId;
    Caller coordinator;

    @BeforeEach
    void letBaselineFallOverdue() throws Exception {
        publish(TWO_VISITS);
        participant = enrol("S-001");
        advanceTo("2027-01-07T09:00");
        taskId = tasks("open").get(0).path("id").asText();
        coordinator = staff.as(Role.SITE_COORDINATOR, study.berlin());
    }

    @Test
    void aTaskIsHiddenFromOtherSitesAndFromRolesThatSeeNoIdentities() throws Exception {
        for (Caller other :
                List.of(staff.as(Role.SITE_COORDINATOR, study.toronto()), staff.as(Role.DATA_MANAGER, study))) {
            assertThat(listed(other, "")).isEmpty();
            other.get("/api/tasks/{id}", taskId).andExpect(status().isNotFound());
            other.post("/api/tasks/{id}/claim", Map.of(), taskId).andExpect(status().isNotFound());
        }
        assertThat(listed(coordinator, "")).containsExactly(taskId);
        staff.as(Role.CLINICIAN_REVIEWER, study)
                .post("/api/tasks/{id}/claim", Map.of(), taskId)
                .andExpect(status().isForbidden());
    }

    @Test
    void aClaimedTaskIsNobodyElsesUntilItIsReassigned() throws Exception {
        Caller colleague = staff.as(Role.SITE_COORDINATOR, study.berlin());
        Caller.json(coordinator.post("/api/tasks/{id}/claim", Map.of(), taskId));

        assertThat(listed(colleague, "mine=true")).isEmpty();
        colleague.post("/api/tasks/{id}/claim", Map.of(), taskId).andExpect(status().isConflict());
        coordinator
                .post(
                        "/api/tasks/{id}/reassign",
                        Map.of("account_id", staff.as(Role.MONITOR, study).id()),
                        taskId)
                .andExpect(status().isUnprocessableEntity());
        Caller.json(coordinator.post("/api/tasks/{id}/reassign", Map.of("account_id", colleague.id()), taskId));

        assertThat(listed(colleague, "mine=true")).containsExactly(taskId);
        assertThat(listed(coordinator, "mine=true")).isEmpty();
    }

    @Test
    void filtersNarrowTheList() throws Exception {
        assertThat(listed(coordinator, "kind=overdue_visit&participant_id=" + participant.id()))
                .containsExactly(taskId);
        assertThat(listed(coordinator, "kind=safety")).isEmpty();
        assertThat(listed(coordinator, "overdue=true")).isEmpty();
        advanceTo("2027-01-09T09:00");
        assertThat(listed(coordinator, "overdue=true")).containsExactly(taskId);
    }

    @Test
    void whatANoteSaysStaysOutOfTheTrail() throws Exception {
        coordinator
                .post(
                        "/api/tasks/{id}/notes",
                        Map.of("text", "Try +49 30 123456", "contact", Map.of("method", "phone", "reached", false)),
                        taskId)
                .andExpect(jsonPath("$.notes[0].kind").value("contact_attempt"))
                .andExpect(jsonPath("$.notes[0].text").value("Try +49 30 123456"));

        assertThat(Json.write(trail.about(participant.id())))
                .contains("task.contact_attempted")
                .doesNotContain("+49 30");
    }

    private List<String> listed(Caller caller, String query) throws Exception {
        return texts(items(Caller.json(caller.get("/api/studies/{id}/tasks?" + query, study.id()))), "id");
    }
}
