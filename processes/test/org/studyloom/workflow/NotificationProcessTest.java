package org.studyloom.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.assertThat;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.externalTask;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.init;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.job;
import static org.camunda.bpm.engine.test.assertions.bpmn.BpmnAwareTests.processInstanceQuery;

import java.time.Duration;
import java.util.Date;
import java.util.UUID;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.embedded.Ports;
import org.studyloom.notification.Notice;
import org.studyloom.notification.Notifications;

class NotificationProcessTest extends EngineTest {
    private final UUID window = UUID.randomUUID();

    @Autowired
    private ProcessEngine engine;

    @Autowired
    private Staff staff;

    @Autowired
    private Notifications notifications;

    @Autowired
    private NotificationWorker worker;

    @Autowired
    private TimeTravel timeTravel;

    @Autowired
    private JavaMailSenderImpl sender;

    private ProcessInstance process;

    @BeforeEach
    void queueAMessage() {
        init(engine);
        UUID participant = staff.enrol(staff.study().berlin(), "S-001").id();
        notifications.queue(new Notice(
                participant, window, "key", "reminder", null, "Diary", START, START.plus(Duration.ofHours(1))));
        process = processInstanceQuery().processDefinitionKey("notification").singleResult();
    }

    @AfterEach
    void mendMailServer() {
        sender.setPort(MAIL.getSmtp().getPort());
    }

    @Test
    void theWorkerSendsTheMessage() {
        assertThat(process).isWaitingAtExactly("send").hasNoVariables();
        assertThat(externalTask(process)).hasTopicName("send-email");

        worker.drain();

        assertEndedAs("sent");
    }

    @Test
    void aFailureWaitsOnATimerAndTriesAgain() {
        sender.setPort(Ports.free());
        worker.drain();
        assertThat(process).isWaitingAtExactly("wait").variables().containsOnlyKeys("channel", "outcome", "dueAt");
        assertThat(job(process)).hasDueDate(Date.from(START.plusSeconds(60)));

        mendMailServer();
        timeTravel.advanceTo(START.plusSeconds(60));

        assertEndedAs("sent");
    }

    @Test
    void itGivesUpWhenTheWindowWouldCloseFirst() {
        sender.setPort(Ports.free());
        timeTravel.advanceTo(START.plus(Duration.ofMinutes(36)));

        assertEndedAs("failed");
    }

    @Test
    void aMessageThatIsNoLongerNeededIsSkipped() {
        notifications.cancelFor(window);
        worker.drain();

        assertEndedAs("skipped");
    }

    @Test
    void aMessageThatADeadNodeHadTakenIsSentOnceItsLockLapses() {
        engine.getExternalTaskService().lock(externalTask(process).getId(), "dead node", 60_000);
        worker.drain();
        assertThat(process).isWaitingAtExactly("send");

        clock.freezeAt(START.plusSeconds(61));
        worker.drain();

        assertEndedAs("sent");
    }

    /** The engine keeps no history, so the delivery log shows which end was reached. */
    private void assertEndedAs(String status) {
        assertThat(processInstanceQuery().processInstanceId(process.getId()).count())
                .isZero();
        assertThat(jdbc.sql("select status from message where window_id = ?")
                        .param(window)
                        .query(String.class)
                        .list())
                .containsExactly(status);
        assertThat(MAIL.getReceivedMessages()).hasSize(status.equals("sent") ? 1 : 0);
    }
}
