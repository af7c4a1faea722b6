package org.studyloom.link;

import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.participant.IdentityErased;
import org.studyloom.platform.Secrets;

/** Ends all access of someone whose identity is erased. Their devices can still deliver what they captured. */
@Component
class ErasedDevices {
    private final Revocations revocations;
    private final JdbcClient jdbc;

    ErasedDevices(Revocations revocations, JdbcClient jdbc) {
        this.revocations = revocations;
        this.jdbc = jdbc;
    }

    @EventListener
    void on(IdentityErased erased) {
        revocations.revokeAll(erased.participant(), "The participant's identity was erased.");
        jdbc.sql("update participant_sign_in set device_label = ? where participant_id = ?")
                .params(Secrets.ERASED, erased.participant().id())
                .update();
    }
}
