package org.studyloom.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.assertThat;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.init;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.job;

import java.time.Duration;
import java.util.Date;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.RunningStudyTest;
import org.studyloom.participant.Participant;

/** The paths of {@code visit.bpmn} and {@code window.bpmn}, under a schedule of two visits. */
class WindowProcessTest extends RunningStudyTest {
    @Autowired
    ProcessEngine engine;

    Participant participant;

    @BeforeEach
    void enrolOne() {
        init(engine);
        publish(TWO_VISITS);
        participant = enrol("S-001");
    }

    @Test
    void anOpenWindowTellsTheParticipantAndWaitsForItsReminder() {
        advance(Duration.ZERO);

        assertThat(instance(participant, "schedule")).isWaitingAtExactly("baseline");
        ProcessInstance window = instance(participant, "window");
        assertThat(window).isWaitingAtExactly("wait");
        assertThat(job("time_has_come", window)).hasDueDate(Date.from(at("2027-01-05T11:00")));
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
    }

    @Test
    void completionEndsTheRemindersAndATimerOpensTheNextVisit() {
        advance(Duration.ZERO);
        ProcessInstance window = instance(participant, "window");

        complete(window(participant, "baseline"));

        assertThat(isLive(window)).isFalse();
        assertThat(instance(participant, "schedule")).isWaitingAtExactly("week_4");
        assertThat(job("time_has_come", instance(participant, "visit"))).hasDueDate(Date.from(at("2027-01-28T23:00")));
        advanceTo("2027-01-28T22:59");
        assertThat(states(participant)).containsExactly("completed", "not_yet_available");
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        advanceTo("2027-01-29T12:00");
        assertThat(timesOf(participant, "window.opened")).containsExactly(START, at("2027-01-28T23:00"));
        assertThat(MAIL.getReceivedMessages()).hasSize(2);
    }

    @Test
    void doingNothingBringsAReminderThenATaskThenAMissedWindow() throws Exception {
        ProcessInstance schedule = instance(participant, "schedule");

        advanceTo("2027-01-12T00:00");

        assertThat(timesOf(participant, "window.reminded")).containsExactly(at("2027-01-05T11:00"));
        assertThat(timesOf(participant, "task.raised")).containsExactly(at("2027-01-06T23:00"));
        assertThat(timesOf(participant, "window.missed")).containsExactly(at("2027-01-11T23:00"));
        assertThat(states(participant)).containsExactly("ignored", "not_applicable");
        assertThat(texts(tasks("open"), "title")).containsExactly("S-001 missed Baseline");
        assertThat(MAIL.getReceivedMessages()).hasSize(2);
        assertThat(isLive(schedule)).isFalse();
        assertThat(instances(participant)).isEmpty();
    }

    @Test
    void aVisitWithoutItsAnchorWaitsWithNoTimer() throws Exception {
        publish("""
                {'name': 'Surgery', 'anchors': [{'id': 'surgery'}],
                 'events': [{'event_code': 'after', 'battery': 'core', 'anchor': 'surgery', 'day_offset': 2}]}
                """);
        Participant waiting = enrol("S-002");
        assertThat(instance(waiting, "visit")).isWaitingAtExactly("wait_for_dates");

        setAnchor(waiting, "surgery", "2027-01-10");

        assertThat(job("time_has_come", instance(waiting, "visit"))).hasDueDate(Date.from(at("2027-01-11T23:00")));
    }
}
