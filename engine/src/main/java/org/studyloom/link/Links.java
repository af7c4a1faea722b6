package org.studyloom.link;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Settings;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/**
 * Issues the links that open the participant app. The token is the URL's fragment, which a browser never sends, so it
 * reaches no access log and a mail scanner that fetches the link learns and spends nothing.
 */
@Service
public class Links {
    private static final Duration SUPERVISED_LIFE = Duration.ofMinutes(30);

    private final JdbcClient jdbc;
    private final Participants participants;
    private final AccessPolicies policies;
    private final Settings settings;
    private final Trail trail;
    private final Clock clock;

    record IssuedLink(UUID id, String url, Instant expiresAt) {}

    Links(
            JdbcClient jdbc,
            Participants participants,
            AccessPolicies policies,
            Settings settings,
            Trail trail,
            Clock clock) {
        this.jdbc = jdbc;
        this.participants = participants;
        this.policies = policies;
        this.settings = settings;
        this.trail = trail;
        this.clock = clock;
    }

    /** A new link for a message, whose own entry in the trail accounts for it. Earlier links go on working. */
    public String issue(UUID participantId) {
        return store(participants.get(participantId), Link.Kind.MESSAGE).url();
    }

    IssuedLink issueByHand(Participant participant, Link.Kind kind) {
        return participants.locked(participant.id(), () -> {
            IssuedLink link = store(participant, kind);
            trail.record(participant
                    .audit("link.issued", "A " + Words.of(kind) + " link was made for " + participant.code())
                    .subject("link", link.id())
                    .detail("expires_at", link.expiresAt()));
            return link;
        });
    }

    Optional<Link> withToken(String token) {
        return jdbc.sql("select * from participant_link where token_hash = ?")
                .param(Hashes.sha256(token))
                .query(Link::read)
                .optional();
    }

    /** The links that would sign a device in now, newest first. */
    List<Link> working(UUID participantId) {
        return jdbc.sql("""
                        select * from participant_link
                        where participant_id = ? and revoked_at is null and expires_at > ?
                          and (kind <> 'supervised' or opened_at is null)
                        order by issued_at desc, id
                        """)
                .params(participantId, Sql.time(clock.instant()))
                .query(Link::read)
                .list();
    }

    void markOpened(UUID id) {
        jdbc.sql("update participant_link set opened_at = ? where id = ? and opened_at is null")
                .params(Sql.time(clock.instant()), id)
                .update();
    }

    private IssuedLink store(Participant participant, Link.Kind kind) {
        UUID id = UUID.randomUUID();
        String token = Secrets.token();
        Instant now = clock.instant();
        Instant expiresAt = now.plus(
                kind == Link.Kind.SUPERVISED
                        ? SUPERVISED_LIFE
                        : Duration.ofDays(policies.of(participant.studyId()).linkDays()));
        jdbc.sql("insert into participant_link values (?, ?, ?, ?, ?, ?)")
                .params(id, participant.id(), Hashes.sha256(token), Words.of(kind), Sql.time(now), Sql.time(expiresAt))
                .update();
        return new IssuedLink(id, settings.url("/run/#" + token), expiresAt);
    }
}
