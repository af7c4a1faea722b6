package org.studyloom.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.header;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.List;
import java.util.Map;
import org.camunda.bpm.engine.ManagementService;
import org.camunda.bpm.engine.runtime.Job;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Outage;
import org.studyloom.redcap.RedcapStudyTest;

/** The database refuses writes to one table. {@code ClusterFaults} takes it away altogether. */
class OutageTest extends RedcapStudyTest {
    static final String DISK_FULL = "53100";
    static final String OUR_OWN_FAULT = "22012";

    @Autowired
    ManagementService management;

    @Autowired
    NotificationWorker messages;

    @Autowired
    DeliveryWorker deliveries;

    @Autowired
    TasksInHand inHand;

    @AfterEach
    void mend() {
        jdbc.sql("drop function if exists refuse_write cascade").update();
    }

    @Test
    void aJobKeepsItsRetriesThroughAnOutageButNotThroughItsOwnFault() {
        publish("{'name': 'Later', 'events': [{'event_code': 'v', 'battery': 'core', 'day_offset': 1}]}");
        Participant participant = enrol("S-001");
        advanceTo("2027-01-04T22:59");
        clock.freezeAt(at("2027-01-04T23:00"));
        Job job = management.createJobQuery().executable().singleResult();

        refuseWrites("audit_entry", DISK_FULL);
        for (int attempt = 0; attempt < 6; attempt++) {
            assertThatThrownBy(() -> management.executeJob(job.getId())).matches(Outage::isBehind);
        }
        assertThat(stored(job).getRetries()).isEqualTo(job.getRetries());
        assertThat(stored(job).getExceptionMessage()).isNull();

        refuseWrites("audit_entry", OUR_OWN_FAULT);
        assertThatThrownBy(() -> management.executeJob(job.getId())).matches(fault -> !Outage.isBehind(fault));
        assertThat(stored(job).getExceptionMessage()).isNotNull();

        mend();
        advanceTo("2027-01-04T23:05");
        assertThat(timesOf(participant, "window.opened")).hasSize(1);
    }

    @Test
    void aMessageThatCannotBePreparedIsHandedBackAndSentOnce() {
        publish(TWO_VISITS);
        Participant participant = enrol("S-001", null, "Europe/Berlin", null);
        management.createJobQuery().executable().list().forEach(job -> management.executeJob(job.getId()));

        refuseWrites("participant_link", DISK_FULL);
        for (int attempt = 0; attempt < 4; attempt++) {
            assertThatThrownBy(messages::drain).matches(Outage::isBehind);
            inHand.tend();
        }
        mend();
        messages.drain();

        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        assertThat(timesOf(participant, "message.delayed")).isEmpty();
    }

    @Test
    void aPushKeepsItsRetries() throws Exception {
        queueInstances(1);

        refuseWrites("redcap_placement", DISK_FULL);
        for (int attempt = 0; attempt < 8; attempt++) {
            assertThatThrownBy(deliveries::drain).matches(Outage::isBehind);
            inHand.tend();
        }
        mend();
        deliveries.drain();

        assertThat(outcomes()).isEqualTo(List.of("sent"));
        assertThat(syncTasks()).isEmpty();
    }

    @Test
    void aRequestGets503ThoughTheFailureComesFromInsideTheProcessEngine() throws Exception {
        publish(TWO_VISITS);
        refuseWrites("act_ru_execution", DISK_FULL);

        admin().post(
                        "/api/studies/{id}/participants",
                        Map.of("code", "S-001", "site", "BER", "arm", "control"),
                        study.id())
                .andExpect(status().isServiceUnavailable())
                .andExpect(header().string("Retry-After", "5"));
    }

    private Job stored(Job job) {
        return management.createJobQuery().jobId(job.getId()).singleResult();
    }

    private void refuseWrites(String table, String state) {
        mend();
        jdbc.sql("""
                create function refuse_write() returns trigger language plpgsql
                as $$ begin raise exception 'refused' using errcode = '%s'; end $$;
                create trigger refused before insert on %s execute function refuse_write()
                """.formatted(state, table)).update();
    }
}
