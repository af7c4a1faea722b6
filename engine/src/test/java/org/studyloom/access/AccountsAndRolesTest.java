package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;

class AccountsAndRolesTest extends EngineTest {
    private static final String GRANTS = "/api/studies/{id}/grants";

    @Autowired
    Staff staff;

    private Staff.TestStudy study;
    private Caller administrator;

    @BeforeEach
    void createStudy() throws Exception {
        study = staff.study();
        administrator = staff.as(Role.PLATFORM_ADMIN, study);
    }

    @Test
    void aNewAccountHasNoRightsUntilItsTemporaryPasswordIsReplaced() throws Exception {
        String username = UUID.randomUUID() + "@example.org";
        String temporary = Caller.json(administrator.post("/api/accounts", Map.of("username", username, "name", "New")))
                .path("temporary_password")
                .asText();
        administrator.post(GRANTS, Map.of("username", username, "role", "monitor"), study.id());

        Caller newcomer = staff.signIn(username, temporary);
        newcomer.get("/api/studies/{id}", study.id()).andExpect(status().isForbidden());
        newcomer.put("/api/me/password", Map.of("current_password", temporary, "new_password", Staff.PASSWORD));

        staff.signIn(username, Staff.PASSWORD)
                .get("/api/studies/{id}", study.id())
                .andExpect(jsonPath("$.roles[0]").value("monitor"));
        administrator
                .post("/api/accounts", Map.of("username", username.toUpperCase(Locale.ROOT), "name", "Again"))
                .andExpect(jsonPath("$.errors[0].path").value("username"));
    }

    @Test
    void aRevokedRoleStopsWorkingAtOnce() throws Exception {
        Caller monitor = staff.as(Role.MONITOR, study);
        String grant = Caller.json(administrator.get(GRANTS, study.id()))
                .at("/items/0/id")
                .asText();
        monitor.get("/api/studies/{id}", study.id()).andExpect(status().isOk());

        administrator.delete(GRANTS + "/{grant}", study.id(), grant).andExpect(status().isNoContent());

        monitor.get("/api/studies/{id}", study.id()).andExpect(status().isForbidden());
    }

    @Test
    void deactivatingOrResettingAnAccountSignsItOut() throws Exception {
        Caller leaver = staff.as(Role.MONITOR, study);
        Caller forgetful = staff.as(Role.MONITOR, study);
        String deactivate = "{\"name\": \"Gone\", \"active\": false, \"administrator\": false}";

        administrator.put("/api/accounts/{id}", deactivate, leaver.id());
        administrator.post("/api/accounts/{id}/password-reset", "{}", forgetful.id());

        leaver.get("/api/me").andExpect(status().isUnauthorized());
        forgetful.get("/api/me").andExpect(status().isUnauthorized());
        administrator.put("/api/accounts/{id}", deactivate, administrator.id()).andExpect(status().isConflict());
    }

    @Test
    void aSitesAdministratorCannotReachBeyondTheSite() throws Exception {
        Caller local = staff.as(Role.STUDY_ADMIN, study.toronto());
        String colleague =
                staff.account(Role.MONITOR, study.id(), study.berlin().id()).username();

        local.post(GRANTS, grant(colleague, "monitor", study.toronto().id()), study.id())
                .andExpect(status().isNoContent());
        local.post(GRANTS, grant(colleague, "investigator", study.berlin().id()), study.id())
                .andExpect(status().isForbidden());
        local.post(GRANTS, grant(colleague, "investigator"), study.id()).andExpect(status().isForbidden());
        local.put("/api/studies/{id}", "{}", study.id()).andExpect(status().isForbidden());
        assertThat(Caller.json(local.get(GRANTS, study.id())).findValuesAsText("site_name"))
                .containsExactly("Toronto", "Toronto");
    }

    @Test
    void aStudysAdministratorCannotGrantThePlatformRoleOrAnotherStudysSite() throws Exception {
        Caller owner = staff.as(Role.STUDY_ADMIN, study);
        String self = Caller.json(owner.get("/api/me")).path("username").asText();

        owner.post(GRANTS, grant(self, "platform_admin"), study.id()).andExpect(status().isUnprocessableEntity());
        owner.post(GRANTS, grant(self, "monitor", staff.study().berlin().id()), study.id())
                .andExpect(jsonPath("$.errors[0].path").value("site_ids"));
        owner.get("/api/accounts").andExpect(status().isForbidden());
    }

    private static Map<String, Object> grant(String username, String role, UUID... sites) {
        return Map.of("username", username, "role", role, "site_ids", sites);
    }
}
