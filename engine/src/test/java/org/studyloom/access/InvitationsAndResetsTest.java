package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.Staff;

class InvitationsAndResetsTest extends AccessTest {
    private final String email = UUID.randomUUID() + "@example.org";
    private UUID id;

    @BeforeEach
    void invite() throws Exception {
        JsonNode issued = Caller.json(administrator.post(
                "/api/accounts",
                Map.of("username", email, "name", "Zoë Ng", "email", " " + email.toUpperCase(Locale.ROOT))));
        assertThat(issued.path("temporary_password").isTextual()).isFalse();
        id = UUID.fromString(issued.path("id").asText());
    }

    @Test
    void anInvitationSurvivesAMailScannerAndAWeakPasswordAndThenWorksOnce() throws Exception {
        String token = tokenInEmail(1);
        attempt(email, "", "").andExpect(status().isUnauthorized());
        Caller.anonymous(mvc)
                .post("/api/sign-in/link", Map.of("token", token))
                .andExpect(jsonPath("username").value(email));
        choose(token, "password1234").andExpect(jsonPath("errors[0].path").value("new_password"));

        choose(token, NEW_PASSWORD).andExpect(status().isNoContent());

        attempt(email, NEW_PASSWORD, "").andExpect(jsonPath("name").value("Zoë Ng"));
        choose(token, Staff.PASSWORD).andExpect(status().isGone());
        assertThat(actionsAbout(id))
                .containsSubsequence("account.created", "account.invited", "account.password_changed");
        assertThat(wholeTrail()).doesNotContain(token, NEW_PASSWORD);
    }

    @Test
    void anInvitationEndsWithTimeWithANewerOneAndWithTheAccount() throws Exception {
        Caller.json(administrator.post("/api/accounts/{id}/link", "{}", id));
        choose(tokenInEmail(1), NEW_PASSWORD).andExpect(status().isGone());

        clock.freezeAt(START.plus(Duration.ofDays(7)));
        choose(tokenInEmail(2), NEW_PASSWORD).andExpect(status().isGone());

        Caller.json(administrator.post("/api/accounts/{id}/link", "{}", id));
        Caller.json(revise(email, false));
        choose(tokenInEmail(3), NEW_PASSWORD).andExpect(status().isGone());
    }

    @Test
    void aResetLinkIsAskedForWithoutLearningWhoHasAnAccountAndEndsOtherSessions() throws Exception {
        choose(tokenInEmail(1), Staff.PASSWORD);
        Caller elsewhere = staff.signIn(email, Staff.PASSWORD);
        for (String typed : List.of("nobody@example.org", email, email)) {
            Caller.anonymous(mvc)
                    .post("/api/sign-in/reset-requests", Map.of("username", typed))
                    .andExpect(status().isNoContent());
        }
        String token = tokenInEmail(2);

        choose(token, Staff.PASSWORD).andExpect(jsonPath("detail").value(containsString("last five")));
        choose(token, NEW_PASSWORD).andExpect(status().isNoContent());

        elsewhere.get("/api/me").andExpect(status().isUnauthorized());
        assertThat(actionsAbout(id)).containsOnlyOnce("account.reset_requested");
    }

    @Test
    void oneAdministratorCannotRedirectAResetAndThenSignAsTheHolder() throws Exception {
        choose(tokenInEmail(1), Staff.PASSWORD);
        staff.signIn(email, Staff.PASSWORD);
        administrator.post("/api/studies/{id}/grants", Map.of("username", email, "role", "investigator"), study.id());
        Caller.json(revise(UUID.randomUUID() + "@example.org", true));
        Caller.json(administrator.post("/api/accounts/{id}/link", "{}", id));
        choose(tokenInEmail(2), NEW_PASSWORD).andExpect(status().isNoContent());
        Map<String, String> how = Map.of("reason", "Met in person");

        assertThatThrownBy(() -> confirm(id, proof(email, NEW_PASSWORD, "")))
                .hasMessageContaining("reset your account");
        administrator.post("/api/accounts/{id}/holder-check", how, id).andExpect(status().isForbidden());

        Caller.json(
                staff.as(Role.STUDY_ADMIN, study).post("/api/studies/{s}/team/{id}/holder-check", how, study.id(), id));
        assertThat(confirm(id, proof(email, NEW_PASSWORD, ""))).isEqualTo(Reauthentication.Method.PASSWORD);
    }

    @Test
    void aTemporaryPasswordLastsAWeek() throws Exception {
        String password = Caller.json(administrator.post("/api/accounts/{id}/password-reset", "{}", id))
                .path("temporary_password")
                .asText();
        attempt(email, password, "").andExpect(jsonPath("duty").value("replace_temporary_password"));

        clock.freezeAt(START.plus(Duration.ofDays(7)));

        attempt(email, password, "").andExpect(status().isUnauthorized());
    }

    @Test
    void anAddressMustBeOneAddressThatNobodyElseHas() throws Exception {
        for (String refused :
                List.of(email, "nobody", "a@example.org, b@example.org", "a@example.org\r\nBcc: b@example.org")) {
            administrator
                    .post("/api/accounts", Map.of("username", "other", "name", "Other", "email", refused))
                    .andExpect(jsonPath("errors[0].path").value("email"));
        }
    }

    private ResultActions revise(String address, boolean active) throws Exception {
        return administrator.put(
                "/api/accounts/{id}",
                Map.of("name", "Zoë Ng", "email", address, "active", active, "administrator", false),
                id);
    }

    private ResultActions choose(String token, String password) throws Exception {
        return Caller.anonymous(mvc).post("/api/sign-in/password", Map.of("token", token, "new_password", password));
    }

    private static String tokenInEmail(int number) throws Exception {
        assertThat(MAIL.waitForIncomingEmail(30_000, number)).isTrue();
        MimeMessage[] emails = MAIL.getReceivedMessages();
        Arrays.sort(emails, Comparator.comparing(InvitationsAndResetsTest::isReset));
        Matcher link = Pattern.compile("/choose-password#(\\S+)")
                .matcher(emails[number - 1].getContent().toString());
        assertThat(link.find()).isTrue();
        return link.group(1);
    }

    /** The mail server lists mailboxes in no fixed order. */
    private static boolean isReset(MimeMessage email) {
        try {
            return email.getSubject().startsWith("Reset");
        } catch (MessagingException e) {
            throw new IllegalStateException(e);
        }
    }
}
