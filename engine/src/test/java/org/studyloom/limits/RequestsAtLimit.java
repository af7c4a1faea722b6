package org.studyloom.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.limits.Cases.MEGABYTE;
import static org.studyloom.limits.Cases.copies;
import static org.studyloom.limits.Cases.padded;
import static org.studyloom.limits.Requests.count;
import static org.studyloom.limits.Requests.faults;
import static org.studyloom.limits.Requests.limit;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.Staff;
import org.studyloom.access.OutboundAddresses;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;
import org.studyloom.platform.BodyLimit;
import org.studyloom.session.SyntheticSessions;

/** The limits that only the API enforces, each at its value and one beyond. */
@ExtendWith(ServerHeap.class)
class RequestsAtLimit extends RunningStudyTest {
    private static final String STUDY = "/api/studies/{studyId}";

    @Autowired
    private RequestMappingHandlerMapping requestMappingHandlerMapping;

    @Autowired
    private OutboundAddresses addresses;

    @Autowired
    private SyntheticSessions synthetic;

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

    @Test
    void batteries() throws Exception {
        String old = "{'type': 'age_range', 'min_age': #}";
        limit(10, n -> condition(copies(n, old, ",")));
        limit(10, n -> condition(copies(n - 1, "{'type': 'or', 'conditions': [" + old + "]}", ",")));
        limit(
                6,
                n -> task("{'type': 'html-button-response', 'stimulus': 'A', 'correct': 0, 'choices': ["
                        + copies(n, "'C#'", ",") + "]}"));
        limit(50 * MEGABYTE, n -> {
            for (int i = n % 2 == 0 ? 0 : 10; i < 11; i++) {
                int size = i < 9 ? 5 * MEGABYTE : i == 9 ? 4 * MEGABYTE : n - 49 * MEGABYTE;
                Caller.json(
                        admin().post(STUDY + "/stimuli?name=p" + i + ".gif", padded("GIF89a" + i, size), study.id()));
            }
            Caller.json(task(copies(
                    11,
                    "{'type': 'image-button-response', 'stimulus': 'p#.gif', 'choices': ['A', 'B'], 'correct': 0}",
                    ",")));
            return post("/batteries", "{'code': 'pictures', 'name': 'P', 'steps': [{'type': 'custom', 'task': 't'}]}");
        });
    }

    @Test
    void consentForms() throws Exception {
        String form =
                "{'title': {'en': 'T'}, 'privacy_notice': {'en': 'P'}, 'text': {'en': 'C'}, 'required': true, 'questions': [%s]}";
        String question = "{'text': {'en': 'Q'}, 'correct': 0, 'options': [{'en': 'O'}, {'en': 'No'}]}";
        Map<String, Integer> lengths = Map.of("'T'", 500, "'P'", 100_000, "'C'", 100_000, "'Q'", 500, "'O'", 500);
        for (Map.Entry<String, Integer> text : lengths.entrySet()) {
            limit(
                    text.getValue(),
                    n -> postJson(
                            "/consent-forms",
                            form.formatted(question).replace(text.getKey(), "'" + "x".repeat(n) + "'")));
        }
        limit(20, n -> postJson("/consent-forms", form.formatted(copies(n, question, ","))));
        limit(
                6,
                n -> postJson(
                        "/consent-forms",
                        form.formatted(question.replace("{'en': 'O'}", copies(n - 1, "{'en': 'O#'}", ",")))));
    }

    @Test
    void aStudy() throws Exception {
        Caller designer = staff.as(Role.STUDY_ADMIN, study = staff.draft());
        String code =
                Caller.json(designer.get(STUDY, study.id())).findValue("code").asText();
        limit(
                50,
                n -> revise(designer, code, "arms", List.of(copies(n, "a#", ",").split(",", -1))));
        limit(
                50,
                n -> revise(
                        designer,
                        code,
                        "languages",
                        List.of(Locale.getISOLanguages()).subList(0, n)));
    }

    private ResultActions revise(Caller designer, String code, String key, List<String> values) throws Exception {
        return designer.put(STUDY, Map.of("code", code, "name", "S", key, values), study.id());
    }

    @Test
    void whatStaffWrite() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        UUID session = synthetic.dsst(window(participant, "baseline").id(), START, 20, 0);
        Caller coordinator = staff.as(Role.SITE_COORDINATOR, study.berlin());
        Caller monitor = staff.as(Role.MONITOR, study);

        limit(
                4000,
                n -> staff.as(Role.CLINICIAN_REVIEWER, study)
                        .post("/api/participants/{id}/notes", Map.of("text", "x".repeat(n)), participant.id()));
        limit(
                4000,
                n -> monitor.post(
                        "/api/sessions/{id}/queries",
                        Map.of("instrument", "dsst", "target", "score", "name", "correct", "text", "x".repeat(n)),
                        session));
        limit(
                1000,
                n -> coordinator.post(
                        "/api/participants/{id}/access/revoke", Map.of("reason", "x".repeat(n)), participant.id()));
        limit(4000, n -> {
            String draft = STUDY + "/drafts/battery/b" + n;
            String content =
                    new String(json("{'code': 'b" + n + "', 'name': 'B', 'steps': [{'type': 'dsst'}]}"), UTF_8);
            JsonNode head =
                    Caller.json(admin().put(draft, Map.of("name", "B", "content", content, "based_on", 0), study.id()));
            return admin().post(
                            draft + "/publish",
                            Map.of(
                                    "revision",
                                    head.get("revision"),
                                    "replaces",
                                    0,
                                    "change",
                                    "major",
                                    "notes",
                                    "x".repeat(n)),
                            study.id());
        });
        count(100, n -> monitor.post(STUDY + "/saved-searches", Map.of("name", "S" + n, "search", "q=a"), study.id()));
    }

    @Test
    void whatStaffWriteOnATask() throws Exception {
        publish(TWO_VISITS);
        enrol("S-001");
        advanceTo("2027-01-07T09:00");
        String task = tasks("open").get(0).path("id").asText();
        Caller coordinator = staff.as(Role.SITE_COORDINATOR, study.berlin());

        limit(4000, n -> coordinator.post("/api/tasks/{id}/notes", Map.of("text", "x".repeat(n)), task));
        limit(4000, n -> coordinator.post("/api/tasks/{id}/resolve", Map.of("outcome", "x".repeat(n)), task));
    }

    @Test
    void faultsThatARefusalLists() throws Exception {
        String battery = "{'code': 'b', 'name': 'B', 'steps': [{'type': 'dsst'}], %s}";
        faults(50, n -> post("/batteries", battery.formatted(copies(n, "'k#': 0", ","))));
        faults(50, n -> post("/norms?name=Synthetic", "instrument,score,mean,sd" + "\ndsst,correct,x,10".repeat(n)));
    }

    @Test
    void webhooks() throws Exception {
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                // More than the heap, unless the caller hangs up.
                for (int i = 0; i < 600; i++) {
                    exchange.getResponseBody().write(new byte[MEGABYTE]);
                }
            }
        });
        receiver.start();
        String url = "http://127.0.0.1:" + receiver.getAddress().getPort();
        addresses.allow(url, "A test's receiver");
        try {
            count(
                    20,
                    n -> admin().post(
                                    STUDY + "/webhooks",
                                    Map.of("name", "W" + n, "url", url, "events", List.of("session_completed")),
                                    study.id()));
            String id = Caller.json(admin().get(STUDY + "/webhooks", study.id()))
                    .at("/0/id")
                    .asText();
            admin().post(STUDY + "/webhooks/{id}/test", "{}", study.id(), id).andExpect(status().isNoContent());
        } finally {
            receiver.stop(0);
            addresses.remove(url);
        }
    }

    @Test
    void aPassword() throws Exception {
        String words = "plum river kettle ".repeat(5);
        Caller owner = admin();
        // The longer comes first, since the other ends this sign-in.
        for (int length : List.of(73, 72)) {
            owner.put(
                            "/api/me/password",
                            Map.of("current_password", Staff.PASSWORD, "new_password", words.substring(0, length)))
                    .andExpect(status().is(length == 72 ? 200 : 422));
        }
    }

    @Test
    void failedSignIns() throws Exception {
        String username = staff.account(Role.MONITOR, study.id(), null).username();
        try {
            for (int n = 1; n <= 101; n++) {
                if (n == 6) {
                    signIn(username, Staff.PASSWORD).andExpect(status().isTooManyRequests());
                }
                signIn(n <= 5 ? username : "nobody-" + n, "wrong").andExpect(status().is(n <= 100 ? 401 : 429));
            }
            clock.freezeAt(START.plus(Duration.ofMinutes(15)));
            signIn(username, Staff.PASSWORD).andExpect(status().isOk());
        } finally {
            jdbc.sql("delete from password_attempt").update();
        }
    }

    private ResultActions signIn(String username, String password) throws Exception {
        return Caller.anonymous(mvc).post("/api/sign-in", Map.of("username", username, "password", password));
    }

    private ResultActions condition(String parts) throws Exception {
        return post(
                "/batteries",
                "{'code': 'b', 'name': 'B', 'steps': [{'type': 'dsst'}, {'type': 'stroop', 'when': {'type': 'and', 'conditions': ["
                        + parts + "]}}]}");
    }

    private ResultActions task(String screens) throws Exception {
        return post("/custom-tasks", "{'code': 't', 'name': 'T', 'instructions': 'Go', 'timeline': [" + screens + "]}");
    }

    private ResultActions postJson(String path, String body) throws Exception {
        return admin().post(STUDY + path, body.replace('\'', '"'), study.id());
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
}
