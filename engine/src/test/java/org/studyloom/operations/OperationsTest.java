package org.studyloom.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import org.camunda.bpm.engine.ManagementService;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;

class OperationsTest extends RunningStudyTest {
    @Autowired
    private ManagementService management;

    @Test
    void anOperatorSeesLagAndFailedJobsButNoParticipantAndARetryLetsTheScheduleGoOn() throws Exception {
        publish(TWO_VISITS);
        List<Participant> participants = List.of(enrol("S-001"), enrol("S-002"));
        advance(Duration.ZERO);
        Caller operator = staff.as(Role.PLATFORM_ADMIN, study);
        operator.get("/api/operations").andExpect(jsonPath("timers.due").value(0));

        // The reminders were due at 11:00.
        clock.moveTo(at("2027-01-05T11:05"));
        operator.get("/api/operations")
                .andExpect(jsonPath("timers.due").value(2))
                .andExpect(jsonPath("timers.lag_seconds").value(300));
        JsonNode due = Caller.json(operator.get("/api/operations/due-jobs"));
        assertThat(texts(items(due), "process")).containsExactly("Window", "Window");
        assertThat(texts(items(due), "due_at")).containsOnly("2027-01-05T11:00:00Z");

        management.createJobQuery().executable().list().forEach(job -> management.setJobRetries(job.getId(), 0));
        JsonNode failed = Caller.json(operator.get("/api/operations/failed-jobs"));
        assertThat(texts(items(failed), "process")).containsExactly("Window", "Window");
        assertThat(texts(items(failed), "study")).containsOnly("Test study");
        assertThat(texts(items(failed), "failed_at")).containsOnly("2027-01-05T11:05:00Z");
        assertThat(texts(tasks("open"), "kind")).containsExactly("stalled_process", "stalled_process");
        assertThat(failed.toString())
                .doesNotContain("S-00", participants.get(0).id().toString());

        String first = failed.at("/items/0/id").asText();
        admin().post("/api/operations/failed-jobs/{id}/retry", "{}", first).andExpect(status().isForbidden());
        operator.post("/api/operations/failed-jobs/{id}/retry", "{}", first).andExpect(status().isNoContent());
        operator.post("/api/operations/failed-jobs/{id}/retry", "{}", first).andExpect(status().isNotFound());
        operator.post("/api/operations/failed-jobs/retry", "{}")
                .andExpect(jsonPath("retried").value(1));
        assertThat(tasks("open")).isEmpty();
        assertThat(jdbc.sql("select count(*) from audit_entry where action = 'job.retried' and subject_id = ?")
                        .param(first)
                        .query(Long.class)
                        .single())
                .isEqualTo(1);

        long sentBefore = Caller.json(operator.get("/api/operations"))
                .at("/channels/0/sent")
                .asLong();
        advance(Duration.ZERO);
        operator.get("/api/operations/failed-jobs").andExpect(jsonPath("total").value(0));
        operator.get("/api/operations")
                .andExpect(jsonPath("timers.lag_seconds").value(0))
                .andExpect(jsonPath("channels[0].channel").value("email"))
                .andExpect(jsonPath("channels[0].configured").value(true))
                .andExpect(jsonPath("channels[0].sent").value(sentBefore + 2));

        jdbc.sql("update message set status = 'failed', note = 'Refused' where participant_id = ?")
                .param(participants.get(0).id())
                .update();
        JsonNode email = Caller.json(operator.get("/api/operations")).at("/channels/0");
        for (String show : List.of("sent", "waiting", "retrying", "failed")) {
            JsonNode rows = Caller.json(operator.get("/api/operations/messages?channel=email&show=" + show));
            assertThat(rows.path("total").asLong()).isEqualTo(email.path(show).asLong());
            assertThat(rows.toString())
                    .doesNotContain("S-00", participants.get(0).id().toString());
        }
        operator.get("/api/operations/messages?channel=email&show=failed")
                .andExpect(jsonPath("items[0].study").value("Test study"))
                .andExpect(jsonPath("items[0].fault").value("Refused"));
    }
}
