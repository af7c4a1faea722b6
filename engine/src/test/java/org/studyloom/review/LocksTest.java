package org.studyloom.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.studyloom.Caller;
import org.studyloom.SignedStudyTest;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.access.Role;
import org.studyloom.platform.Json;

class LocksTest extends SignedStudyTest {
    /** Whoever holds one of these can change a participant's record, whatever the route's address. */
    private static final Set<Permission> WRITERS =
            Set.of(Permission.ENROL, Permission.MANAGE_PARTICIPANTS, Permission.ENTER_DATA, Permission.AMEND);

    private static final Pattern ABOUT_A_RECORD =
            Pattern.compile(".*/(participant|session|response|window|activit|consents|record|holds|quer|signature).*");

    /** Routes about a participant that a lock does not refuse, and why. */
    private static final Map<String, String> NOT_REFUSED = Map.of(
            "/api/sessions(/\\{id}/(events|complete))?|.*/self/windows/.*/decline|.*/me/activities/.*/submit",
            "what a device delivers is held, as HeldDataTest shows",
            "/api/participants/self/(consents|consent-answers|withdrawal)|.*/erasure",
            "to give and withdraw consent, and to be forgotten, are the participant's rights",
            ".*/(notifications|push-subscriptions|invitation|links|password|revoke)|/api/sign-ins/current",
            "how a participant is reached and signs in is no part of their record",
            "/api/studies/\\{studyId}/participant(s|-imports.*)|.*/redcap/enrolments",
            "they only add participants",
            "/api/studies/\\{studyId}/(amendments|open-amendment|close-amendment)",
            "an amendment leaves a locked participant out, and says so",
            ".*/(lock|unlock|signatures|signature-requests.*|notes|queries.*|set-aside)",
            "they are about the record, and do not change it");

    @Autowired
    @Qualifier("requestMappingHandlerMapping")
    RequestMappingHandlerMapping mappings;

    private record Write(String method, String path, Object body, Object... variables) {
        String route() {
            return method + " " + path;
        }
    }

    @Test
    void aParticipantIsLockedAndUnlockedWithAReason() throws Exception {
        Caller coordinator = staff.as(Role.SITE_COORDINATOR, study.berlin());
        Write patch = new Write(
                "PATCH", "/api/participants/{id}", Map.of("language", "fr", "reason", "Asked"), participant.id());
        Caller.json(coordinator.send(MockMvcRequestBuilders.post("/api/participants/{id}/lock", participant.id())));
        expectLocked(patch);

        String unlock = "/api/participants/{id}/unlock";
        coordinator.post(unlock, REASON, participant.id()).andExpect(status().isForbidden());
        admin().post(unlock, Map.of("reason", " "), participant.id()).andExpect(status().isUnprocessableEntity());
        unlock(Map.of());
        send(patch).andExpect(status().isOk());
        assertThat(timesOf(participant, "record.locked")).hasSize(1);
        assertThat(timesOf(participant, "record.unlocked")).hasSize(1);
    }

    /** A new route that can change a participant's record fails here until it is refused, or has its reason above. */
    @Test
    void everyWriteRouteRefusesALockedParticipant() throws Exception {
        List<Write> writes = writes();
        lock(Map.of());
        UUID held = play();
        UUID hold = jdbc.sql("select id from hold where session_id = ?")
                .param(held)
                .query(UUID.class)
                .single();
        writes.add(new Write("POST", "/api/holds/{id}/accept", REASON, hold));
        for (Write write : writes) {
            expectLocked(write);
        }

        Set<String> unaccounted = new TreeSet<>();
        mappings.getHandlerMethods().forEach((mapping, handler) -> {
            for (String path : mapping.getPatternValues()) {
                if (concernsARecord(path, handler)
                        && NOT_REFUSED.keySet().stream().noneMatch(path::matches)) {
                    mapping.getMethodsCondition().getMethods().stream()
                            .filter(method -> method != RequestMethod.GET)
                            .forEach(method -> unaccounted.add(method + " " + path));
                }
            }
        });
        assertThat(unaccounted)
                .containsExactlyInAnyOrderElementsOf(
                        writes.stream().map(Write::route).toList());
    }

    @Test
    void anAmendmentLeavesALockedParticipantOutButTheyCanStillWithdraw() throws Exception {
        lock(Map.of());
        assertThat(amend(participant, publish(TWO_VISITS.replace("28", "30"))).toString())
                .contains("Their record is locked.");
        assertThat(timesOf(participant, "schedule.amended")).isEmpty();

        phone.api().post("/api/participants/self/withdrawal", "{}").andExpect(status().isNoContent());
        assertThat(timesOf(participant, "participant.withdrawn")).hasSize(1);
    }

    @Test
    void aVisitsLockCoversOnlyThatVisitAndAnInstrumentsOnlyThatInstrument() throws Exception {
        UUID later = window(participant, "week_4").id();
        admin().post("/api/participants/{id}/lock", Map.of("window_id", later), participant.id())
                .andExpect(status().isConflict());
        admin().post(
                        "/api/participants/{id}/lock",
                        Map.of("window_id", phone.baseline()),
                        enrol("S-002").id())
                .andExpect(status().isNotFound());

        lock(Map.of("window_id", phone.baseline(), "instrument", "dsst"));
        amendCough(6).andExpect(status().isCreated());
        for (Map<String, ?> lock : List.of(
                Map.of("window_id", phone.baseline(), "instrument", "habits"), Map.of("window_id", phone.baseline()))) {
            lock(lock);
            amendCough(7).andExpect(status().isForbidden());
            expectLocked(new Write("POST", "/api/sessions/{id}/exclude", REASON, session));
            unlock(lock);
        }
        lock(Map.of("window_id", phone.baseline()));
        admin().post("/api/windows/{id}/cancel", REASON, later).andExpect(status().isOk());
    }

    private List<Write> writes() throws Exception {
        UUID id = participant.id();
        UUID window = window(participant, "week_4").id();
        UUID consent = paperConsent();
        Map<String, Object> any = Map.of("reason", "Because");
        List<Write> writes = new ArrayList<>(List.of(
                new Write("PATCH", "/api/participants/{id}", any, id),
                new Write("PUT", "/api/participants/{id}/contact", any, id),
                new Write(
                        "PUT", "/api/participants/{id}/anchors/{anchor}", with("date", "2027-01-02"), id, "enrollment"),
                new Write("PUT", "/api/participants/{id}/timezone", with("timezone", "Asia/Tokyo"), id),
                new Write(
                        "POST",
                        "/api/participants/{id}/windows",
                        Map.of("name", "Extra", "battery", "core", "last_day", "2027-02-01", "reason", "Because"),
                        id),
                new Write(
                        "POST",
                        "/api/participants/{id}/paper-consents",
                        Map.of("form_id", publishConsentForm().id(), "signed_on", "2027-01-04", "language", "en"),
                        id),
                new Write("POST", "/api/participants/{id}/addenda", Map.of("text", "More"), id),
                new Write("POST", "/api/consents/{id}/verify", form(admin(), "consent", consent), consent),
                new Write("POST", "/api/windows/{id}/extend", with("last_day", "2027-03-01"), window),
                new Write("POST", "/api/responses/{id}/amendments", with("answers", Map.of("cough", 1)), response()),
                new Write(
                        "POST",
                        "/api/activities/{activityInstanceId}/entries",
                        with("answers", Map.of("cough", 1)),
                        window + ".habits")));
        Stream.of("pause", "resume", "withdraw")
                .forEach(verb -> writes.add(new Write("POST", "/api/participants/{id}/" + verb, any, id)));
        Stream.of("resend", "cancel", "mark-missed")
                .forEach(verb -> writes.add(new Write("POST", "/api/windows/{id}/" + verb, any, window)));
        Stream.of("exclude", "choose")
                .forEach(verb -> writes.add(new Write("POST", "/api/sessions/{id}/" + verb, any, session)));
        return writes;
    }

    private static Map<String, Object> with(String field, Object value) {
        return Map.of(field, value, "reason", "Because");
    }

    private static boolean concernsARecord(String path, HandlerMethod handler) {
        Requires requires = handler.hasMethodAnnotation(Requires.class)
                ? handler.getMethodAnnotation(Requires.class)
                : handler.getBeanType().getAnnotation(Requires.class);
        return ABOUT_A_RECORD.matcher(path).matches() || (requires != null && WRITERS.contains(requires.value()));
    }

    private ResultActions send(Write write) throws Exception {
        return admin().send(MockMvcRequestBuilders.request(
                        HttpMethod.valueOf(write.method()), write.path(), write.variables())
                .contentType(MediaType.APPLICATION_JSON)
                .content(Json.write(write.body())));
    }

    private void expectLocked(Write write) throws Exception {
        MockHttpServletResponse reply = send(write).andReturn().getResponse();
        assertThat(reply.getContentAsString()).as(write.route()).contains("Record is locked");
        assertThat(reply.getStatus()).as(write.route()).isEqualTo(403);
    }
}
