package org.studyloom.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.versions.ScheduleVersion;

class AmendmentsTest extends RunningStudyTest {
    static final String WEEK_4_REPLACED = TWO_VISITS.replace("week_4", "week_6").replace("28", "42");

    @Test
    void thePreviewShowsWhatMovesAndTheInstanceIsMigrated() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        Participant elsewhere = staff.enrol(study.toronto(), "S-002");
        complete(window(participant, "baseline"));
        ProcessInstance before = instance(participant, "schedule");
        ScheduleVersion later = publish(TWO_VISITS.replace("28", "35"));

        admin().get("/api/studies/{id}/amendments/preview?version_id={version}", study.id(), later.id())
                .andExpect(jsonPath("$.total").value(2))
                .andExpect(jsonPath("$.items[0].changes.length()").value(1))
                .andExpect(jsonPath("$.items[0].changes[0].effect").value("moves"))
                .andExpect(jsonPath("$.items[0].changes[0].opens_at").value("2027-02-04T23:00:00Z"));
        assertThat(window(participant, "week_4").startDay()).isEqualTo(25);
        admin().post(
                        "/api/studies/{id}/amendments",
                        Map.of(
                                "version_id", later.id(),
                                "site_ids", List.of(study.berlin().id()),
                                "reason", "Amendment 1"),
                        study.id())
                .andExpect(jsonPath("$.moved").value(1));

        ProcessInstance after = instance(participant, "schedule");
        assertThat(after.getId()).isEqualTo(before.getId());
        assertThat(after.getProcessDefinitionId()).isNotEqualTo(before.getProcessDefinitionId());
        assertThat(window(elsewhere, "week_4").startDay()).isEqualTo(25);
        advanceTo("2027-02-05T00:00");
        assertThat(timesOf(participant, "window.opened")).containsExactly(START, at("2027-02-04T23:00"));
    }

    @Test
    void aVisitThatIsReplacedVanishesAndItsSuccessorRuns() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        complete(window(participant, "baseline"));
        ScheduleVersion replaced = publish(WEEK_4_REPLACED);

        admin().get("/api/studies/{id}/amendments/preview?version_id={version}", study.id(), replaced.id())
                .andExpect(jsonPath("$.items[0].appear").value(1))
                .andExpect(jsonPath("$.items[0].vanish").value(1));
        amend(participant, replaced);
        advanceTo("2027-02-12T00:00");

        assertThat(windows(participant)).extracting(CalendarWindow::eventCode).containsExactly("baseline", "week_6");
        assertThat(timesOf(participant, "window.opened")).containsExactly(START, at("2027-02-11T23:00"));
    }

    @Test
    void aDoneVisitIsNotOfferedAgainUnderAnotherAnchor() throws Exception {
        publish(TWO_VISITS.replace("28", "3"));
        Participant participant = enrol("S-001");
        complete(window(participant, "baseline"));
        complete(window(participant, "week_4"));

        amend(
                participant,
                publish(TWO_VISITS.replace("'day_offset'", "'anchor': 'visit:baseline:completed', 'day_offset'")));

        assertThat(states(participant)).containsExactly("completed", "completed");
    }

    @Test
    void aRemovedWindowThatADeviceDeliversStillCounts() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        complete(window(participant, "baseline"));
        advanceTo("2027-01-30T00:00");
        CalendarWindow cached = window(participant, "week_4");
        amend(participant, publish(WEEK_4_REPLACED));

        assertThat(complete(cached)).isTrue();

        assertThat(states(participant)).containsExactly("completed", "completed", "not_yet_available");
    }

    @Test
    void aVisitInsertedInThePastIsNotMissedAndHoldsNothingUp() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        complete(window(participant, "baseline"));
        advanceTo("2027-01-24T00:00");

        amend(
                participant,
                publish(
                        TWO_VISITS.replace(
                                "'depends_on': 'baseline'}",
                                "'depends_on': 'week_1'}, {'event_code': 'week_1', 'battery': 'core', 'day_offset': 7, 'depends_on': 'baseline'}")));
        advanceTo("2027-01-29T00:00");

        assertThat(states(participant)).containsExactly("completed", "not_applicable", "unstarted");
    }

    @Test
    void rollingBackReissuesNothing() throws Exception {
        ScheduleVersion first = publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        complete(window(participant, "baseline"));
        advanceTo("2027-01-30T00:00");
        complete(window(participant, "week_4"));
        amend(participant, publish(WEEK_4_REPLACED));

        amend(participant, first);

        assertThat(states(participant)).containsExactly("completed", "completed");
    }

    @Test
    void aStartAloneDoesNotBringBackARemovedWindow() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        CalendarWindow cached = window(participant, "baseline");
        amend(participant, publish(TWO_VISITS.replace("baseline", "screening")));

        calendar.started(cached.id(), START);
        complete(window(participant, "screening"));

        assertThat(windows(participant)).extracting(CalendarWindow::eventCode).containsExactly("screening", "week_4");
    }

    @Test
    void removingASentReminderDoesNotLoseTheNext() throws Exception {
        String later = "{'offset_hours': 84, 'channel': 'email', 'template': 'reminder'}";
        publish(TWO_VISITS.replace("'reminders': [", "'reminders': [" + later + ", "));
        Participant participant = enrol("S-001");
        advanceTo("2027-01-06T00:00");

        amend(participant, publish(TWO_VISITS.replace("36", "84")));
        advanceTo("2027-01-08T00:00");

        assertThat(timesOf(participant, "window.reminded"))
                .containsExactly(at("2027-01-05T11:00"), at("2027-01-07T11:00"));
        assertThat(MAIL.getReceivedMessages()).hasSize(3);
    }

    @Test
    void someoneWhoCannotBeMovedStaysAndTheReasonIsShown() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        calendar.started(window(participant, "baseline").id(), START);

        JsonNode report = amend(participant, publish(TWO_VISITS.replace("baseline", "screening")));

        assertThat(report.path("moved").asInt()).isZero();
        assertThat(report.at("/stayed/0/obstacle").asText()).contains("in the middle of Baseline");
        admin().get("/api/participants/{id}/calendar", participant.id())
                .andExpect(jsonPath("$.schedule_version").value(1));
    }

    @Test
    void anAdministratorOfOneSiteCannotAmendAnother() throws Exception {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001");
        ScheduleVersion later = publish(WEEK_4_REPLACED);
        Caller toronto = staff.as(Role.STUDY_ADMIN, study.toronto());

        toronto.get("/api/studies/{id}/amendments/preview?version_id={version}", study.id(), later.id())
                .andExpect(jsonPath("$.total").value(0));
        toronto.post(
                        "/api/studies/{id}/amendments",
                        Map.of("version_id", later.id(), "participant_ids", List.of(participant.id()), "reason", "v2"),
                        study.id())
                .andExpect(status().isNotFound());
    }
}
