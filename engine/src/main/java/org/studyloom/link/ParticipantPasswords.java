package org.studyloom.link;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Service;
import org.studyloom.access.Throttle;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.study.Studies;

/** Passwords for participants who have no link at hand. They are generated, so none is weak or used elsewhere. */
@Service
class ParticipantPasswords {
    /** Without the characters that are misread for one another. Twelve of them hold 59 bits. */
    private static final String ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";

    private static final int GROUPS = 3;
    private static final int GROUP_LENGTH = 4;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final JdbcClient jdbc;
    private final Studies studies;
    private final Participants participants;
    private final SignIns signIns;
    private final PasswordEncoder encoder;
    private final Throttle throttle;
    private final Trail trail;
    private final Clock clock;

    /** Checked when there is no real hash, so that an unknown code takes as long as a wrong password. */
    private final String decoy;

    ParticipantPasswords(
            JdbcClient jdbc,
            Studies studies,
            Participants participants,
            SignIns signIns,
            PasswordEncoder encoder,
            Throttle throttle,
            Trail trail,
            Clock clock) {
        this.jdbc = jdbc;
        this.studies = studies;
        this.participants = participants;
        this.signIns = signIns;
        this.encoder = encoder;
        this.throttle = throttle;
        this.trail = trail;
        this.clock = clock;
        this.decoy = encoder.encode(Secrets.token());
    }

    /** Replaces the participant's password, and gives the new one for the only time. */
    String renew(Participant participant) {
        String password =
                Stream.generate(ParticipantPasswords::group).limit(GROUPS).collect(Collectors.joining("-"));
        String hash = encoder.encode(bare(password));
        participants.whileLocked(participant.id(), () -> {
            jdbc.sql("""
                    insert into participant_password values (?, ?, ?) on conflict (participant_id)
                    do update set password_hash = excluded.password_hash, set_at = excluded.set_at
                    """)
                    .params(participant.id(), hash, Sql.time(clock.instant()))
                    .update();
            trail.record(
                    participant.audit("participant.password_set", "A password was made for " + participant.code()));
        });
        return password;
    }

    Optional<Instant> setAt(UUID participantId) {
        return jdbc.sql("select set_at from participant_password where participant_id = ?")
                .param(participantId)
                .query((row, number) -> Sql.instant(row, "set_at"))
                .optional();
    }

    SignIns.DeviceToken signIn(String studyCode, String code, String password, DeviceClaim device, String address) {
        String name = ("participant\n" + studyCode + "\n" + code).toLowerCase(Locale.ROOT);
        throttle.admit(name, address);
        Participant participant = studies.find(studyCode)
                .flatMap(study -> participants.find(study.id(), code))
                .orElse(null);
        Optional<String> hash = participant == null ? Optional.empty() : hashOf(participant);
        if (!encoder.matches(bare(password), hash.orElse(decoy)) || participant == null) {
            if (participant != null) {
                trail.record(participant.audit(
                        "participant.sign_in_failed", "A wrong password was given for " + participant.code()));
            }
            throw Denial.WRONG_PASSWORD.refusal();
        }
        throttle.forgive(name);
        return participants.locked(participant.id(), () -> {
            if (!hashOf(participant).equals(hash)) {
                throw Denial.WRONG_PASSWORD.refusal();
            }
            return signIns.grant(participant, null, device);
        });
    }

    private Optional<String> hashOf(Participant participant) {
        return jdbc.sql("select password_hash from participant_password where participant_id = ?")
                .param(participant.id())
                .query(String.class)
                .optional();
    }

    /** Capitals, dashes and spaces are forgiven. */
    private static String bare(String typed) {
        return typed.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    private static String group() {
        return RANDOM.ints(GROUP_LENGTH, 0, ALPHABET.length())
                .mapToObj(position -> ALPHABET.substring(position, position + 1))
                .collect(Collectors.joining());
    }
}
