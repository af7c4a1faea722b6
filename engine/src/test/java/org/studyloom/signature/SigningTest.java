package org.studyloom.signature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.DataAccessException;
import org.studyloom.Caller;
import org.studyloom.SignedStudyTest;
import org.studyloom.Staff;
import org.studyloom.access.InstrumentLimits;
import org.studyloom.access.Role;
import org.studyloom.signature.RecordSignature.SignatureState;

class SigningTest extends SignedStudyTest {
    private static final String SIGN = "/api/records/session/{id}/signatures";

    @Autowired
    InstrumentLimits limits;

    Caller investigator;

    @BeforeEach
    void signIn() throws Exception {
        investigator = staff.as(Role.INVESTIGATOR, study);
    }

    @Test
    void aSignatureIsInTheTrailAndCanLockTheParticipant() throws Exception {
        Map<String, Object> form = form(investigator, "casebook", participant.id());
        form.remove("meaning");
        form.putAll(Map.of("signature_type", "data_lock", "reason", "Visit data complete", "lock", true));
        Caller.json(investigator.post("/api/participants/{id}/signatures", form, participant.id()));
        jdbc.sql("update account set name = 'Renamed' where id = ?")
                .param(investigator.id())
                .update();

        admin().get("/api/participants/{id}/signatures", participant.id())
                .andExpect(jsonPath("$.items[0].signer_name").value("Test investigator"))
                .andExpect(jsonPath("$.items[0].meaning").value("data_lock"))
                .andExpect(
                        jsonPath("$.items[0].signed_at").value(clock.instant().toString()))
                .andExpect(jsonPath("$.items[0].record_sha256").value(form.get("sha256")))
                .andExpect(jsonPath("$.items[0].state").value("valid"));
        assertThat(timesOf(participant, "signature.signed")).containsExactly(clock.instant());
        admin().put("/api/participants/{id}/contact", REASON, participant.id()).andExpect(status().isForbidden());
    }

    @Test
    void itTakesTheSignersOwnCredentialsAndAMeaning() throws Exception {
        List<Consumer<Map<String, Object>>> faults = new ArrayList<>();
        Object others = credentials(admin(), Staff.PASSWORD);
        faults.add(form -> form.remove("credentials"));
        faults.add(form -> form.put("credentials", Map.of("password", Staff.PASSWORD)));
        faults.add(form -> form.put("credentials", credentials(investigator, "not the password")));
        faults.add(form -> form.put("credentials", others));
        faults.add(form -> form.remove("meaning"));
        for (Consumer<Map<String, Object>> fault : faults) {
            Map<String, Object> form = form(investigator, "session", session);
            fault.accept(form);
            investigator.post(SIGN, form, session).andExpect(status().isUnprocessableEntity());
        }
        assertThat(requests("session", session)).isEmpty();
    }

    @Test
    void onlyASignerOfThatSiteWhoMayReadItAllCanSign() throws Exception {
        Map<String, Object> form = form(investigator, "session", session);
        staff.as(Role.SITE_COORDINATOR, study).post(SIGN, form, session).andExpect(status().isForbidden());
        Caller neighbour = staff.as(Role.INVESTIGATOR, study.toronto());
        neighbour.post(SIGN, form, session).andExpect(status().isNotFound());

        UUID signature = sign(admin(), "session", session);
        for (String part : List.of("pdf", "evidence", "verification")) {
            neighbour.get("/api/signatures/{id}/" + part, signature).andExpect(status().isNotFound());
        }
        assertThat(items(Caller.json(neighbour.get("/api/studies/{id}/signature-requests", study.id()))))
                .isEmpty();
        limits.set(investigator.id(), study.id(), "survey:habits", InstrumentLimits.Level.HIDDEN);
        investigator.post(SIGN, form, session).andExpect(status().isForbidden());
        investigator.get("/api/records/casebook/{id}", participant.id()).andExpect(status().isForbidden());
        investigator.get("/api/signatures/{id}/pdf", signature).andExpect(status().isForbidden());
    }

    @Test
    void neitherADraftNorWhatChangedSinceItWasShownCanBeSigned() throws Exception {
        trySigning(investigator, "session", phone.start(clock.instant())).andExpect(status().isConflict());

        Map<String, Object> shown = form(investigator, "session", session);
        Caller.json(amendCough(6));
        investigator
                .post(SIGN, shown, session)
                .andExpect(status().isConflict())
                .andExpect(jsonPath("$.detail", containsString("changed since it was shown")));
    }

    @Test
    void anAmendmentSupersedesTheSignaturesAndAsksAgain() throws Exception {
        sign(investigator, "session", session, "lock");
        sign(investigator, "casebook", participant.id());
        unlock(Map.of("window_id", phone.baseline()));
        Caller.json(amendCough(6));

        assertThat(states()).containsExactly(SignatureState.SUPERSEDED, SignatureState.SUPERSEDED);
        assertThat(signatures.covers(session)).isFalse();
        assertThat(requests("session", session)).containsExactly("superseded", "awaiting_signature");
        assertThat(requests("casebook", participant.id())).containsExactly("superseded", "awaiting_signature");

        sign(investigator, "session", session);
        assertThat(signatures.covers(session)).isTrue();
        amendCough(7).andExpect(status().isForbidden());
    }

    @Test
    void whateverACasebookShowsSupersedesItAndNothingElseDoes() throws Exception {
        UUID id = participant.id();
        sign(investigator, "casebook", id);
        phone.start(clock.instant());
        phone.api().post("/api/sessions/{id}/events", "not JSON", session);
        Caller.json(admin().post("/api/participants/{id}/notes", Map.of("text", "Rang her"), id));
        Caller.json(admin().put(
                        "/api/participants/{id}/contact", Map.of("email", "new@example.org", "reason", "Moved"), id));
        advance(Duration.ofDays(9));
        verify(signatures.ofParticipant(id).get(0).id());

        List<Callable<?>> changes = List.of(
                this::paperConsent,
                this::play,
                () -> admin().post("/api/sessions/{id}/exclude", REASON, session),
                () -> admin().post("/api/participants/{id}/addenda", Map.of("text", "Wore new glasses"), id),
                () -> admin().put(
                                "/api/participants/{id}/anchors/enrollment",
                                Map.of("date", "2027-01-03", "reason", "Typo"),
                                id),
                () -> admin().put(
                                "/api/participants/{id}/timezone",
                                Map.of("timezone", "Europe/Paris", "reason", "Moved"),
                                id),
                () -> phoneNow().api().post("/api/participants/self/withdrawal", "{}"));
        for (Callable<?> change : changes) {
            change.call();
            assertThat(states()).as("change %d", changes.indexOf(change)).containsOnly(SignatureState.SUPERSEDED);
            sign(investigator, "casebook", id);
        }
    }

    @Test
    void aCoordinatorVerifiesAConsentBySigning() throws Exception {
        UUID consent = paperConsent();
        Caller coordinator = staff.as(Role.SITE_COORDINATOR, study.berlin());
        Map<String, Object> form = form(coordinator, "consent", consent);
        form.put("countersign", true);
        UUID signature = id(Caller.json(coordinator.post("/api/consents/{id}/verify", form, consent)));
        sign(investigator, "consent", consent);

        admin().get("/api/participants/{id}/consents", participant.id())
                .andExpect(jsonPath("$.signatures[0].verified_by").value("Test site_coordinator"));
        verify(signature);
    }

    @Test
    void aProtocolReleaseIsSupersededByANewScheduleBatteryOrConsentForm() throws Exception {
        staff.as(Role.INVESTIGATOR, study.berlin())
                .post("/api/records/protocol/{id}/signatures", form(investigator, "protocol", study.id()), study.id())
                .andExpect(status().isForbidden());
        List<Runnable> changes = List.of(
                () -> publish(TWO_VISITS.replace("28", "30")),
                () -> batteries.publish(
                        study.id(), json("{'code': 'core', 'name': 'Core', 'steps': [{'type': 'dsst'}]}")),
                this::publishConsentForm);
        for (Runnable change : changes) {
            sign(investigator, "protocol", study.id());
            change.run();
            assertThat(signatures.of(RecordType.PROTOCOL, study.id())).noneMatch(RecordSignature::stands);
        }
        advance(Duration.ofDays(2));
        assertThat(texts(tasks("open"), "title")).containsExactly("Sign: Protocol release");
        verify(sign(investigator, "protocol", study.id()));
        assertThat(tasks("open")).isEmpty();
    }

    @Test
    void theDatabaseRefusesToChangeASignature() throws Exception {
        sign(investigator, "session", session);
        for (String change : List.of(
                "update signature set meaning = 'review'",
                "delete from signature",
                "update signed_content set content = ''")) {
            assertThatThrownBy(() -> jdbc.sql(change).update()).isInstanceOf(DataAccessException.class);
        }
    }

    private List<SignatureState> states() {
        return signatures.ofParticipant(participant.id()).stream()
                .map(RecordSignature::state)
                .toList();
    }

    private void verify(UUID signature) throws Exception {
        admin().get("/api/signatures/{id}/verification", signature)
                .andExpect(jsonPath("$.intact").value(true));
    }
}
