package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import java.net.URI;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.access.LoopbackProvider.Signing;

class SingleSignOnTest extends AccessTest {
    private static final String START_TRIP = "/api/sign-in/provider";
    private static final String RETURN = "/api/sign-in/provider/return";

    @Autowired
    OutboundAddresses outbound;

    private final String email = UUID.randomUUID() + "@example.org";
    private final String subject = UUID.randomUUID().toString();
    private LoopbackProvider provider;
    private UUID id;

    @BeforeEach
    void connect() throws Exception {
        provider = new LoopbackProvider();
        outbound.allow(provider.issuer(), "The test's provider");
        Caller.json(save(provider.issuer() + "/", LoopbackProvider.CLIENT));
        id = UUID.fromString(Caller.json(administrator.post(
                        "/api/accounts",
                        Map.of("username", email, "name", "Test", "email", email, "single_sign_on", true)))
                .path("id")
                .asText());
    }

    @AfterEach
    void disconnect() {
        jdbc.sql("delete from identity_provider").update();
        outbound.remove(provider.issuer());
        provider.close();
    }

    @Test
    void aVerifiedAddressFindsTheAccountOnceAndFromThenOnOnlyTheSubjectDoes() throws Exception {
        signIn(Signing.RIGHT_KEY, Map.of("email_verified", false)).andExpect(status().isForbidden());
        signIn(Signing.RIGHT_KEY, Map.of("email", "stranger@example.org")).andExpect(status().isForbidden());

        after(signIn(Signing.RIGHT_KEY, Map.of()), id)
                .get("/api/me")
                .andExpect(jsonPath("username").value(email));

        signIn(Signing.RIGHT_KEY, Map.of("email", "renamed@example.org")).andExpect(status().isOk());
        signIn(Signing.RIGHT_KEY, Map.of("sub", "the address's next owner")).andExpect(status().isForbidden());
        assertThat(actionsAbout(id)).containsSubsequence("account.linked", "sign_in.succeeded");
        assertThat(Caller.json(administrator.get("/api/identity-provider")) + wholeTrail())
                .doesNotContain(LoopbackProvider.SECRET);
    }

    @Test
    void aDeactivatedAccountOrOneWithAPasswordIsNotSignedIn() throws Exception {
        Caller.json(revise(false, true));
        signIn(Signing.RIGHT_KEY, Map.of()).andExpect(status().isForbidden());

        Caller.json(revise(true, false));
        signIn(Signing.RIGHT_KEY, Map.of()).andExpect(status().isForbidden());
    }

    @Test
    void aTokenThatIsNotThisProvidersForThisTripIsRefused() throws Exception {
        signIn(Signing.ANOTHER_KEY, Map.of()).andExpect(status().isBadGateway());
        signIn(Signing.NONE, Map.of()).andExpect(status().isBadGateway());
        for (var wrong : Map.<String, Object>of("iss", "other", "aud", "other", "nonce", "other", "exp", new Date(0))
                .entrySet()) {
            signIn(Signing.RIGHT_KEY, Map.ofEntries(wrong))
                    .andExpect(jsonPath("detail").value(containsString("not valid")));
        }
        assertThat(actionsAbout(id)).doesNotContain("sign_in.succeeded");
    }

    @Test
    void aTripEndsOnlyInTheBrowserThatBeganIt() throws Exception {
        ResultActions begun = Caller.anonymous(mvc).post(START_TRIP, "{}");
        Map<String, String> back = provider.authorize(request(begun), Signing.RIGHT_KEY, claims(Map.of()));

        Caller.anonymous(mvc).post(RETURN, back).andExpect(status().isForbidden());
        after(Caller.anonymous(mvc).post(START_TRIP, "{}"), id)
                .post(RETURN, back)
                .andExpect(status().isForbidden());
        after(begun, id).post(RETURN, back).andExpect(status().isOk());
    }

    @Test
    void signingTakesAFreshSignInByTheSamePersonAndItsTicketWorksOnce() throws Exception {
        Caller browser = after(signIn(Signing.RIGHT_KEY, Map.of()), id);
        long now = START.getEpochSecond();
        confirmAtProvider(browser, Map.of()).andExpect(status().isForbidden());
        confirmAtProvider(browser, Map.of("auth_time", now - 60)).andExpect(status().isForbidden());
        confirmAtProvider(browser, Map.of("auth_time", now, "sub", "a colleague"))
                .andExpect(status().isForbidden());
        assertThat(actionsAbout(id))
                .filteredOn("reauthentication.failed"::equals)
                .hasSize(3);

        var ticket = new Reauthentication.Proof(
                null,
                null,
                null,
                Caller.json(confirmAtProvider(browser, Map.of("auth_time", now)))
                        .path("ticket")
                        .asText());

        assertThat(confirm(id, ticket)).isEqualTo(Reauthentication.Method.SINGLE_SIGN_ON);
        assertThatThrownBy(() -> confirm(id, ticket)).hasMessageContaining("has been used");
    }

    @Test
    void anotherProviderSignsItsAccountsOutAndTakesASecondPersonBeforeTheySign() throws Exception {
        Caller browser = after(signIn(Signing.RIGHT_KEY, Map.of()), id);

        Caller.json(save(provider.issuer(), "another-client"));

        browser.get("/api/me").andExpect(status().isUnauthorized());
        administrator
                .get("/api/accounts?q={q}", email)
                .andExpect(jsonPath("items[0].holder_unconfirmed").value(true));
    }

    @Test
    void theProviderIsCalledOnlyWhileItIsListedAndNoRedirectIsFollowed() throws Exception {
        save(provider.issuer() + "/moved", LoopbackProvider.CLIENT)
                .andExpect(jsonPath("detail").value(containsString("302")));

        outbound.remove(provider.issuer());

        signIn(Signing.RIGHT_KEY, Map.of()).andExpect(jsonPath("detail").value(containsString("may not send")));
        save(provider.issuer(), LoopbackProvider.CLIENT)
                .andExpect(jsonPath("errors[0].path").value("issuer"));
    }

    private ResultActions save(String issuer, String client) throws Exception {
        return administrator.put(
                "/api/identity-provider",
                Map.of(
                        "name",
                        "Hospital",
                        "issuer",
                        issuer,
                        "client_id",
                        client,
                        "client_secret",
                        LoopbackProvider.SECRET));
    }

    private ResultActions revise(boolean active, boolean singleSignOn) throws Exception {
        return administrator.put(
                "/api/accounts/{id}",
                Map.of(
                        "name",
                        "Test",
                        "email",
                        email,
                        "active",
                        active,
                        "administrator",
                        false,
                        "single_sign_on",
                        singleSignOn),
                id);
    }

    private ResultActions signIn(Signing signing, Map<String, Object> changes) throws Exception {
        ResultActions begun = Caller.anonymous(mvc).post(START_TRIP, "{}");
        return after(begun, id).post(RETURN, provider.authorize(request(begun), signing, claims(changes)));
    }

    private ResultActions confirmAtProvider(Caller browser, Map<String, Object> changes) throws Exception {
        AuthenticationRequest request = request(browser.post("/api/me/confirmation", "{}"));
        assertThat(request.toQueryString()).contains("prompt=login", "max_age=0");
        return browser.post(RETURN, provider.authorize(request, Signing.RIGHT_KEY, claims(changes)));
    }

    private Map<String, Object> claims(Map<String, Object> changes) {
        Map<String, Object> claims = new HashMap<>(Map.of("sub", subject, "email", email, "email_verified", true));
        claims.putAll(changes);
        return claims;
    }

    private static AuthenticationRequest request(ResultActions begun) throws Exception {
        return AuthenticationRequest.parse(
                URI.create(Caller.json(begun).path("url").asText()));
    }
}
