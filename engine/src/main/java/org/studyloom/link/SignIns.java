package org.studyloom.link;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;

/** Trades a link or a password for a device's own bearer token. */
@Service
public class SignIns {
    private static final Duration SUPERVISED_LIFE = Duration.ofHours(8);
    private static final Duration SEEN_PRECISION = Duration.ofMinutes(10);
    private static final int MAX_LABEL_LENGTH = 60;

    private final JdbcClient jdbc;
    private final Links links;
    private final Participants participants;
    private final AccessPolicies policies;
    private final Trail trail;
    private final Clock clock;

    public record DeviceToken(String token, UUID participantId, boolean supervised) {}

    SignIns(
            JdbcClient jdbc,
            Links links,
            Participants participants,
            AccessPolicies policies,
            Trail trail,
            Clock clock) {
        this.jdbc = jdbc;
        this.links = links;
        this.participants = participants;
        this.policies = policies;
        this.trail = trail;
        this.clock = clock;
    }

    public DeviceToken withLink(String token, DeviceClaim device) {
        Supplier<Link> lookUp = () -> links.withToken(token).orElseThrow(Denial.UNKNOWN_LINK::refusal);
        return participants.locked(lookUp.get().participantId(), () -> {
            Link link = lookUp.get();
            boolean supervised = link.kind() == Link.Kind.SUPERVISED;
            if (link.revokedAt() != null || (supervised && link.openedAt() != null)) {
                throw Denial.REVOKED_LINK.refusal();
            }
            if (!clock.instant().isBefore(link.expiresAt())) {
                throw Denial.EXPIRED_LINK.refusal();
            }
            if (supervised && !device.confirmed()) {
                throw Denial.CONFIRM_SHARED.refusal();
            }
            links.markOpened(link.id());
            return grant(participants.get(link.participantId()), link, device);
        });
    }

    /** Notes that the device has been in touch, which keeps a personal one signed in. */
    public void renew(SignIn signIn, Participant participant) {
        Instant now = clock.instant();
        if (signIn.supervised() || now.isBefore(signIn.lastSeenAt().plus(SEEN_PRECISION))) {
            return;
        }
        Instant expiresAt =
                now.plus(Duration.ofDays(policies.of(participant.studyId()).signInDays()));
        jdbc.sql(
                        "update participant_sign_in set last_seen_at = :now, expires_at = :until where id = :id and expires_at > :now")
                .param("now", Sql.time(now))
                .param("until", Sql.time(expiresAt))
                .param("id", signIn.id())
                .update();
    }

    /** The device stays bound: only staff release it. */
    void signOut(SignIn signIn) {
        participants.whileLocked(signIn.participantId(), () -> {
            jdbc.sql("update participant_sign_in set expires_at = ? where id = ?")
                    .params(Sql.time(clock.instant()), signIn.id())
                    .update();
            Participant participant = participants.get(signIn.participantId());
            trail.record(participant
                    .audit("participant.signed_out", participant.code() + " signed out")
                    .subject("device", signIn.deviceId()));
        });
    }

    /** Call it under the participant's lock. Without a link, their password has been checked. */
    DeviceToken grant(Participant participant, @Nullable Link link, DeviceClaim device) {
        String label = Refusal.requiredText("device.label", device.label(), MAX_LABEL_LENGTH);
        Refusal.required("device.id", device.id());
        AccessPolicy policy = policies.of(participant.studyId());
        boolean vouchedByStaff = link != null && link.kind() == Link.Kind.SUPERVISED;
        if (policy.deviceBinding() && !vouchedByStaff) {
            requireBoundDevice(participant, device);
        }
        boolean supervised = vouchedByStaff || device.shared();
        String token = Secrets.token();
        Instant now = clock.instant();
        jdbc.sql("insert into participant_sign_in values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(
                        UUID.randomUUID(),
                        participant.id(),
                        Hashes.sha256(token),
                        link == null ? null : link.id(),
                        device.id(),
                        label,
                        supervised,
                        Sql.time(now),
                        Sql.time(now),
                        Sql.time(now.plus(supervised ? SUPERVISED_LIFE : Duration.ofDays(policy.signInDays()))))
                .update();
        trail.record(participant
                .audit(
                        "participant.signed_in",
                        participant.code() + " signed in with a " + (link == null ? "password" : "link"))
                .by(participant.actor())
                .subject("device", device.id())
                .detail("supervised", supervised));
        return new DeviceToken(token, participant.id(), supervised);
    }

    private void requireBoundDevice(Participant participant, DeviceClaim device) {
        List<UUID> bound = jdbc.sql("""
                        select distinct device_id from participant_sign_in
                        where participant_id = ? and not supervised and revoked_at is null
                        """)
                .param(participant.id())
                .query((row, number) -> Sql.id(row, "device_id"))
                .list();
        if (bound.contains(device.id())) {
            return;
        }
        if (!bound.isEmpty() || device.shared()) {
            throw Denial.OTHER_DEVICE.refusal();
        }
        if (!device.confirmed()) {
            throw Denial.CONFIRM_BINDING.refusal();
        }
    }
}
