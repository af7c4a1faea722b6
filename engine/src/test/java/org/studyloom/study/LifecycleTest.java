package org.studyloom.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Affects.Part;
import org.studyloom.platform.Json;
import org.studyloom.schedule.WindowState;

class LifecycleTest extends RunningStudyTest {
    private static final String BATTERIES = "/api/studies/{id}/batteries";
    private static final String PARTICIPANTS = "/api/studies/{id}/participants";

    @Autowired
    @Qualifier("requestMappingHandlerMapping")
    RequestMappingHandlerMapping mappings;

    @Test
    void aDraftIsDesignedFreelyAnActiveStudyOnlyByAmendmentAndAnArchivedOneNotAtAll() throws Exception {
        study = staff.draft();
        Map<String, String> newcomer = Map.of("code", "S-001", "site", "BER", "arm", "control");
        admin().post(BATTERIES, battery(60), study.id()).andExpect(status().isCreated());
        refused(admin().post(PARTICIPANTS, newcomer, study.id()), "is a draft, so nobody can be enrolled");

        move("activate");
        admin().post(PARTICIPANTS, newcomer, study.id()).andExpect(status().isCreated());
        refused(admin().post(BATTERIES, battery(90), study.id()), "only by amendment");
        refused(admin().put("/api/studies/{id}", settings("placebo"), study.id()), "only by amendment");
        admin().put("/api/studies/{id}", settings("treatment"), study.id()).andExpect(status().isOk());

        move("open-amendment");
        admin().post(BATTERIES, battery(90), study.id()).andExpect(status().isCreated());
        RecordedEntry published = Json.read(
                jdbc.sql("select body from audit_entry where study_id = ? order by id desc limit 1")
                        .param(study.id())
                        .query(String.class)
                        .single(),
                RecordedEntry.class);
        assertThat(published.reason()).isEqualTo(REASON.get("reason"));
        assertThat(published.details().get("amendment").asInt()).isEqualTo(1);
        move("close-amendment");
        refused(admin().post(BATTERIES, battery(120), study.id()), "only by amendment");

        move("archive");
        refused(admin().put("/api/studies/{id}", settings("treatment"), study.id()), "archived");
        refused(admin().post("/api/studies/{id}/reopen", REASON, study.id()), "archived");
        admin().get(PARTICIPANTS, study.id())
                .andExpect(jsonPath("$.items[0].code").value("S-001"));
    }

    @Test
    void aTransitionNeedsItsStartingStatusAndAReason() throws Exception {
        admin().post("/api/studies/{id}/resume", REASON, study.id()).andExpect(status().isConflict());
        admin().post("/api/studies/{id}/complete", Map.of("reason", " "), study.id())
                .andExpect(status().isUnprocessableEntity());
        move("pause");
        refused(admin().post(PARTICIPANTS, Map.of("code", "S-001", "site", "BER"), study.id()), "is paused");
        move("complete");
        admin().get("/api/studies/{id}/lifecycle", study.id())
                .andExpect(jsonPath("$.transitions").value(contains("reopen", "archive")))
                .andExpect(jsonPath("$.open_amendment").isEmpty());
        refused(admin().post(BATTERIES, battery(90), study.id()), "can no longer change");
    }

    @Test
    void aCompletedStudyOffersNothingAndChasesNobodyUntilItIsReopened() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        move("complete");
        advanceTo("2027-01-08T09:00");

        assertThat(window(participant, "baseline").state()).isNotEqualTo(WindowState.UNSTARTED);
        assertThat(tasks("open")).isEmpty();
        assertThat(MAIL.getReceivedMessages()).isEmpty();

        move("reopen");
        assertThat(window(participant, "baseline").state()).isEqualTo(WindowState.UNSTARTED);
    }

    @Test
    void aRouteThatNamesNeitherStudyNorParticipantIsRefusedAndRolledBack() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        move("archive");
        CalendarWindow week4 = window(participant, "week_4");

        refused(admin().post("/api/windows/{id}/cancel", REASON, week4.id()), "archived");

        assertThat(window(participant, "week_4")).isEqualTo(week4);
        assertThat(timesOf(participant, "window.cancelled")).isEmpty();
    }

    @Test
    void everyRouteThatChangesAnArchivedStudyOrItsParticipantsIsRefused() throws Exception {
        Participant participant = enrol("S-001");
        move("archive");
        List<String> walked = new ArrayList<>();
        for (var route : mappings.getHandlerMethods().entrySet()) {
            MediaType type = route.getKey().getConsumesCondition().getConsumableMediaTypes().stream()
                    .filter(MediaType::isConcrete)
                    .findFirst()
                    .orElse(MediaType.APPLICATION_JSON);
            for (RequestMethod method : route.getKey().getMethodsCondition().getMethods()) {
                Part part = LifecycleGuard.partOf(method.name(), route.getValue(), true);
                for (String path : route.getKey().getPatternValues()) {
                    if (part.compareTo(Part.RECORDS) >= 0 && path.matches("/api/(studies|participants)/\\{.*")) {
                        String filled = path.replace("{studyId}", study.id().toString())
                                .replaceAll("\\{[^}]+}", participant.id().toString());
                        String reply = admin().send(MockMvcRequestBuilders.request(method.asHttpMethod(), filled)
                                        .contentType(type)
                                        .content("{}"))
                                .andReturn()
                                .getResponse()
                                .getContentAsString();
                        assertThat(reply).as("%s %s", method, path).contains(LifecycleGuard.ARCHIVED, "403");
                        walked.add(path);
                    }
                }
            }
        }
        assertThat(walked).hasSizeGreaterThan(25);
    }

    @Test
    void anotherSiteLearnsNothingOfAnArchivedParticipant() throws Exception {
        Participant participant = enrol("S-001");
        move("archive");

        staff.as(Role.SITE_COORDINATOR, study.toronto())
                .post("/api/participants/{id}/pause", REASON, participant.id())
                .andExpect(status().isNotFound());
    }

    private void move(String transition) throws Exception {
        admin().post("/api/studies/{id}/" + transition, REASON, study.id()).andExpect(status().isNoContent());
    }

    private Map<String, Object> settings(String secondArm) {
        return Map.of("code", study.id(), "name", "Renamed", "arms", List.of("control", secondArm));
    }

    private static byte[] battery(int seconds) {
        return json("{'code': 'extra', 'name': 'Extra', 'steps': [{'type': 'dsst', 'parameters': {'duration_s': "
                + seconds + "}}]}");
    }

    private static void refused(ResultActions reply, String because) throws Exception {
        reply.andExpect(status().isForbidden()).andExpect(jsonPath("$.detail").value(containsString(because)));
    }
}
