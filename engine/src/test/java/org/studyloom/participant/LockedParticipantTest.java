package org.studyloom.participant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.EngineTest;
import org.studyloom.Staff;

class LockedParticipantTest extends EngineTest {
    @Autowired
    Participants participants;

    @Autowired
    Staff staff;

    @Test
    void theHolderOfTheLockSeesItsOwnChangeAndNobodyDoesAfterARollback() {
        Participant before = staff.enrol(staff.study().toronto(), "S-001");
        UUID id = before.id();

        assertThatIllegalStateException()
                .isThrownBy(() -> participants.whileLocked(id, () -> {
                    participants.setStatus(id, Participant.Status.WITHDRAWN);
                    assertThat(participants.get(id).status()).isEqualTo(Participant.Status.WITHDRAWN);
                    throw new IllegalStateException();
                }));

        assertThat(participants.get(id).status()).isEqualTo(before.status());
        assertThat(participants.locked(id, () -> participants.get(id)).status()).isEqualTo(before.status());
    }
}
