package org.studyloom.liveview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.versions.ScheduleVersion;

class LiveViewTest extends RunningStudyTest {
    @Test
    void aPositionFollowsTheParticipantAndStopsWhereTheyWithdraw() throws Exception {
        publish(TWO_VISITS);
        Participant anna = enrol("S-001");
        assertThat(position(anna).path("at").toString())
                .isEqualTo("[{\"element\":\"baseline\",\"name\":\"Baseline\",\"open\":true}]");

        complete(window(anna, "baseline"));
        assertThat(position(anna).path("at").toString())
                .isEqualTo("[{\"element\":\"week_4\",\"name\":\"Week 4\",\"open\":false}]");

        Caller.json(admin().post("/api/participants/{id}/withdraw", REASON, anna.id()));
        assertThat(position(anna).path("at")).isEmpty();
        assertThat(position(anna).path("reached"))
                .extracting(JsonNode::asText)
                .containsExactlyInAnyOrder("start", "start_to_baseline", "baseline", "baseline_to_week_4", "week_4");
    }

    @Test
    void countsAndPositionsStayWithinTheCallersSites() throws Exception {
        publish(TWO_VISITS);
        complete(window(enrol("B-001"), "baseline"));
        enrol("B-002");
        Participant elsewhere = staff.enrol(study.toronto(), "T-001");
        Caller berlin = staff.as(Role.SITE_COORDINATOR, study.berlin());

        assertThat(counts(admin(), "")).containsExactly("Baseline 2, 2 open, 1 done", "Week 4 1, 0 open, 0 done");
        assertThat(counts(berlin, "")).containsExactly("Baseline 1, 1 open, 1 done", "Week 4 1, 0 open, 0 done");
        assertThat(counts(berlin, "?site_id=" + study.toronto().id())).isEmpty();
        berlin.get("/api/participants/{id}/position", elsewhere.id()).andExpect(status().isNotFound());
        staff.as(Role.STUDY_DESIGNER, study)
                .get("/api/studies/{id}/positions", study.id())
                .andExpect(status().isForbidden());
    }

    @Test
    void eachVersionIsCountedApart() throws Exception {
        ScheduleVersion first = publish(TWO_VISITS);
        enrol("S-001");
        enrol("S-002");
        publish("{'name': 'One visit', 'events': [{'event_code': 'baseline', 'name': 'Start', 'battery': 'core'}]}");
        enrol("S-003");

        assertThat(counts(admin(), "")).containsExactly("Start 1, 1 open, 0 done");
        assertThat(counts(admin(), "?version_id=" + first.id())).startsWith("Baseline 2, 2 open, 0 done");
    }

    private JsonNode position(Participant participant) throws Exception {
        return Caller.json(admin().get("/api/participants/{id}/position", participant.id()));
    }

    private List<String> counts(Caller caller, String query) throws Exception {
        return Caller.json(caller.get("/api/studies/{id}/positions" + query, study.id()))
                .path("steps")
                .valueStream()
                .map(step -> "%s %s, %s open, %s done"
                        .formatted(
                                step.path("name").asText(),
                                step.path("here"),
                                step.at("/windows/open"),
                                step.at("/windows/completed")))
                .toList();
    }
}
