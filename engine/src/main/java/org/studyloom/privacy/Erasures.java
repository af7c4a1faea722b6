package org.studyloom.privacy;

import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Identities;
import org.studyloom.audit.Trail;
import org.studyloom.participant.IdentityErased;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.study.Studies;

/** Erases who a participant is, and leaves what they contributed, under their code. */
@Service
class Erasures {
    private final Participants participants;
    private final Studies studies;
    private final Identities identities;
    private final Secrets secrets;
    private final Trail trail;
    private final ApplicationEventPublisher events;
    private final JdbcClient jdbc;
    private final Clock clock;

    record Erasure(Instant erasedAt, String erasedBy) {}

    Erasures(
            Participants participants,
            Studies studies,
            Identities identities,
            Secrets secrets,
            Trail trail,
            ApplicationEventPublisher events,
            JdbcClient jdbc,
            Clock clock) {
        this.participants = participants;
        this.studies = studies;
        this.identities = identities;
        this.secrets = secrets;
        this.trail = trail;
        this.events = events;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    Optional<Erasure> of(UUID participantId) {
        return jdbc.sql("select * from identity_erasure where participant_id = ?")
                .param(participantId)
                .query((row, number) -> new Erasure(Sql.instant(row, "erased_at"), row.getString("erased_by")))
                .optional();
    }

    /** Someone who still takes part must stay reachable, if only for their safety. */
    boolean isPossible(Participant participant) {
        return participant.status() == Participant.Status.WITHDRAWN
                || studies.get(participant.studyId()).status().hasEnded();
    }

    /** It can be done again, for what was written about them since. */
    void erase(UUID id, String reason) {
        participants.whileLocked(id, () -> {
            Participant participant = participants.get(id);
            if (!isPossible(participant)) {
                throw Refusal.conflict(participant.code() + " still takes part in the study. Withdraw them first.");
            }
            events.publishEvent(new IdentityErased(participant));
            identities.erase(id);
            secrets.destroyKeysOf(id);
            jdbc.sql("""
                    insert into identity_erasure values (?, ?, ?)
                    on conflict (participant_id) do update set erased_at = excluded.erased_at, erased_by = excluded.erased_by
                    """)
                    .params(id, Sql.time(clock.instant()), Actor.current().name())
                    .update();
            trail.record(participant
                    .audit("participant.identity_erased", "Identity of " + participant.code() + " erased")
                    .subject("participant", id)
                    .reason(reason));
        });
    }
}
