package org.studyloom.link;

import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.studyloom.participant.AddressReplaced;

/** Takes access from whoever got a participant's link at a mistyped or former address. */
@Component
class ReplacedAddresses {
    private final Revocations revocations;

    ReplacedAddresses(Revocations revocations) {
        this.revocations = revocations;
    }

    @EventListener
    void on(AddressReplaced event) {
        revocations.revokeAll(event.participant(), "The email address or phone number was replaced.");
    }
}
