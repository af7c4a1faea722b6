package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.cookie;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.header;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import jakarta.servlet.http.Cookie;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;

class SignInTest extends EngineTest {
    @Autowired
    Staff staff;

    @Autowired
    FirstAdministrator firstAdministrator;

    private Account account;

    @BeforeEach
    void createAccount() {
        account = staff.account(Role.MONITOR, staff.study().id(), null);
    }

    @Test
    void signsInWhateverTheUsernamesCaseAndOutAgain() throws Exception {
        Caller monitor = staff.signIn(" " + account.username().toUpperCase(Locale.ROOT), Staff.PASSWORD);
        monitor.get("/api/me").andExpect(jsonPath("$.name").value("Test monitor"));

        monitor.post("/api/sign-out", "{}").andExpect(status().isNoContent());

        monitor.get("/api/me").andExpect(status().isUnauthorized());
        assertThat(actionsAbout(account)).endsWith("sign_in.succeeded", "sign_in.ended");
    }

    @Test
    void answersAWrongPasswordAndAnUnknownUsernameAlikeAndKeepsWhatWasTypedOutOfTheTrail() throws Exception {
        for (String username : List.of(account.username(), "typed-in-the-wrong-box")) {
            attempt(username, "not the password")
                    .andExpect(status().isUnauthorized())
                    .andExpect(jsonPath("$.detail").value("The username or password is wrong."));
        }

        assertThat(actionsAbout(account)).endsWith("sign_in.failed");
        assertThat(jdbc.sql("select body from audit_entry").query(String.class).list())
                .noneMatch(body -> body.contains("wrong-box") || body.contains("not the password"));
    }

    @Test
    void fiveWrongPasswordsLockTheUsernameForFifteenMinutes() throws Exception {
        for (int i = 0; i < 5; i++) {
            attempt(account.username(), "guess " + i).andExpect(status().isUnauthorized());
        }
        clock.freezeAt(START.plus(Duration.ofMinutes(14)));
        attempt(account.username(), Staff.PASSWORD).andExpect(status().isTooManyRequests());

        clock.freezeAt(START.plus(Duration.ofMinutes(15)));
        attempt(account.username(), Staff.PASSWORD).andExpect(status().isOk());
    }

    @Test
    void behindAListedProxyTheTrailHasTheSendersAddress() throws Exception {
        Caller.anonymous(mvc)
                .send(MockMvcRequestBuilders.post("/api/sign-in")
                        .remoteAddress("192.0.2.1")
                        .header("X-Forwarded-For", "203.0.113.9")
                        .contentType("application/json")
                        .content("{\"username\": \"" + account.username() + "\", \"password\": \"wrong\"}"));

        assertThat(jdbc.sql("select body from audit_entry where subject_id = ? and action = 'sign_in.failed'")
                        .param(account.id().toString())
                        .query(String.class)
                        .single())
                .contains("203.0.113.9");
    }

    @Test
    void aChangeWithTheCookieButWithoutTheCsrfTokenIsRefused() throws Exception {
        Cookie session = attempt(account.username(), Staff.PASSWORD)
                .andExpect(cookie().httpOnly(SignedInSessions.COOKIE, true))
                .andReturn()
                .getResponse()
                .getCookie(SignedInSessions.COOKIE);

        mvc.perform(MockMvcRequestBuilders.post("/api/sign-out").cookie(session))
                .andExpect(status().isForbidden())
                .andExpect(jsonPath("$.detail").value(containsString("X-XSRF-TOKEN")));
        mvc.perform(MockMvcRequestBuilders.post("/api/sign-in")).andExpect(status().isForbidden());
    }

    @Test
    void aWrongBearerTokenDoesNotFallBackToTheCookie() throws Exception {
        staff.signIn(account)
                .send(MockMvcRequestBuilders.get("/api/me").header("Authorization", "Bearer wrong"))
                .andExpect(status().isUnauthorized())
                .andExpect(jsonPath("$.detail").value(containsString("token is not valid")));
    }

    @Test
    void everyReplyCarriesTheContentSecurityPolicyAndTheCsrfCookie() throws Exception {
        mvc.perform(MockMvcRequestBuilders.get("/api/me"))
                .andExpect(header().string("Content-Security-Policy", containsString("script-src 'self';")))
                .andExpect(header().string("Referrer-Policy", "no-referrer"))
                .andExpect(cookie().exists("XSRF-TOKEN"));
    }

    @Test
    void changingAPasswordEndsOtherSessions() throws Exception {
        Caller elsewhere = staff.signIn(account);
        Caller here = staff.signIn(account);
        for (String refused : List.of("short", "a".repeat(20), "éàüñç".repeat(8), Staff.PASSWORD)) {
            changePassword(here, Staff.PASSWORD, refused)
                    .andExpect(jsonPath("$.errors[0].path").value("new_password"));
        }
        changePassword(here, "wrong", "a new long password")
                .andExpect(jsonPath("$.errors[0].path").value("current_password"));

        Cookie renewed = changePassword(here, Staff.PASSWORD, "a new long password")
                .andReturn()
                .getResponse()
                .getCookie(SignedInSessions.COOKIE);

        Caller.browser(mvc, account.id(), renewed).get("/api/me").andExpect(status().isOk());
        elsewhere.get("/api/me").andExpect(status().isUnauthorized());
        attempt(account.username(), Staff.PASSWORD).andExpect(status().isUnauthorized());
        attempt(account.username(), "a new long password").andExpect(status().isOk());
    }

    @Test
    void theSetUpLinkMakesOneAdministrator() throws Exception {
        jdbc.sql("delete from role_grant where role = 'platform_admin'").update();
        String replaced = firstAdministrator.link().orElseThrow();
        String link = firstAdministrator.link().orElseThrow();

        setUp(replaced, "first", Staff.PASSWORD).andExpect(status().isForbidden());
        setUp(link, "first", "short").andExpect(status().isUnprocessableEntity());
        setUp(link, "first", Staff.PASSWORD)
                .andExpect(jsonPath("$.administrator").value(true));

        setUp(link, "second", Staff.PASSWORD).andExpect(status().isForbidden());
        assertThat(firstAdministrator.link()).isEmpty();
    }

    private ResultActions setUp(String link, String username, String password) throws Exception {
        String token = link.substring(link.indexOf('#') + 1);
        return Caller.anonymous(mvc)
                .post("/api/setup", Map.of("token", token, "username", username, "name", "A", "password", password));
    }

    private static ResultActions changePassword(Caller caller, String current, String next) throws Exception {
        return caller.put("/api/me/password", Map.of("current_password", current, "new_password", next));
    }

    private ResultActions attempt(String username, String password) throws Exception {
        return Caller.anonymous(mvc).post("/api/sign-in", Map.of("username", username, "password", password));
    }

    private List<String> actionsAbout(Account subject) {
        return jdbc.sql("select action from audit_entry where subject_id = ? order by id")
                .param(subject.id().toString())
                .query(String.class)
                .list();
    }
}
