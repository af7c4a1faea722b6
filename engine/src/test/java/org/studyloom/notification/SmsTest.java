package org.studyloom.notification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.studyloom.participant.NewParticipant;
import org.studyloom.participant.Participant;

class SmsTest extends MessagingTest {
    private static final String PHONE = "+14165550123";
    private static final String REPLIES = "http://localhost:8080/api/twilio/replies";

    private Participant participant;

    @BeforeEach
    void enrol() {
        jdbc.sql("delete from sms_opt_out").update();
        participant = staff.enrol(
                study.berlin(),
                new NewParticipant("S-001", "BER", "control", "fr", null, "s@example.org", PHONE, null, null));
    }

    @Test
    void postsTheFormThatTwilioDocumentsWithNoTransactionOpen() throws Exception {
        List<Integer> openTransactions = new ArrayList<>();
        outside.beforeAnswering(call -> openTransactions.add(
                jdbc.sql("select count(*) from pg_stat_activity where state like 'idle in transaction%'")
                        .query(Integer.class)
                        .single()));
        send(participant, Channel.SMS);

        OutsideService.Call call = outside.calls.get(0);
        assertThat(call.path()).isEqualTo("/2010-04-01/Accounts/" + OutsideService.ACCOUNT + "/Messages.json");
        assertThat(call.headers().getFirst("Authorization"))
                .isEqualTo("Basic "
                        + HttpHeaders.encodeBasicAuth(
                                OutsideService.ACCOUNT, OutsideService.TOKEN, StandardCharsets.UTF_8));
        assertThat(call.form()).containsEntry("To", PHONE).containsEntry("From", "+15005550006");
        assertThat(call.form().get("Body"))
                .startsWith("Test study : Baseline vous attend. http://localhost:8080/run/#");
        assertThat(openTransactions).containsExactly(0);
        assertThat(statuses()).containsExactly("sent");
        assertThat(MAIL.getReceivedMessages()).isEmpty();
        assertThat(everythingKept()).doesNotContain(PHONE.substring(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            400 | {"code": 21211}   | failed | Text message to S-001 was not delivered
            400 | {"code": 99999}   | failed | Text message to S-001 was not delivered
            400 | {"code": 21606}   | queued | Text messages are not going out
            429 | {"code": 20429}   | queued | Text messages are not going out
            401 | {"code": 20003}   | queued | Text messages are not going out
            503 | <html>Down</html> | queued | Text messages are not going out
            200 | <html>Hello</html> | queued | Text messages are not going out
            """)
    void retriesOnlyWhatMayPass(int status, String reply, String outcome, String task) throws Exception {
        outside.answerWith(status, reply);
        send(participant, Channel.SMS);
        pass(Duration.ofMinutes(10));

        assertThat(statuses()).containsExactly(outcome);
        assertThat(outside.calls).hasSize(outcome.equals("failed") ? 1 : 3);
        assertThat(tasks("open")).containsExactly(task);
    }

    @Test
    void repeatedAndLateReportsDoNotUndoDelivery() throws Exception {
        send(participant, Channel.SMS);
        for (String status : List.of("delivered", "sent", "delivered", "failed")) {
            assertThat(report(status, "")).isEqualTo(204);
        }

        assertThat(statuses()).containsExactly("delivered");
        assertThat(actions(participant)).containsOnlyOnce("message.delivered");
    }

    @Test
    void aReportMayOvertakeTheReply() throws Exception {
        outside.beforeAnswering(call -> report("delivered", ""));
        send(participant, Channel.SMS);

        assertThat(statuses()).containsExactly("delivered");
    }

    @Test
    void anUndeliveredTextIsATaskUntilAnotherArrives() throws Exception {
        send(participant, Channel.SMS);
        report("undelivered", "30003");
        assertThat(log().at("/0/note").asText()).contains("30003");
        send(participant, Channel.SMS);
        assertThat(tasks("open")).hasSize(1);

        report("delivered", "");
        assertThat(tasks("open")).isEmpty();
    }

    @Test
    void aCallWithoutTheRightSignatureChangesNothing() throws Exception {
        send(participant, Channel.SMS);

        assertThat(call(callback(), "another-token", Map.of("MessageStatus", "failed")))
                .isEqualTo(403);
        assertThat(call(REPLIES, "another-token", Map.of("From", PHONE, "Body", "STOP")))
                .isEqualTo(403);
        assertThat(mvc.perform(post(callback()).param("MessageStatus", "failed"))
                        .andReturn()
                        .getResponse()
                        .getStatus())
                .isEqualTo(403);
        send(participant, Channel.SMS);
        assertThat(outside.calls).hasSize(2);
        assertThat(statuses()).containsExactly("sent", "sent");
    }

    @Test
    void stopMovesMessagesToEmailUntilStart() throws Exception {
        send(participant, Channel.SMS);
        assertThat(call(REPLIES, OutsideService.TOKEN, Map.of("From", PHONE, "Body", " Stop ")))
                .isEqualTo(200);
        send(participant, Channel.SMS);
        call(REPLIES, OutsideService.TOKEN, Map.of("From", PHONE, "Body", "DÉMARRER", "OptOutType", "START"));
        send(participant, Channel.SMS);

        assertThat(log().findValuesAsText("channel")).containsExactly("sms", "email", "sms");
        assertThat(actions(participant)).containsSubsequence("sms.stopped", "sms.resumed");
    }

    @Test
    void someoneWithOnlyANumberWhoStopsIsOneTaskUntilTheyAreReachedAgain() throws Exception {
        Participant phoneOnly = staff.enrol(
                study.berlin(), new NewParticipant("S-002", "BER", "control", null, null, null, PHONE, null, null));
        call(REPLIES, OutsideService.TOKEN, Map.of("From", PHONE, "Body", "STOP"));
        send(phoneOnly, null);
        send(phoneOnly, null);
        assertThat(tasks("open")).containsExactly("S-002 cannot be sent messages");

        call(REPLIES, OutsideService.TOKEN, Map.of("From", PHONE, "Body", "START"));
        send(phoneOnly, null);
        assertThat(statuses()).containsExactly("sent", "skipped", "skipped");
        assertThat(tasks("open")).isEmpty();
    }

    @Test
    void emailGoesOutWhileTwilioKeepsUsWaiting() throws Exception {
        List<Integer> emailsMeanwhile = new ArrayList<>();
        notifications.queue(notice(participant, "reminder", Channel.SMS, WEEK));
        notifications.queue(notice(participant, "reminder", Channel.EMAIL, WEEK));
        outside.beforeAnswering(call -> {
            worker.drain(Channel.EMAIL);
            emailsMeanwhile.add(MAIL.getReceivedMessages().length);
        });
        worker.drain(Channel.SMS);

        assertThat(emailsMeanwhile).containsExactly(1);
        assertThat(statuses()).containsExactly("sent", "sent");
    }

    @Test
    void learnsOfAStopFromTwiliosRefusal() throws Exception {
        outside.answerWith(400, "{\"code\": 21610, \"message\": \"Unsubscribed " + PHONE + "\", \"status\": 400}");
        send(participant, Channel.SMS);
        send(participant, Channel.SMS);

        assertThat(outside.calls).hasSize(1);
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        assertThat(everythingKept()).doesNotContain(PHONE.substring(1));
    }

    @Test
    void aWindowThatOpensAtMidnightWakesNobodyButANightPromptIsSent() {
        pass(Duration.ofHours(14));
        notifications.queue(notice(participant, "window_open", Channel.SMS, WEEK));
        notifications.queue(notice(participant, "window_open", Channel.SMS, Duration.ofHours(1)));
        pass(Duration.ofHours(8).minusMinutes(1));
        assertThat(outside.calls).hasSize(1);

        pass(Duration.ofMinutes(1));
        assertThat(outside.calls).hasSize(2);
    }

    @Test
    void agreesWithTwiliosPublishedSignatureWithOrWithoutThePort() {
        Map<String, String[]> fields = fields(Map.of(
                "CallSid",
                "CA1234567890ABCDE",
                "Caller",
                "+14158675309",
                "Digits",
                "1234",
                "From",
                "+14158675309",
                "To",
                "+18005551212"));
        for (String host : List.of("mycompany.com", "mycompany.com:443")) {
            String url = "https://" + host + "/myapp.php?foo=1&bar=2";
            assertThat(TwilioSignature.matches("RSOYDt4T1cUTdK1PDd93/VVr8B8=", "12345", url, fields))
                    .isTrue();
        }
    }

    private String callback() {
        return outside.calls.get(outside.calls.size() - 1).form().get("StatusCallback");
    }

    private int report(String status, String errorCode) {
        return call(
                callback(),
                OutsideService.TOKEN,
                Map.of("MessageSid", "SM1", "MessageStatus", status, "ErrorCode", errorCode, "AddedLater", "x"));
    }

    private int call(String url, String token, Map<String, String> form) {
        var request = post(URI.create(url).getPath())
                .contentType(MediaType.APPLICATION_FORM_URLENCODED)
                .header("X-Twilio-Signature", TwilioSignature.of(token, url, fields(form)));
        form.forEach(request::param);
        try {
            return mvc.perform(request).andReturn().getResponse().getStatus();
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    private static Map<String, String[]> fields(Map<String, String> form) {
        Map<String, String[]> fields = new HashMap<>();
        form.forEach((name, value) -> fields.put(name, new String[] {value}));
        return fields;
    }
}
