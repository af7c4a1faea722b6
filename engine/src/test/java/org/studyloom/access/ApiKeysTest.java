package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.Staff;

class ApiKeysTest extends AccessTest {
    private static final String KEYS = "/api/studies/{id}/api-keys";

    private Account account;
    private Caller owner;
    private String id;
    private String secret;
    private Caller script;

    @BeforeEach
    void makeKey() throws Exception {
        account = staff.account(Role.INVESTIGATOR, study.id(), study.toronto().id());
        owner = staff.signIn(account);
        JsonNode made = Caller.json(make(owner, "view_participants"));
        id = made.at("/key/id").asText();
        secret = made.path("secret").asText();
        script = Caller.bearer(mvc, secret);
    }

    @Test
    void aKeyReadsWhatItsOwnerMayWithinItsPermissionsAndIsNeverShownAgain() throws Exception {
        staff.enrol(study.toronto(), "S-001");
        staff.enrol(study.berlin(), "S-002");

        assertThat(Caller.json(script.get("/api/studies/{id}/participants", study.id()))
                        .findValuesAsText("code"))
                .containsExactly("S-001");
        script.get("/api/studies/{id}/sessions", study.id())
                .andExpect(jsonPath("detail").value("This API key may not view sessions and scores."));
        JsonNode listed = Caller.json(owner.get(KEYS, study.id()));
        assertThat(listed.at("/items/0/last_used_at").asText()).isEqualTo(START.toString());
        String stored = jdbc.sql("select k::text from api_key k where id = ?::uuid")
                .param(id)
                .query(String.class)
                .single();
        assertThat(listed + stored + wholeTrail()).doesNotContain(secret);
    }

    @Test
    void aRevokedKeyStopsAtOnceAndItsUseIsAuditedOnce() throws Exception {
        staff.as(Role.INVESTIGATOR, study)
                .delete(KEYS + "/{key}", study.id(), id)
                .andExpect(status().isNotFound());
        Caller.json(staff.as(Role.STUDY_ADMIN, study).delete(KEYS + "/{key}", study.id(), id));

        readStudy(script).andExpect(status().isUnauthorized());
        readStudy(script).andExpect(jsonPath("detail").value(containsString("API key is not valid")));
        assertThat(actionsAbout(id)).containsExactly("api_key.created", "api_key.revoked", "api_key.refused");
    }

    @Test
    void aKeyEndsOnItsDayWithItsOwnersRoleAndWithItsOwnersAccount() throws Exception {
        clock.freezeAt(START.plus(Duration.ofDays(90)));
        readStudy(script).andExpect(status().isUnauthorized());
        clock.freezeAt(START);

        String grant = Caller.json(administrator.get("/api/studies/{id}/grants", study.id()))
                .at("/items/0/id")
                .asText();
        Caller.json(administrator.delete("/api/studies/{id}/grants/{grant}", study.id(), grant));
        readStudy(script).andExpect(status().isForbidden());

        administrator.put(
                "/api/accounts/{id}", Map.of("name", "Gone", "active", false, "administrator", false), account.id());
        script.get("/api/me").andExpect(status().isUnauthorized());
    }

    @Test
    void aKeyCannotSignOrMakeKeysOrHoldWhatItsOwnerLacks() throws Exception {
        make(owner, "sign").andExpect(jsonPath("detail").value("An API key cannot sign records."));
        make(owner, "enrol").andExpect(jsonPath("errors[0].path").value("permissions"));
        make(script, "view_participants").andExpect(status().isForbidden());

        MockHttpServletRequest request = new MockHttpServletRequest();
        request.addHeader("Authorization", "Bearer " + secret);
        assertThatThrownBy(() -> confirm(request, proof(account.username(), Staff.PASSWORD, "")))
                .hasMessageContaining("An API key cannot");
    }

    private ResultActions make(Caller by, String permission) throws Exception {
        return by.post(KEYS, Map.of("name", "Nightly", "permissions", List.of(permission)), study.id());
    }
}
