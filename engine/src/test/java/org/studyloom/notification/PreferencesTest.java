package org.studyloom.notification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.access.Role;
import org.studyloom.participant.NewParticipant;
import org.studyloom.participant.Participant;

class PreferencesTest extends MessagingTest {
    private static final String PATH = "/api/participants/{id}/notifications";

    private Participant participant;

    @BeforeEach
    void enrol() {
        participant = enrol("S-001", "s@example.org");
    }

    @Test
    void byDefaultItIsEmailOrATextForSomeoneWithOnlyANumber() throws Exception {
        send(participant, null);
        send(enrol("S-002", null), null);

        assertThat(log().findValuesAsText("channel")).containsExactly("sms", "email");
        admin.get(PATH, participant.id()).andExpect(jsonPath("$.chosen").value(false));
    }

    @Test
    void theParticipantsChoiceOutranksTheSchedules() throws Exception {
        deviceOf(participant)
                .put(PATH, Map.of("email", false, "sms", true, "push", false), "self")
                .andExpect(jsonPath("$.available").value(contains("email", "sms")));
        send(participant, Channel.EMAIL);

        assertThat(MAIL.getReceivedMessages()).isEmpty();
        assertThat(outside.calls).hasSize(1);
        assertThat(actions(participant)).contains("participant.preferences_changed");
    }

    @Test
    void quietHoursHoldAMessageUnlessStaffAskOrItWouldComeTooLate() throws Exception {
        admin.put(PATH, quiet("21:00", "11:30"), participant.id()).andExpect(status().isOk());
        notifications.queue(notice(participant, "reminder", null, WEEK));
        notifications.queue(notice(participant, "reminder", null, Duration.ofHours(1)));
        notifications.sendNow(notice(participant, "window_open", null, WEEK));
        pass(Duration.ofMinutes(89));
        assertThat(statuses()).containsExactly("sent", "skipped", "queued");

        pass(Duration.ofMinutes(1));
        assertThat(statuses()).containsExactly("sent", "skipped", "sent");
    }

    @ParameterizedTest
    @CsvSource({
        "21:00, 08:00, 2027-01-04T19:59:00Z,",
        "21:00, 08:00, 2027-01-04T20:00:00Z, 2027-01-05T07:00:00Z",
        "21:00, 08:00, 2027-01-05T07:00:00Z,",
        "13:00, 15:00, 2027-01-04T12:30:00Z, 2027-01-04T14:00:00Z",
        "21:00, 08:00, 2027-03-27T22:00:00Z, 2027-03-28T06:00:00Z",
        "21:00, 02:30, 2027-03-27T22:00:00Z, 2027-03-28T01:30:00Z",
        "21:00, 02:30, 2027-10-31T01:10:00Z,"
    })
    void quietHoursFollowTheWallClock(LocalTime from, LocalTime until, Instant now, Instant end) {
        assertThat(new QuietHours(from, until).endOf(now, ZoneId.of("Europe/Berlin")))
                .isEqualTo(Optional.ofNullable(end));
    }

    @ParameterizedTest
    @CsvSource({"9pm, 08:00, quiet_from", "21:00, '', quiet_until", "08:00, 08:00, quiet_until"})
    void refusesQuietHoursThatMakeNoSense(String from, String until, String field) throws Exception {
        admin.put(PATH, quiet(from, until), participant.id())
                .andExpect(status().isUnprocessableEntity())
                .andExpect(jsonPath("$.errors[0].path").value(field));
    }

    @Test
    void nobodySetsThePreferencesOfSomeoneOutsideTheirReach() throws Exception {
        staff.as(Role.SITE_COORDINATOR, study.toronto())
                .put(PATH, quiet("", ""), participant.id())
                .andExpect(status().isNotFound());
        deviceOf(enrol("S-002", null))
                .put(PATH, quiet("", ""), participant.id())
                .andExpect(status().isForbidden());
    }

    private Participant enrol(String code, String email) {
        return staff.enrol(
                study.berlin(),
                new NewParticipant(code, "BER", "control", null, null, email, "+14165550188", null, null));
    }

    private static Map<String, Object> quiet(String from, String until) {
        return Map.of("email", true, "sms", false, "push", false, "quiet_from", from, "quiet_until", until);
    }
}
