package org.studyloom.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.limits.Cases.MEGABYTE;
import static org.studyloom.limits.Cases.copies;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.platform.BodyLimit;

/** The limits that only the API enforces, each at its value and one beyond. */
class RequestLimitsTest extends RunningStudyTest {
    private static final String STUDY = "/api/studies/{studyId}";

    @Autowired
    private RequestMappingHandlerMapping requestMappingHandlerMapping;

    private interface Sending {
        ResultActions send(int size) throws Exception;
    }

    @Test
    void eachRouteOfAStudyThatTakesAFileReadsItUpToItsLimit() throws Exception {
        Map<String, Integer> limits = new TreeMap<>();
        requestMappingHandlerMapping.getHandlerMethods().forEach((route, handler) -> {
            BodyLimit limit = handler.getMethodAnnotation(BodyLimit.class);
            String path = String.join("", route.getPatternValues());
            if (limit != null && path.matches(Pattern.quote(STUDY) + "[^{]*")) {
                limits.put(path, limit.megabytes());
            }
        });
        assertThat(limits)
                .containsEntry(STUDY + "/schedules", 2)
                .containsEntry(STUDY + "/stimuli", 5)
                .hasSizeGreaterThan(12);
        limits.put(STUDY + "/batteries", 1);

        for (Map.Entry<String, Integer> limit : limits.entrySet()) {
            String path = limit.getKey() + "?name=a&file_name=a";
            String body = "{}" + " ".repeat(limit.getValue() * MEGABYTE - 2);
            assertThat(admin().post(path, body, study.id())
                            .andReturn()
                            .getResponse()
                            .getStatus())
                    .as(path)
                    .isIn(200, 422);
            admin().post(path, body + " ", study.id())
                    .andExpect(status().isPayloadTooLarge())
                    .andExpect(content().string(containsString(limit.getValue() + " MB")));
        }
    }

    @Test
    void designs() throws Exception {
        limit(
                50,
                n -> post(
                        "/batteries",
                        "{'code': 'long', 'name': 'L', 'steps': [" + copies(n, "{'type': 'dsst', 'key': 'k#'}", ",")
                                + "]}"));
        limit(
                2000,
                n -> post(
                        "/custom-tasks",
                        "{'code': 't', 'name': 'T', 'instructions': 'Go', 'timeline': ["
                                + copies(
                                        n,
                                        "{'type': 'html-button-response', 'stimulus': 'A', 'choices': ['Yes', 'No'], 'correct': 0}",
                                        ",")
                                + "]}"));
        limit(
                2000,
                n -> post(
                        "/norms?name=Synthetic",
                        "instrument,score,mean,sd\ndsst,correct,45,10" + "\ninstrument,score,mean,sd".repeat(n - 1)));
        limit(
                100_000,
                n -> admin().post(
                                STUDY + "/consent-forms",
                                Map.of(
                                        "title",
                                        Map.of("en", "T"),
                                        "privacy_notice",
                                        Map.of("en", "P"),
                                        "text",
                                        Map.of("en", "x".repeat(n)),
                                        "required",
                                        true),
                                study.id()));
        limit(200, n -> message(n, 10, 10));
        limit(5000, n -> message(10, n, 10));
        limit(300, n -> message(10, 10, n));
    }

    @Test
    void others() throws Exception {
        limit(500, n -> admin().get(STUDY + "/participants?size=" + n, study.id()));
        limit(
                366,
                n -> admin().post(
                                STUDY + "/api-keys",
                                Map.of("name", "Key", "permissions", List.of("view_study"), "days", n),
                                study.id()));
        limit(
                2 * MEGABYTE,
                n -> admin().put(
                                STUDY + "/drafts/battery/b" + n,
                                Map.of("name", "B", "content", "x".repeat(n), "based_on", 0),
                                study.id()));
    }

    private ResultActions message(int subject, int body, int shortText) throws Exception {
        return admin().put(
                        STUDY + "/message-templates/reminder/en",
                        Map.of(
                                "subject",
                                "x".repeat(subject),
                                "body",
                                "{link}" + "x".repeat(body - 6),
                                "short_text",
                                "x".repeat(shortText)),
                        study.id());
    }

    private ResultActions post(String path, String file) throws Exception {
        return admin().post(STUDY + path, json(file), study.id());
    }

    private static void limit(int most, Sending sending) throws Exception {
        Caller.json(sending.send(most));
        var beyond = sending.send(most + 1).andReturn().getResponse();
        assertThat(beyond.getStatus()).isIn(413, 422);
        assertThat(beyond.getContentAsString().replace(",", ""))
                .contains(most % MEGABYTE == 0 ? most / MEGABYTE + " MB" : String.valueOf(most));
    }
}
