package org.studyloom.signature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.SignedStudyTest;
import org.studyloom.access.Role;
import org.studyloom.participant.Participant;

class SignatureStepTest extends SignedStudyTest {
    private static final String SIGNED_TWICE = """
            {'name': 'Signed', 'staff_tasks': [{'id': 'first', 'signature': true},
                                               {'id': 'second', 'signature': true, 'depends_on': 'first'}],
             'events': [{'event_code': 'after', 'battery': 'core', 'depends_on': 'second'}]}""";

    @Test
    void eachStepEndsOnlyByItsOwnCompleteSignature() throws Exception {
        publish(SIGNED_TWICE);
        Participant held = enrol("S-002");
        assertThat(texts(tasks("open"), "role")).containsExactly("investigator");
        admin().post(
                        "/api/tasks/{id}/resolve",
                        Map.of("outcome", "Looks fine"),
                        id(tasks("open").get(0)))
                .andExpect(status().isConflict());

        sign(admin(), "casebook", participant.id());
        sign(staff.as(Role.INVESTIGATOR, study.berlin()), "casebook", held.id(), "countersign");
        assertThat(openCauses()).containsExactly("signed_step:first");

        sign(admin(), "casebook", held.id());
        assertThat(openCauses()).containsExactly("signed_step:second");
        assertThat(states(held)).containsExactly("not_yet_available");

        sign(staff.as(Role.INVESTIGATOR, study.berlin()), "casebook", held.id());
        assertThat(openCauses()).isEmpty();
        assertThat(states(held)).containsExactly("unstarted");
        assertThat(requests("casebook", held.id())).containsExactly("signed", "signed");
    }

    @Test
    void anAmendmentReplacesAPlainTaskAndAWithdrawalClosesTheStep() throws Exception {
        publish(SIGNED_TWICE.replace("true", "false"));
        Participant held = enrol("S-002");
        assertThat(openCauses()).containsExactly("step:first");

        amend(held, publish(SIGNED_TWICE));
        assertThat(openCauses()).containsExactly("signed_step:first");

        Caller.json(admin().post("/api/participants/{id}/withdraw", REASON, held.id()));
        assertThat(openCauses()).isEmpty();
    }

    @Test
    void cannotBeGivenToARoleThatMayNotSign() {
        assertThatThrownBy(() ->
                        publish(SIGNED_TWICE.replace("'id': 'first'", "'id': 'first', 'role': 'site_coordinator'")))
                .hasMessageContaining("investigator");
    }

    private List<String> openCauses() throws Exception {
        return texts(tasks("open"), "cause");
    }
}
