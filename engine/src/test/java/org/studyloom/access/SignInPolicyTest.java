package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.Staff;

class SignInPolicyTest extends AccessTest {
    @Autowired
    Throttle throttle;

    private Account account;

    @BeforeEach
    void createAccount() {
        account = staff.account(Role.INVESTIGATOR, study.id(), null);
    }

    @Test
    void anAgedPasswordHoldsBackEveryRoleAndSigningUntilItIsRenewed() throws Exception {
        Caller investigator = staff.signIn(account);
        Caller.json(setPolicy("password_max_age_days", 90));
        clock.freezeAt(START.plus(Duration.ofDays(90)).minusSeconds(1));
        readStudy(investigator).andExpect(status().isOk());

        clock.freezeAt(START.plus(Duration.ofDays(90)));

        readStudy(investigator).andExpect(status().isForbidden());
        assertThatThrownBy(() -> confirm(account.id(), proof(account.username(), Staff.PASSWORD, "")))
                .hasMessageContaining("new password");
        ResultActions renewed = investigator.put(
                "/api/me/password", Map.of("current_password", Staff.PASSWORD, "new_password", NEW_PASSWORD));
        readStudy(after(renewed, account.id())).andExpect(status().isOk());
    }

    @Test
    void failedSigningsAndSignInsShareOneLockWhichAnAdministratorCanLift() throws Exception {
        Caller.json(setPolicy("lockout_failures", 3));
        String colleague = staff.account(Role.INVESTIGATOR, study.id(), null).username();
        attempt(account.username(), "a guess", "").andExpect(status().isUnauthorized());
        for (var wrong : List.of(proof(account.username(), "a guess", ""), proof(colleague, Staff.PASSWORD, ""))) {
            assertThatThrownBy(() -> confirm(account.id(), wrong)).hasMessageContaining("is wrong");
        }

        assertThatThrownBy(() -> confirm(account.id(), proof(account.username(), Staff.PASSWORD, "")))
                .hasMessageContaining("Too many");
        assertThat(actionsAbout(account.id()))
                .endsWith("sign_in.failed", "reauthentication.failed", "reauthentication.failed", "account.locked");
        administrator
                .get("/api/accounts?q={q}", account.username())
                .andExpect(jsonPath("items[0].locked").value(true));

        Caller.json(administrator.post("/api/accounts/{id}/unlock", "{}", account.id()));
        attempt(account.username(), Staff.PASSWORD, "").andExpect(status().isOk());
    }

    @Test
    void aShortLockForUsernamesDoesNotShortenTheOneForAnAddress() throws Exception {
        Caller.json(setPolicy("lockout_minutes", 1));
        for (int attempt = 0; attempt < Throttle.PER_ADDRESS; attempt++) {
            throttle.admit("guess-" + attempt / 5, "192.0.2.7");
        }

        clock.freezeAt(START.plus(Duration.ofMinutes(14)));
        assertThat(throttle.admit("guess-0", "192.0.2.8").byUsername()).isEqualTo(1);
        assertThatThrownBy(() -> throttle.admit("another", "192.0.2.7")).hasMessageContaining("15 minutes");
        clock.freezeAt(START.plus(Duration.ofMinutes(15)));
        assertThat(throttle.admit("another", "192.0.2.7").byUsername()).isEqualTo(1);
    }

    @Test
    void aSessionEndsAfterTheIdleMinutes() throws Exception {
        Caller.json(setPolicy("idle_minutes", 20));
        Caller investigator = staff.signIn(account);

        idle(19);
        readStudy(investigator).andExpect(status().isOk());
        idle(21);
        readStudy(investigator).andExpect(status().isUnauthorized());
    }

    @Test
    void aPolicyOutOfBoundsIsRefusedAtItsField() throws Exception {
        for (String field :
                List.of("min_password_length", "password_max_age_days", "lockout_failures", "idle_minutes")) {
            setPolicy(field, 0).andExpect(jsonPath("errors[0].path").value(field));
        }
    }

    @Test
    void aCodeIsNeededOnlyOnceOneWasRightAndEachWorksOnce() throws Exception {
        Caller investigator = staff.signIn(account);
        String secret = begin(investigator);
        investigator
                .put("/api/me/second-factor", Map.of("code", "12345"))
                .andExpect(jsonPath("errors[0].path").value("code"));
        Caller elsewhere = staff.signIn(account);

        JsonNode recovery = Caller.json(investigator.put("/api/me/second-factor", Map.of("code", code(secret, -1))));

        elsewhere.get("/api/me").andExpect(status().isUnauthorized());
        for (String refused : List.of("", code(secret, -1), code(secret, 2))) {
            attempt(account.username(), Staff.PASSWORD, refused)
                    .andExpect(status().isUnauthorized())
                    .andExpect(jsonPath("errors[0].path").value("code"));
        }
        for (String once : List.of(
                code(secret, 0).replaceFirst("...", "$0 "),
                recovery.at("/codes/0").asText())) {
            attempt(account.username(), Staff.PASSWORD, once).andExpect(status().isOk());
            attempt(account.username(), Staff.PASSWORD, once).andExpect(status().isUnauthorized());
        }
        assertThatThrownBy(() -> confirm(account.id(), proof(account.username(), Staff.PASSWORD, "")))
                .hasMessageContaining("authenticator app");
        assertThat(confirm(account.id(), proof(account.username(), Staff.PASSWORD, code(secret, 1))))
                .isEqualTo(Reauthentication.Method.PASSWORD_AND_CODE);
        assertThat(wholeTrail()).doesNotContain(secret);
    }

    @Test
    void knowingThePasswordBuysNoMoreGuessesAtTheCode() throws Exception {
        Caller investigator = staff.signIn(account);
        String secret = begin(investigator);
        Caller.json(investigator.put("/api/me/second-factor", Map.of("code", code(secret, -1))));

        for (int i = 0; i < 5; i++) {
            attempt(account.username(), Staff.PASSWORD, "").andExpect(status().isUnauthorized());
            attempt(account.username(), Staff.PASSWORD, "guess").andExpect(status().isUnauthorized());
        }

        attempt(account.username(), Staff.PASSWORD, code(secret, 0)).andExpect(status().isTooManyRequests());
    }

    @Test
    void whereAnAppIsRequiredNoRoleCountsWithoutOneAndAnAdministratorCanClearALostOne() throws Exception {
        Caller investigator = staff.signIn(account);
        Caller.json(setPolicy("second_factor", "administrators"));
        readStudy(investigator).andExpect(status().isOk());
        readStudy(administrator).andExpect(status().isForbidden());
        administrator = withApp(administrator);

        Caller.json(setPolicy("second_factor", "everyone"));
        readStudy(investigator).andExpect(status().isForbidden());
        readStudy(withApp(investigator)).andExpect(status().isOk());

        Caller.json(administrator.delete("/api/accounts/{id}/second-factor", account.id()));
        attempt(account.username(), Staff.PASSWORD, "")
                .andExpect(jsonPath("duty").value("set_up_second_factor"))
                .andExpect(jsonPath("holder_unconfirmed").value(true));
    }

    private Caller withApp(Caller caller) throws Exception {
        return after(caller.put("/api/me/second-factor", Map.of("code", code(begin(caller), 0))), caller.id());
    }

    private static String begin(Caller caller) throws Exception {
        return Caller.json(caller.post("/api/me/second-factor", Map.of("password", Staff.PASSWORD)))
                .path("secret")
                .asText();
    }

    private String code(String secret, int stepsAhead) {
        return Totp.code(secret, Totp.step(clock.instant()) + stepsAhead);
    }

    /** Sessions keep real time, so the test moves their last use back. */
    private void idle(int minutes) {
        jdbc.sql("update spring_session set last_access_time = last_access_time - ? where principal_name = ?")
                .params(minutes * 60_000, account.id().toString())
                .update();
    }
}
