package org.studyloom.consent;

import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.calendar.LifeEvents;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;

/** A participant's own withdrawal of consent, which ends their part in the study. */
@Service
class Withdrawals {
    private static final int MAX_REASON_LENGTH = 1000;

    private final JdbcClient jdbc;
    private final Participants participants;
    private final LifeEvents lifeEvents;
    private final Secrets secrets;
    private final Trail trail;
    private final Clock clock;

    record ConsentWithdrawal(Instant withdrawnAt, @Nullable String reason) {}

    Withdrawals(
            JdbcClient jdbc,
            Participants participants,
            LifeEvents lifeEvents,
            Secrets secrets,
            Trail trail,
            Clock clock) {
        this.jdbc = jdbc;
        this.participants = participants;
        this.lifeEvents = lifeEvents;
        this.secrets = secrets;
        this.trail = trail;
        this.clock = clock;
    }

    /** The reason is theirs to give or not. It may name people, so it stays out of the trail. */
    void withdraw(UUID participantId, @Nullable String reason) {
        String words =
                reason == null || reason.isBlank() ? null : Refusal.requiredText("reason", reason, MAX_REASON_LENGTH);
        participants.whileLocked(participantId, () -> {
            Participant participant = participants.get(participantId);
            if (participant.status() == Participant.Status.WITHDRAWN) {
                return;
            }
            UUID id = UUID.randomUUID();
            OffsetDateTime now = Sql.time(clock.instant());
            jdbc.sql("insert into consent_withdrawal values (?, ?, ?, ?)")
                    .params(
                            id,
                            participantId,
                            now,
                            words == null ? null : secrets.encryptFor(participantId, words, id.toString()))
                    .update();
            jdbc.sql("update consent_signature set withdrawn_at = ? where participant_id = ? and withdrawn_at is null")
                    .params(now, participantId)
                    .update();
            trail.record(participant
                    .audit("consent.withdrawn", participant.code() + " withdrew consent")
                    .subject("consent_withdrawal", id));
            lifeEvents.withdraw(participantId, "The participant withdrew consent in the app");
        });
    }

    List<ConsentWithdrawal> of(UUID participantId, boolean withReasons) {
        record Stored(String id, Instant at, byte @Nullable [] sealed) {}
        List<Stored> stored = jdbc.sql(
                        "select * from consent_withdrawal where participant_id = ? order by withdrawn_at desc")
                .param(participantId)
                .query((row, number) -> new Stored(
                        row.getString("id"),
                        Sql.instant(row, "withdrawn_at"),
                        withReasons ? row.getBytes("reason") : null))
                .list();
        if (stored.stream().anyMatch(one -> one.sealed() != null)) {
            Participant participant = participants.get(participantId);
            trail.record(participant.audit(
                    "consent.reasons_viewed",
                    "The reason that " + participant.code() + " gave for leaving was viewed"));
        }
        return stored.stream()
                .map(one -> new ConsentWithdrawal(
                        one.at(), one.sealed() == null ? null : secrets.decrypt(one.sealed(), one.id())))
                .toList();
    }
}
