package org.studyloom.notification;

import java.util.UUID;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.participant.IdentityErased;

/** Cuts the delivery log's ties to a person. A number that replied STOP stays blocked, but no longer leads to them. */
@Component
class ErasedAddresses {
    private final JdbcClient jdbc;

    ErasedAddresses(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @EventListener
    void on(IdentityErased erased) {
        UUID id = erased.participant().id();
        jdbc.sql("delete from push_subscription where participant_id = ?")
                .param(id)
                .update();
        jdbc.sql("update message set phone_digest = null, provider_id = null where participant_id = ?")
                .param(id)
                .update();
    }
}
