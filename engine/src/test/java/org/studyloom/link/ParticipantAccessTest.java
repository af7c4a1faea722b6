package org.studyloom.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.Caller.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.audit.RecordedEntry;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Hashes;
import org.studyloom.study.Studies;

class ParticipantAccessTest extends EngineTest {
    /** Any route that only a participant may call. */
    private static final String OWN = "/api/participants/self/home";

    private static final Map<String, String> LOST = Map.of("reason", "Phone lost");

    private final UUID phone = UUID.randomUUID();

    @Autowired
    Staff staff;

    @Autowired
    Links links;

    @Autowired
    Studies studies;

    @Autowired
    AccessPolicies policies;

    @Autowired
    Trail trail;

    private Staff.TestStudy study;
    private Participant participant;
    private Caller coordinator;

    @BeforeEach
    void enrol() throws Exception {
        study = staff.study();
        participant = staff.enrol(study.toronto(), "S-001");
        coordinator = staff.as(Role.SITE_COORDINATOR, study.toronto());
    }

    @Test
    void aLinkHoldsAFullLengthTokenOfWhichOnlyTheHashIsStored() throws Exception {
        String link = links.issue(participant.id());
        String bearer = json(open(link, phone, false)).path("token").asText();

        assertThat(link).matches(".*/run/#[\\w-]{43}");
        String stored = jdbc.sql("""
                        select (select string_agg(l::text, '') from participant_link l)
                            || (select string_agg(s::text, '') from participant_sign_in s)
                            || (select string_agg(body, '') from audit_entry)
                        """).query(String.class).single();
        assertThat(stored).contains(Hashes.sha256(tokenOf(link))).doesNotContain(tokenOf(link), bearer);
    }

    @Test
    void aLinkStillWorksAfterAMailScannerHasOpenedIt() throws Exception {
        String link = links.issue(participant.id());
        open(link, UUID.randomUUID(), false).andExpect(status().isOk());

        device(open(link, phone, false))
                .get(OWN)
                .andExpect(jsonPath("$.participant.code").value("S-001"));
    }

    @Test
    void aWrongOrExpiredLinkSaysWhich() throws Exception {
        String link = links.issue(participant.id());
        denied(open(link.substring(0, link.length() - 1), phone, false), 401, "unknown_link");

        clock.freezeAt(START.plus(Duration.ofDays(60)));
        denied(open(link, phone, false), 401, "expired_link");
    }

    @Test
    void aDeviceStaysSignedInForAsLongAsItKeepsInTouch() throws Exception {
        Caller device = device(open(links.issue(participant.id()), phone, false));
        for (int days : new int[] {170, 340}) {
            clock.freezeAt(START.plus(Duration.ofDays(days)));
            device.get(OWN).andExpect(status().isOk());
        }
        clock.freezeAt(START.plus(Duration.ofDays(340 + 180)));
        denied(device.get(OWN), 401, "lapsed");
    }

    @Test
    void revokingALinkSignsOutOnlyTheDevicesThatUsedIt() throws Exception {
        JsonNode leaked = issue(false);
        Caller stranger = device(open(leaked.path("url").asText(), UUID.randomUUID(), false));
        Caller own = device(open(links.issue(participant.id()), phone, false));

        coordinator
                .post(
                        "/api/participants/{id}/links/{link}/revoke",
                        LOST,
                        participant.id(),
                        leaked.path("id").asText())
                .andExpect(status().isNoContent());

        denied(stranger.get(OWN), 401, "lapsed");
        denied(open(leaked.path("url").asText(), phone, false), 401, "revoked_link");
        own.get(OWN).andExpect(status().isOk());
        assertThat(trail.about(participant.id()))
                .extracting(RecordedEntry::action)
                .contains("link.issued", "link.revoked");
    }

    @Test
    void bindingTakesAPressAndHoldsUntilStaffReleaseTheDevice() throws Exception {
        policies.set(study.id(), new AccessPolicy(60, 180, true, false));
        String link = links.issue(participant.id());
        UUID newPhone = UUID.randomUUID();

        denied(open(link, UUID.randomUUID(), false), 409, "confirm_binding");
        device(open(link, phone, true)).delete("/api/sign-ins/current").andExpect(status().isNoContent());
        denied(open(link, newPhone, true), 403, "other_device");
        open(link, phone, false).andExpect(status().isOk());
        open(issue(true).path("url").asText(), UUID.randomUUID(), true).andExpect(status().isOk());

        coordinator.post("/api/participants/{id}/devices/{device}/revoke", LOST, participant.id(), phone);
        open(link, newPhone, true).andExpect(status().isOk());
    }

    @Test
    void aSupervisedLinkWorksOnceAndItsSignInEndsTheSameDay() throws Exception {
        String link = issue(true).path("url").asText();

        denied(open(link, phone, false), 409, "confirm_shared");
        Caller tablet = device(
                open(link, phone, true).andExpect(jsonPath("$.supervised").value(true)));
        denied(open(link, phone, true), 401, "revoked_link");

        clock.freezeAt(START.plus(Duration.ofHours(7)));
        tablet.get(OWN).andExpect(status().isOk());
        clock.freezeAt(START.plus(Duration.ofHours(8)));
        denied(tablet.get(OWN), 401, "lapsed");
    }

    @Test
    void aPasswordForgivesCapitalsAndSpacesUntilAccessIsRevoked() throws Exception {
        String password = newPassword();

        Caller device =
                device(withPassword("s-001", password.toUpperCase(Locale.ROOT).replace('-', ' ')));
        denied(withPassword("S-002", password), 401, "wrong_password");

        coordinator.post("/api/participants/{id}/access/revoke", LOST, participant.id());
        denied(withPassword("S-001", password), 401, "wrong_password");
        denied(device.get(OWN), 401, "lapsed");
    }

    @Test
    void guessingPasswordsIsStopped() throws Exception {
        String password = newPassword();
        for (int guess = 0; guess < 5; guess++) {
            denied(withPassword("S-001", "guess" + guess), 401, "wrong_password");
        }
        withPassword("S-001", password).andExpect(status().isTooManyRequests());

        clock.freezeAt(START.plus(Duration.ofMinutes(15)));
        withPassword("S-001", password).andExpect(status().isOk());
    }

    @Test
    void anotherSitesCoordinatorCanNeitherGiveNorTakeAccess() throws Exception {
        Caller neighbour = staff.as(Role.SITE_COORDINATOR, study.berlin());
        neighbour.post("/api/participants/{id}/links", "{}", participant.id()).andExpect(status().isNotFound());
        neighbour
                .post("/api/participants/{id}/password", "{}", participant.id())
                .andExpect(status().isNotFound());
        neighbour
                .post("/api/participants/{id}/access/revoke", LOST, participant.id())
                .andExpect(status().isNotFound());
    }

    @Test
    void aPolicyWithImpossibleDaysIsRefusedByName() throws Exception {
        staff.as(Role.STUDY_ADMIN, study)
                .put("/api/studies/{id}/access-policy", new AccessPolicy(0, 180, false, false), study.id())
                .andExpect(jsonPath("$.errors[0].path").value("link_days"));
    }

    private JsonNode issue(boolean supervised) throws Exception {
        return json(
                coordinator.post("/api/participants/{id}/links", Map.of("supervised", supervised), participant.id()));
    }

    private String newPassword() throws Exception {
        return json(coordinator.post("/api/participants/{id}/password", "{}", participant.id()))
                .path("password")
                .asText();
    }

    private ResultActions open(String link, UUID deviceId, boolean confirmed) throws Exception {
        DeviceClaim claim = new DeviceClaim(deviceId, "Android phone", false, confirmed);
        return Caller.anonymous(mvc).post("/api/sign-ins/link", Map.of("token", tokenOf(link), "device", claim));
    }

    private ResultActions withPassword(String code, String password) throws Exception {
        DeviceClaim claim = new DeviceClaim(phone, "Android phone", false, false);
        String studyCode = studies.get(study.id()).code();
        return Caller.anonymous(mvc)
                .post(
                        "/api/sign-ins/password",
                        Map.of("study", studyCode, "code", code, "password", password, "device", claim));
    }

    private Caller device(ResultActions signIn) throws Exception {
        return Caller.bearer(mvc, json(signIn).path("token").asText());
    }

    private static String tokenOf(String link) {
        return link.substring(link.indexOf('#') + 1);
    }

    private static void denied(ResultActions reply, int status, String code) throws Exception {
        reply.andExpect(status().is(status))
                .andExpect(jsonPath("$.errors[0].code").value(code));
    }
}
