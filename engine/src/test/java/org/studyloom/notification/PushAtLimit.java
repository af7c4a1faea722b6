package org.studyloom.notification;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.studyloom.Caller;
import org.studyloom.limits.ServerHeap;
import org.studyloom.participant.Participant;

@ExtendWith(ServerHeap.class)
class PushAtLimit extends MessagingTest {
    @Test
    void theOldestOfFourBrowsersMakesRoom() throws Exception {
        Participant participant = staff.enrol(study.berlin(), "S-001");
        Caller device = deviceOf(participant);
        for (int n = 1; n <= 4; n++) {
            clock.freezeAt(START.plusSeconds(n));
            Caller.json(device.post(
                    "/api/participants/self/push-subscriptions",
                    new PushBrowser().subscription(outside.url() + "/browser/" + n)));
        }

        send(participant, Channel.PUSH);

        assertThat(outside.calls)
                .map(OutsideService.Call::path)
                .containsExactlyInAnyOrder("/browser/2", "/browser/3", "/browser/4");
    }
}
