package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.Staff;

class LimitedRolesTest extends AccessTest {
    private static final String GRANTS = "/api/studies/{id}/grants";
    private static final String ROLES = "/api/studies/{id}/roles";
    private static final String PARTICIPANTS = "/api/studies/{id}/participants";

    @Autowired
    Accounts accounts;

    @Autowired
    PopulatedStudy populated;

    @Test
    void aGrantCountsUntilItsEndWhichCanBeMoved() throws Exception {
        Account account = newcomer();
        Instant end = START.plus(Duration.ofDays(3));
        grant(administrator, account, "role", "monitor", START)
                .andExpect(jsonPath("errors[0].path").value("expires_at"));
        Caller.json(grant(administrator, account, "role", "monitor", end));
        Caller monitor = staff.signIn(account);
        clock.freezeAt(end.minusMillis(1));
        readStudy(monitor).andExpect(status().isOk());

        clock.freezeAt(end);

        readStudy(monitor).andExpect(status().isForbidden());
        assertThat(accounts.holding(Role.MONITOR, study.id(), null)).isEmpty();
        administrator
                .get(GRANTS, study.id())
                .andExpect(jsonPath("items[0].expired").value(true));
        Caller.json(grant(administrator, account, "role", "monitor", end.plusSeconds(60)));
        readStudy(monitor).andExpect(status().isOk());
        assertThat(actionsAbout(account.id())).endsWith("role.end_changed");
    }

    @Test
    void aTemporaryAdministratorCannotOutstayTheirGrant() throws Exception {
        Account account = newcomer();
        Instant end = START.plus(Duration.ofDays(3));
        Caller.json(grant(administrator, account, "role", "study_admin", end));
        Caller deputy = staff.signIn(account);

        grant(deputy, account, "role", "study_admin", end.plusSeconds(1)).andExpect(status().isUnprocessableEntity());
        deputy.post(GRANTS, Map.of("username", account.username(), "role", "investigator"), study.id())
                .andExpect(status().isUnprocessableEntity());
    }

    @Test
    void aCustomRoleGivesWhatItListsAndNotWhatItsBaseHas() throws Exception {
        String role = Caller.json(administrator.post(ROLES, role("Summary monitor", "view_participants"), study.id()))
                .path("id")
                .asText();
        Account account = newcomer();
        Caller.json(grant(administrator, account, "custom_role_id", role, START.plusSeconds(60)));
        Caller monitor = staff.signIn(account);

        monitor.get(PARTICIPANTS, study.id()).andExpect(status().isOk());
        monitor.get("/api/studies/{id}/sessions", study.id()).andExpect(status().isForbidden());
        assertThat(accounts.holding(Role.MONITOR, study.id(), null)).isEmpty();
        administrator.delete(ROLES + "/{role}", study.id(), role).andExpect(status().isConflict());
        administrator
                .post(
                        GRANTS,
                        Map.of("username", account.username(), "custom_role_id", role),
                        staff.study().id())
                .andExpect(status().isNotFound());

        Caller.json(administrator.put(ROLES + "/{role}", role("Summary monitor"), study.id(), role));
        monitor.get(PARTICIPANTS, study.id()).andExpect(status().isForbidden());
        assertThat(actionsAbout(role)).containsExactly("custom_role.created", "custom_role.changed");
    }

    @Test
    void aCustomRoleCannotAdministerPassForABuiltInOneOrSeemNarrowerThanItIs() throws Exception {
        for (var refused : List.of(
                role("Deputy", "grant_roles"),
                role("Deputy", "administer"),
                role("Study Admin"),
                role("Triage", "view_participants", "work_tasks"),
                role("Archivist", "view_participants", "view_identities", "export_participant"),
                role("Exporter", "view_participants", "export"))) {
            administrator.post(ROLES, refused, study.id()).andExpect(status().isUnprocessableEntity());
        }
        staff.as(Role.STUDY_ADMIN, study.toronto())
                .post(ROLES, role("Local"), study.id())
                .andExpect(status().isForbidden());
    }

    @Test
    void anInstrumentIsViewedButNotTakenAwayOrElseHiddenWhileTheOthersStay() throws Exception {
        PopulatedStudy.Made made = populated.make();
        Caller investigator = staff.as(Role.INVESTIGATOR, made.study());
        String responses = "/api/participants/" + made.participant().id() + "/responses";
        String response = "/api/responses/"
                + Caller.json(investigator.get(responses))
                        .at("/items/0/response/id")
                        .asText();
        String session = "/api/sessions/" + made.sessionId();

        Caller.json(limit(made.admin(), made, investigator, "view_only"));
        investigator.get(response).andExpect(status().isOk());
        investigator.get(response + "/payload").andExpect(status().isForbidden());
        investigator.get(session + "/events").andExpect(status().isForbidden());

        Caller.json(limit(made.admin(), made, investigator, "hidden"));
        investigator.get(response).andExpect(status().isForbidden());
        investigator.get(responses).andExpect(jsonPath("total").value(0));
        assertThat(Caller.json(investigator.get(session)).path("instruments").findValuesAsText("key"))
                .containsExactly("dsst");

        limit(made.admin(), made, made.admin(), "full").andExpect(status().isConflict());
        Caller.json(limit(made.admin(), made, investigator, "full"));
        investigator.get(session + "/events").andExpect(status().isOk());
        assertThat(actionsAbout(investigator.id())).endsWith("role.instruments_limited");
    }

    private static ResultActions limit(Caller by, PopulatedStudy.Made made, Caller whom, String level)
            throws Exception {
        return by.put(
                "/api/studies/{s}/team/{id}/instruments",
                Map.of("levels", Map.of("survey:mood", level)),
                made.study().id(),
                whom.id());
    }

    private Account newcomer() {
        return accounts.create(UUID.randomUUID().toString(), "Newcomer", Staff.PASSWORD);
    }

    private ResultActions grant(Caller by, Account to, String field, String role, Instant end) throws Exception {
        return by.post(GRANTS, Map.of("username", to.username(), field, role, "expires_at", end), study.id());
    }

    private static Map<String, Object> role(String name, String... permissions) {
        return Map.of("name", name, "based_on", "monitor", "permissions", permissions);
    }
}
