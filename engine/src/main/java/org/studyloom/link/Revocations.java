package org.studyloom.link;

import java.time.Clock;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/** Takes access away. A revoked device can still deliver what it captured, and is no longer the bound one. */
@Service
class Revocations {
    private final JdbcClient jdbc;
    private final Participants participants;
    private final Trail trail;
    private final Clock clock;

    Revocations(JdbcClient jdbc, Participants participants, Trail trail, Clock clock) {
        this.jdbc = jdbc;
        this.participants = participants;
        this.trail = trail;
        this.clock = clock;
    }

    /** Also signs out whichever devices came in by it. */
    void revokeLink(Participant participant, UUID linkId, String reason) {
        participants.whileLocked(participant.id(), () -> {
            if (revoke("participant_link", "id", linkId, participant) == 0) {
                throw Refusal.notFound("working link");
            }
            revoke("participant_sign_in", "link_id", linkId, participant);
            trail.record(participant
                    .audit("link.revoked", "A link of " + participant.code() + " was revoked")
                    .subject("link", linkId)
                    .reason(reason));
        });
    }

    void revokeDevice(Participant participant, UUID deviceId, String reason) {
        participants.whileLocked(participant.id(), () -> {
            if (revoke("participant_sign_in", "device_id", deviceId, participant) == 0) {
                throw Refusal.notFound("signed-in device");
            }
            trail.record(participant
                    .audit("device.revoked", "A device of " + participant.code() + " was signed out")
                    .subject("device", deviceId)
                    .reason(reason));
        });
    }

    void revokeAll(Participant participant, String reason) {
        UUID id = participant.id();
        participants.whileLocked(id, () -> {
            revoke("participant_link", "participant_id", id, participant);
            revoke("participant_sign_in", "participant_id", id, participant);
            jdbc.sql("delete from participant_password where participant_id = ?")
                    .param(id)
                    .update();
            trail.record(participant
                    .audit(
                            "participant.access_revoked",
                            "All links, devices and the password of " + participant.code() + " were revoked")
                    .reason(reason));
        });
    }

    private int revoke(String table, String column, UUID value, Participant owner) {
        return jdbc.sql("update " + table + " set revoked_at = ? where participant_id = ? and revoked_at is null and "
                        + column + " = ?")
                .params(Sql.time(clock.instant()), owner.id(), value)
                .update();
    }
}
