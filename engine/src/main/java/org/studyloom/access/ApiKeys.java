package org.studyloom.access;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Transactions;

/** Makes, recognises and revokes API keys. A key is 256 random bits, so a fast hash of it is enough to store. */
@Service
class ApiKeys {
    static final String MARK = "slk_";

    private static final int PREFIX_LENGTH = 10;
    /** Longer than a participant's token, so that one that happens to begin with the mark is not taken for a key. */
    private static final int LENGTH = MARK.length() + Secrets.token().length();

    private static final String SELECT =
            "select k.*, a.name as owner_name from api_key k join account a on a.id = k.account_id where ";

    private final JdbcClient jdbc;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;

    /** @param secret shown only this once */
    record Made(ApiKey key, String secret) {}

    ApiKeys(JdbcClient jdbc, Trail trail, Transactions transactions, Clock clock) {
        this.jdbc = jdbc;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    static boolean looksLikeOne(String token) {
        return token.startsWith(MARK) && token.length() == LENGTH;
    }

    @Transactional
    Made create(UUID accountId, UUID studyId, String name, Set<Permission> permissions, Duration life) {
        UUID id = UUID.randomUUID();
        String secret = MARK + Secrets.token();
        Instant now = clock.instant();
        jdbc.sql("insert into api_key values (?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(
                        id,
                        accountId,
                        studyId,
                        name,
                        secret.substring(0, PREFIX_LENGTH),
                        Hashes.sha256(secret),
                        StoredPermissions.words(permissions),
                        Sql.time(now),
                        Sql.time(now.plus(life)))
                .update();
        ApiKey key = select("k.id = ?", id).get(0);
        trail.record(entry("api_key.created", "created", key)
                .detail("permissions", key.permissions())
                .detail("expires_at", key.expiresAt()));
        return new Made(key, secret);
    }

    /** Newest first. */
    List<ApiKey> inStudy(UUID studyId) {
        return select("k.study_id = ? order by k.created_at desc, k.id", studyId);
    }

    /** Empty for a key that is unknown, expired or revoked. The last two are audited, once an hour for each key. */
    Optional<ApiKey> authenticate(String secret, String address) {
        Optional<ApiKey> found =
                select("k.key_hash = ?", Hashes.sha256(secret)).stream().findFirst();
        found.ifPresent(key -> {
            if (key.state() == ApiKey.State.ACTIVE) {
                stamp("last_used_at", key, Duration.ofMinutes(1));
                return;
            }
            transactions.run(() -> {
                if (stamp("last_refused_at", key, Duration.ofHours(1))) {
                    trail.record(entry("api_key.refused", "refused", key)
                            .detail("state", key.state())
                            .detail("address", address));
                }
            });
        });
        return found.filter(key -> key.state() == ApiKey.State.ACTIVE);
    }

    @Transactional
    void revoke(ApiKey key) {
        int revoked = jdbc.sql("update api_key set revoked_at = ? where id = ? and revoked_at is null")
                .params(Sql.time(clock.instant()), key.id())
                .update();
        if (revoked == 1) {
            trail.record(entry("api_key.revoked", "revoked", key));
        }
    }

    @Transactional
    void revokeAll(UUID accountId) {
        select("k.account_id = ?", accountId).forEach(this::revoke);
    }

    /** Sets a column to now unless it was set within the period, so that a busy script does not write all the time. */
    private boolean stamp(String column, ApiKey key, Duration period) {
        Instant now = clock.instant();
        return jdbc.sql("update api_key set %1$s = ? where id = ? and (%1$s is null or %1$s <= ?)".formatted(column))
                        .params(Sql.time(now), key.id(), Sql.time(now.minus(period)))
                        .update()
                == 1;
    }

    private List<ApiKey> select(String condition, Object value) {
        return jdbc.sql(SELECT + condition).param(value).query(this::read).list();
    }

    private ApiKey read(ResultSet row, int number) throws SQLException {
        Instant expiresAt = Sql.instant(row, "expires_at");
        ApiKey.State state = row.getObject("revoked_at") != null
                ? ApiKey.State.REVOKED
                : clock.instant().isBefore(expiresAt) ? ApiKey.State.ACTIVE : ApiKey.State.EXPIRED;
        return new ApiKey(
                Sql.id(row, "id"),
                Sql.id(row, "account_id"),
                row.getString("owner_name"),
                Sql.id(row, "study_id"),
                row.getString("name"),
                row.getString("prefix"),
                StoredPermissions.read(row),
                Sql.instant(row, "created_at"),
                expiresAt,
                state,
                Sql.instantOrNull(row, "last_used_at"));
    }

    private static AuditEntry entry(String action, String verb, ApiKey key) {
        return AuditEntry.of(action, "The API key " + key.name() + " of " + key.ownerName() + " was " + verb)
                .study(key.studyId())
                .subject("api_key", key.id())
                .detail("prefix", key.prefix());
    }
}
