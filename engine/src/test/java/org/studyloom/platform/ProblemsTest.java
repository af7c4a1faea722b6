package org.studyloom.platform;

import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.http.MediaType;
import org.studyloom.RunningStudyTest;

class ProblemsTest extends RunningStudyTest {
    static final String PAUSE = "/api/studies/{id}/pause";

    @Test
    void aBodyOverTheLimitIsRefusedWithTheLimit() throws Exception {
        admin().post(PAUSE, Map.of("reason", "x".repeat(1024 * 1024)), study.id())
                .andExpect(status().isPayloadTooLarge())
                .andExpect(content().contentType(MediaType.APPLICATION_PROBLEM_JSON))
                .andExpect(jsonPath("$.detail").value(containsString("1 MB")));
    }

    @Test
    void aBadBodyOrParameterIsNamed() throws Exception {
        admin().post(PAUSE, "{\"raeson\": \"x\"}", study.id())
                .andExpect(status().isBadRequest())
                .andExpect(jsonPath("$.errors[0].path").value("raeson"));
        admin().post(PAUSE, "{\"reason\": ", study.id())
                .andExpect(jsonPath("$.detail").value(containsString("line 1")));
        admin().get("/api/tasks/seven")
                .andExpect(status().isBadRequest())
                .andExpect(jsonPath("$.errors[0].path").value("id"));
        admin().get("/api/studies/{id}/tasks?size=501", study.id())
                .andExpect(jsonPath("$.errors[0].path").value("size"));
    }
}
