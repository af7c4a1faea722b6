package org.studyloom.notification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import jakarta.mail.internet.MimeMessage;
import java.io.InputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.studyloom.access.Role;
import org.studyloom.embedded.Ports;
import org.studyloom.participant.NewParticipant;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Transactions;
import org.subethamail.smtp.MessageHandler;
import org.subethamail.smtp.RejectException;
import org.subethamail.smtp.server.SMTPServer;

class EmailTest extends MessagingTest {
    @Autowired
    private JavaMailSenderImpl sender;

    @Autowired
    private Transactions transactions;

    @Autowired
    private Participants participants;

    private Participant participant;

    @BeforeEach
    void enrol() {
        participant = staff.enrol(study.berlin(), "S-001");
    }

    @AfterEach
    void mendMailServer() {
        sender.setPort(MAIL.getSmtp().getPort());
    }

    @Test
    void carriesAWorkingLinkAndTheDeadlineInLocalTime() throws Exception {
        Instant midnight = Instant.parse("2027-01-11T23:00:00Z");
        notifications.queue(
                new Notice(participant.id(), null, "key", "window_open", null, "Baseline", START, midnight));
        worker.drain();

        MimeMessage email = MAIL.getReceivedMessages()[0];
        String text = email.getContent().toString();
        String link =
                text.lines().filter(line -> line.startsWith("http")).findFirst().orElseThrow();
        assertThat(email.getAllRecipients()[0]).hasToString("s-001@example.org");
        assertThat(email.getSubject()).isEqualTo("Test study: Baseline is ready");
        assertThat(text).containsPattern("Monday, January 11, 2027.* 11:59.PM");
        assertThat(signIn(link).participantId()).isEqualTo(participant.id());
        assertThat(statuses()).containsExactly("sent");
        assertThat(actions(participant)).contains("message.sent");
        assertThat(everythingKept()).doesNotContain("example.org", link.substring(link.indexOf('#') + 1));
    }

    @Test
    void theSameNoticeTwiceIsOneEmail() {
        Notice notice = notice(participant, "reminder", null, WEEK);
        notifications.queue(notice);
        worker.drain();
        notifications.queue(notice);
        worker.drain();

        assertThat(MAIL.getReceivedMessages()).hasSize(1);
    }

    @Test
    void nothingIsSentForAChangeThatRollsBack() throws Exception {
        assertThatThrownBy(() -> transactions.run(() -> {
                    notifications.queue(notice(participant, "reminder", null, WEEK));
                    throw new IllegalStateException("Undone");
                }))
                .hasMessage("Undone");
        worker.drain();

        assertThat(MAIL.getReceivedMessages()).isEmpty();
        assertThat(log()).isEmpty();
    }

    @Test
    void aWeekWithoutTheMailServerIsOneTaskThatClosesItself() throws Exception {
        Participant other = staff.enrol(study.berlin(), "S-002");
        sender.setPort(Ports.free());
        for (int day = 0; day < 7; day++) {
            notifications.queue(notice(participant, "window_open", null, Duration.ofHours(2)));
            notifications.queue(notice(other, "window_open", null, Duration.ofHours(2)));
            pass(Duration.ofDays(1));
        }
        assertThat(statuses()).hasSize(14).containsOnly("failed");
        assertThat(tasks("open")).containsExactly("Emails are not going out");

        mendMailServer();
        send(participant, null);
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        assertThat(tasks("open")).isEmpty();
        assertThat(tasks("closed")).hasSize(1);
    }

    @Test
    void waitsLongerAfterEachFailureAndAHiccupTroublesNobody() throws Exception {
        sender.setPort(Ports.free());
        send(participant, null);
        assertThat(log().at("/0/next_attempt_at").asText()).isEqualTo("2027-01-04T09:01:00Z");
        pass(Duration.ofMinutes(1));
        assertThat(log().at("/0/next_attempt_at").asText()).isEqualTo("2027-01-04T09:06:00Z");

        mendMailServer();
        pass(Duration.ofMinutes(5));
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        assertThat(log().at("/0/attempts").asInt()).isEqualTo(3);
        assertThat(tasks("open")).isEmpty();
        assertThat(tasks("closed")).isEmpty();
    }

    @Test
    void afterTwoDaysDownOnlyTheLatestWordAboutAnOpenWindowIsSent() throws Exception {
        UUID window = UUID.randomUUID();
        Instant opens = START.plus(Duration.ofDays(1));
        notifications.queue(notice(participant, "window_open", null, Duration.ofHours(2)));
        notifications.queue(
                new Notice(participant.id(), null, "soon", "reminder_24h", null, "Week 1", opens, opens.plus(WEEK)));
        for (String template : new String[] {"window_open", "reminder"}) {
            notifications.queue(
                    new Notice(participant.id(), window, template, template, null, "Diary", START, START.plus(WEEK)));
        }
        clock.freezeAt(START.plus(Duration.ofDays(2)));
        worker.drain();

        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        assertThat(MAIL.getReceivedMessages()[0].getSubject()).isEqualTo("Test study: a reminder about Diary");
        assertThat(statuses()).containsExactly("sent", "skipped", "skipped", "skipped");
    }

    @Test
    void nothingGoesToSomeoneWhoHasFinishedOrWithdrawn() throws Exception {
        Participant leaver = staff.enrol(study.berlin(), "S-002");
        Notice done = notice(participant, "reminder", null, WEEK);
        notifications.queue(done);
        notifications.queue(notice(leaver, "reminder", null, WEEK));
        notifications.cancelFor(done.windowId());
        participants.setStatus(leaver.id(), Participant.Status.WITHDRAWN);
        worker.drain();

        assertThat(MAIL.getReceivedMessages()).isEmpty();
        assertThat(statuses()).containsExactly("skipped", "skipped");
    }

    @ParameterizedTest
    @CsvSource({
        "550, 5.1.1 No such user s-001@example.org, failed, Email to S-001 was not delivered",
        "452, 4.2.2 Mailbox s-001@example.org is full, queued,",
        "554, 5.7.1 Relay access denied, queued, Emails are not going out"
    })
    void tellsABadAddressFromABadServer(int code, String reply, String status, String task) throws Exception {
        SMTPServer refusing = SMTPServer.port(0)
                .bindAddress(InetAddress.getLoopbackAddress())
                .hostName("localhost")
                .messageHandlerFactory(context -> new RefusingRecipients(new RejectException(code, reply)))
                .build();
        refusing.start();
        try {
            sender.setPort(refusing.getPortAllocated());
            send(participant, null);
            pass(Duration.ofMinutes(10));
        } finally {
            refusing.stop();
        }

        assertThat(statuses()).containsExactly(status);
        assertThat(tasks("open")).isEqualTo(task == null ? List.of() : List.of(task));
        assertThat(everythingKept()).doesNotContain("example.org");
    }

    @Test
    void aResultThatCannotBeRecordedStallsForStaffInsteadOfRepeatingForEver() throws Exception {
        jdbc.sql("alter table message add constraint fault check (status <> 'sent') not valid")
                .update();
        try {
            send(participant, null);
            for (int hour = 0; hour < 4; hour++) {
                pass(Duration.ofHours(1));
            }
        } finally {
            jdbc.sql("alter table message drop constraint fault").update();
        }
        assertThat(MAIL.getReceivedMessages()).hasSize(2);

        UUID task = jdbc.sql("select id from staff_task where participant_id = ? and kind = 'stalled_process'")
                .param(participant.id())
                .query(UUID.class)
                .single();
        admin.post("/api/tasks/{id}/resolve", Map.of("outcome", "Mended"), task).andExpect(status().is2xxSuccessful());
        worker.drain();
        assertThat(statuses()).containsExactly("sent");
    }

    @Test
    void staffCanInviteSomeoneWhoCanBeReached() throws Exception {
        Participant unreachable = staff.enrol(
                study.berlin(), new NewParticipant("S-002", "BER", "control", null, null, null, null, null, null));
        admin.post("/api/participants/{id}/invitation", "{}", participant.id()).andExpect(status().isNoContent());
        admin.post("/api/participants/{id}/invitation", "{}", unreachable.id()).andExpect(status().isConflict());
        send(unreachable, null);

        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        assertThat(MAIL.getReceivedMessages()[0].getSubject()).isEqualTo("Your link for Test study");
        assertThat(statuses()).containsExactly("skipped", "sent");
        assertThat(tasks("open")).isEmpty();
    }

    @Test
    void theLogShowsASiteOnlyItsOwn() throws Exception {
        send(participant, null);
        send(staff.enrol(study.toronto(), "T-001"), null);

        var coordinator = staff.as(Role.SITE_COORDINATOR, study.toronto());
        coordinator
                .get("/api/studies/{id}/messages?status=sent", study.id())
                .andExpect(jsonPath("$.total").value(1))
                .andExpect(jsonPath("$.items[0].participant_code").value("T-001"));
        coordinator
                .get("/api/studies/{id}/messages?participant_id={other}", study.id(), participant.id())
                .andExpect(jsonPath("$.total").value(0));
        coordinator
                .post("/api/participants/{id}/invitation", "{}", participant.id())
                .andExpect(status().isNotFound());
    }

    private record RefusingRecipients(RejectException refusal) implements MessageHandler {
        @Override
        public void from(String from) {}

        @Override
        public void recipient(String recipient) throws RejectException {
            throw refusal;
        }

        @Override
        public String data(InputStream data) {
            return "";
        }

        @Override
        public void done() {}
    }
}
