package org.studyloom.notification;

import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;

/** The browsers that take each participant's push notifications, encrypted at rest. */
@Repository
class PushSubscriptions {
    private static final int MOST_PER_PARTICIPANT = 3;

    private final JdbcClient jdbc;
    private final Secrets secrets;
    private final Clock clock;

    PushSubscriptions(JdbcClient jdbc, Secrets secrets, Clock clock) {
        this.jdbc = jdbc;
        this.secrets = secrets;
        this.clock = clock;
    }

    /** Leaves out a device that has been signed out, since it may be in someone else's hands. */
    List<PushSubscription> of(UUID participantId) {
        return jdbc.sql("""
                select encrypted from push_subscription p where participant_id = ? and exists (
                    select from participant_sign_in s
                    where s.participant_id = p.participant_id and s.device_id = p.device_id and s.revoked_at is null)
                """).param(participantId).query((row, number) -> row.getBytes("encrypted")).list().stream()
                .flatMap(stored -> secrets.reveal(stored, participantId.toString()).stream())
                .map(json -> Json.read(json, PushSubscription.class))
                .toList();
    }

    /** A browser belongs to whoever subscribed with it last. The participant's oldest one makes way if need be. */
    void add(UUID participantId, UUID deviceId, PushSubscription subscription) {
        String hash = Hashes.sha256(subscription.endpoint());
        jdbc.sql("""
                delete from push_subscription where endpoint_hash = :hash or endpoint_hash in (
                    select endpoint_hash from push_subscription where participant_id = :id and endpoint_hash <> :hash
                    order by created_at desc offset :others)
                """)
                .param("hash", hash)
                .param("id", participantId)
                .param("others", MOST_PER_PARTICIPANT - 1)
                .update();
        jdbc.sql("insert into push_subscription values (?, ?, ?, ?, ?) on conflict do nothing")
                .params(hash, participantId, deviceId)
                .params(
                        secrets.encryptFor(participantId, Json.write(subscription), participantId.toString()),
                        Sql.time(clock.instant()))
                .update();
    }

    /** Whether there was one. */
    boolean remove(UUID participantId, String endpoint) {
        return jdbc.sql("delete from push_subscription where participant_id = ? and endpoint_hash = ?")
                        .params(participantId, Hashes.sha256(endpoint))
                        .update()
                > 0;
    }
}
