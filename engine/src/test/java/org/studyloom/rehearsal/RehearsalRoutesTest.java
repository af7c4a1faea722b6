package org.studyloom.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;

class RehearsalRoutesTest extends RunningStudyTest {
    private static final String ROUTE = "/api/studies/{id}/rehearsals";

    @Test
    void twoRunAtOnceAndCancellingEndsTheirProcesses() throws Exception {
        Caller designer = staff.as(Role.STUDY_DESIGNER, study);
        Map<String, String> request = Map.of("schedule", new String(json(TWO_VISITS), UTF_8));
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            ids.add(Caller.json(designer.post(ROUTE, request, study.id()))
                    .path("id")
                    .asText());
        }
        designer.post(ROUTE, request, study.id()).andExpect(status().isTooManyRequests());
        await().until(() -> rehearsalJvms() == 2);

        for (String id : ids) {
            designer.post(ROUTE + "/{id}/cancel", "{}", study.id(), id)
                    .andExpect(jsonPath("status").value("cancelled"));
        }

        await().atMost(Duration.ofMinutes(1)).until(() -> rehearsalJvms() == 0);
        designer.get(ROUTE + "/{id}", study.id(), ids.get(0))
                .andExpect(jsonPath("status").value("cancelled"));
        assertThat(clock.instant()).isEqualTo(START);
        Staff.TestStudy other = staff.study();
        staff.as(Role.STUDY_DESIGNER, other)
                .get(ROUTE + "/{id}", other.id(), ids.get(0))
                .andExpect(status().isNotFound());
    }

    @Test
    void aDraftDecisionGivesTheScoresToAssume() throws Exception {
        Map<String, Object> request = Map.of(
                "schedule", Files.readString(Scripts.STARTERS.resolve("score-follow-up.bpmn")),
                "decisions", List.of("<broken", Files.readString(Scripts.STARTERS.resolve("score-follow-up.dmn"))));

        admin().post(ROUTE + "/assumptions", request, study.id())
                .andExpect(jsonPath("scores[?(@.visit == 'baseline')].mean").value(25.0));
    }

    @Test
    void aFileThatIsNoScheduleIsRefusedAtOnce() throws Exception {
        admin().post(ROUTE, Map.of("schedule", "<html/>"), study.id())
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("detail").value("This XML file is not a BPMN 2.0 diagram."));
    }

    private static long rehearsalJvms() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("DisplayVMOutputToStderr"))
                .count();
    }
}
