package org.studyloom.notification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.security.Signature;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.studyloom.Caller;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;

class PushTest extends MessagingTest {
    private static final String SUBSCRIPTIONS = "/api/participants/self/push-subscriptions";

    private Participant participant;
    private Caller device;
    private PushBrowser browser;
    private String endpoint;

    @BeforeEach
    void subscribe() throws Exception {
        participant = staff.enrol(study.berlin(), "S-001");
        device = deviceOf(participant);
        browser = new PushBrowser();
        endpoint = outside.url() + "/push/" + participant.id();
        device.post(SUBSCRIPTIONS, browser.subscription(endpoint)).andExpect(status().isNoContent());
    }

    @Test
    void theBrowserCanDecryptItAndThePushServiceCanVerifyTheSender() throws Exception {
        send(participant, null);

        OutsideService.Call call = outside.calls.get(0);
        assertThat(Json.read(browser.decrypt(call.body()), JsonNode.class))
                .isEqualTo(Json.MAPPER.valueToTree(Map.of(
                        "title", "Test study: Baseline is ready",
                        "body", "Test study: Baseline is ready for you.",
                        "url", "http://localhost:8080/run/")));
        assertThat(call.headers().getFirst("Content-Encoding")).isEqualTo("aes128gcm");
        assertThat(call.headers().getFirst("TTL")).isEqualTo("86400");

        Matcher vapid = Pattern.compile("vapid t=([^.]+\\.([^.]+))\\.([^,]+), ?k=(.+)")
                .matcher(call.headers().getFirst("Authorization"));
        assertThat(vapid.matches()).isTrue();
        Base64.Decoder base64 = Base64.getUrlDecoder();
        String announced = Caller.json(device.get("/api/participants/self/notifications"))
                .get("vapid_public_key")
                .asText();
        Signature verifier = Signature.getInstance("SHA256withECDSAinP1363Format");
        verifier.initVerify(browser.publicKey(base64.decode(announced)));
        verifier.update(vapid.group(1).getBytes(StandardCharsets.US_ASCII));
        assertThat(verifier.verify(base64.decode(vapid.group(3)))).isTrue();
        assertThat(Json.parse(base64.decode(vapid.group(2))).get("aud").asText())
                .startsWith("http://127.0.0.1");
        assertThat(log().findValuesAsText("channel")).containsExactlyInAnyOrder("email", "push");
    }

    @Test
    void aSubscriptionThatHasExpiredIsForgotten() throws Exception {
        outside.answerWith(410, "");
        send(participant, Channel.PUSH);
        send(participant, Channel.PUSH);

        assertThat(outside.calls).hasSize(1);
        assertThat(statuses()).containsExactly("sent", "failed");
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
    }

    @Test
    void aRefusedKeyIsTheServersFaultNotTheParticipants() {
        outside.answerWith(403, "");
        send(participant, Channel.PUSH);
        pass(Duration.ofMinutes(10));

        assertThat(tasks("open")).containsExactly("Push notifications are not going out");
    }

    @Test
    void aBusyServiceIsTriedAgainAndARedirectIsNotFollowed() throws Exception {
        outside.answerWith(429, "");
        send(participant, Channel.PUSH);
        outside.answerWith(307, "");
        pass(Duration.ofMinutes(1));
        outside.answerWith(201, "");
        pass(Duration.ofMinutes(5));

        assertThat(outside.calls).hasSize(3).allMatch(call -> call.path().startsWith("/push/"));
        assertThat(statuses()).containsExactly("sent");
    }

    @Test
    void aBrowserGetsNothingOnceItUnsubscribesOrChangesHands() throws Exception {
        Participant next = staff.enrol(study.berlin(), "S-002");
        Caller nextDevice = deviceOf(next);
        nextDevice.post(SUBSCRIPTIONS, browser.subscription(endpoint)).andExpect(status().isNoContent());
        send(participant, Channel.PUSH);
        nextDevice
                .send(MockMvcRequestBuilders.delete(SUBSCRIPTIONS)
                        .contentType(MediaType.APPLICATION_JSON)
                        .content(Json.write(Map.of("endpoint", endpoint))))
                .andExpect(status().isNoContent());
        send(next, Channel.PUSH);

        assertThat(outside.calls).isEmpty();
    }

    @Test
    void aDeviceThatStaffHaveSignedOutGetsNothing() throws Exception {
        admin.post("/api/participants/{id}/access/revoke", Map.of("reason", "Phone lost"), participant.id())
                .andExpect(status().is2xxSuccessful());
        send(participant, Channel.PUSH);

        assertThat(outside.calls).isEmpty();
    }

    @Test
    void refusesAnUnlistedServiceAndKeysThatAreNone() throws Exception {
        String unlisted = endpoint.replace("127.0.0.1", "localhost");
        for (Object body : List.of(
                browser.subscription(unlisted),
                Map.of("endpoint", endpoint),
                Map.of("endpoint", endpoint, "keys", Map.of("p256dh", "AAAA", "auth", "A".repeat(22))))) {
            device.post(SUBSCRIPTIONS, body).andExpect(status().isUnprocessableEntity());
        }
    }

    @Test
    void anOriginMustMatchAsAWhole() {
        PushSettings settings = new PushSettings(List.of("https://*.push.example"));

        assertThat(settings.allows("https://eu.push.example/abc")).isTrue();
        assertThat(List.of(
                        "http://eu.push.example/abc",
                        "https://eu.push.example:8443/abc",
                        "https://eu.push.example.other.example/abc",
                        "https://other.example/.push.example",
                        "https://eu.push.example@other.example/",
                        "not an address"))
                .noneMatch(settings::allows);
    }
}
