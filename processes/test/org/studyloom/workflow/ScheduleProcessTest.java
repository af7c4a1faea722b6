package org.studyloom.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.assertThat;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.init;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.camunda.bpm.engine.ProcessEngine;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.participant.Participant;

/** The processes that are generated from schedules, and {@code hold.bpmn}. */
class ScheduleProcessTest extends RunningStudyTest {
    static final String BY_ARM = """
            {'name': 'Arms', 'branches': [{'id': 'which_arm', 'branch_on': 'arm'}], 'events': [
               {'event_code': 'usual', 'battery': 'core', 'depends_on': 'which_arm', 'when': 'control'},
               {'event_code': 'dosed', 'battery': 'core', 'depends_on': 'which_arm', 'when': 'treatment'}]}
            """;

    @Autowired
    ProcessEngine engine;

    @BeforeEach
    void useTheEngine() {
        init(engine);
    }

    @Test
    void eachArmTakesItsOwnPath() {
        publish(BY_ARM);

        Participant treated = enrol("S-001", "treatment", null, null);

        assertThat(instance(treated, "schedule")).isWaitingAtExactly("dosed");
        assertThat(states(treated)).containsExactly("unstarted", "not_applicable");
        assertThat(instance(enrol("S-002"), "schedule")).isWaitingAtExactly("usual");
        assertThatThrownBy(() -> enrol("S-003", null, null, null)).hasMessageContaining("arm");
    }

    @Test
    void aJoinWaitsForBothPaths() {
        publish("""
                {'name': 'Join', 'events': [{'event_code': 'a', 'battery': 'core'}, {'event_code': 'b', 'battery': 'core'},
                   {'event_code': 'c', 'battery': 'core', 'depends_on': ['a', 'b']}]}
                """);
        Participant participant = enrol("S-001");

        complete(window(participant, "a"));
        assertThat(states(participant)).containsExactly("completed", "unstarted", "not_yet_available");
        complete(window(participant, "b"));

        assertThat(instance(participant, "schedule")).isWaitingAtExactly("c");
        assertThat(states(participant)).containsExactly("completed", "completed", "unstarted");
    }

    @Test
    void aStaffTaskAndAClinicEventHoldThePath() throws Exception {
        publish("""
                {'name': 'Held', 'anchors': [{'id': 'surgery'}],
                 'staff_tasks': [{'id': 'review', 'name': 'Review eligibility', 'role': 'investigator', 'due_hours': 24}],
                 'waits': [{'id': 'operated', 'anchor': 'surgery', 'depends_on': 'review'}],
                 'events': [{'event_code': 'after', 'battery': 'core', 'depends_on': 'operated'}]}
                """);
        Participant participant = enrol("S-001");
        assertThat(instance(participant, "schedule")).isWaitingAtExactly("review");
        assertThat(instance(participant, "hold")).isWaitingAtExactly("wait");
        JsonNode task = tasks("open").get(0);
        assertThat(task.path("role").asText()).isEqualTo("investigator");
        assertThat(task.path("due_at").asText()).isEqualTo("2027-01-05T09:00:00Z");

        Caller.json(admin().post(
                        "/api/tasks/{id}/resolve",
                        Map.of("outcome", "Eligible"),
                        task.path("id").asText()));
        assertThat(instance(participant, "schedule")).isWaitingAtExactly("operated");
        assertThat(states(participant)).containsExactly("not_yet_available");
        setAnchor(participant, "surgery", "2027-01-04");

        assertThat(instance(participant, "schedule")).isWaitingAtExactly("after");
        assertThat(states(participant)).containsExactly("unstarted");
        assertThat(tasks("open")).isEmpty();
    }

    @Test
    void aVisitAnchoredOnAMissedOneDoesNotWaitForEver() {
        publish("""
                {'name': 'Anchored', 'events': [{'event_code': 'a', 'battery': 'core'},
                   {'event_code': 'b', 'battery': 'core', 'anchor': 'visit:a:completed', 'day_offset': 7}]}
                """);
        Participant participant = enrol("S-001");

        advanceTo("2027-01-12T00:00");

        assertThat(states(participant)).containsExactly("ignored", "not_applicable");
        assertThat(instances(participant)).isEmpty();
    }

    @Test
    void thoseEnrolledBeforeTheFirstScheduleStartOnIt() {
        Participant participant = enrol("S-001");
        assertThat(instances(participant)).isEmpty();

        publish(TWO_VISITS);

        assertThat(instance(participant, "schedule")).isWaitingAtExactly("baseline");
    }

    @Test
    void noWordOfTheDesignersReachesTheEngine() throws Exception {
        publish("""
                {'name': 'Wording', 'staff_tasks': [{'id': 'review', 'name': 'Wording', 'instructions': 'Wording'}],
                 'events': [{'event_code': 'a', 'name': 'Wording', 'battery': 'core'}]}
                """);

        String definition = instance(enrol("S-001"), "schedule").getProcessDefinitionId();

        assertThat(engine.getRepositoryService().getProcessModel(definition))
                .asString(StandardCharsets.UTF_8)
                .contains("id=\"review\"")
                .doesNotContain("Wording");
    }

    @Test
    void aYearOfPromptsKeepsOnlyItsCurrentWindowsAlive() {
        publish("""
                {'name': 'Diary', 'duration_days': 365, 'events': [{'event_code': 'diary', 'battery': 'core',
                   'interval_days': 1, 'time_windows': [{'start': '11:00', 'length': 'PT1H'},
                     {'start': '14:00', 'latest_start': '16:00', 'length': 'PT1H'}, {'start': '19:00', 'length': 'PT1H'}]}]}
                """);
        Participant participant = enrol("S-001");

        advanceTo("2027-01-07T10:30");

        assertThat(windows(participant)).hasSize(1095);
        assertThat(instances(participant)).hasSize(3);
        assertThat(timesOf(participant, "window.opened")).hasSize(10);
    }
}
