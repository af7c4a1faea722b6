package org.studyloom.access;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** Secrets that work once for one account. Only their hashes are kept, and a new one replaces the last of its kind. */
@Component
class AccountTokens {
    private final JdbcClient jdbc;
    private final Clock clock;

    enum Purpose {
        /** An invitation or a reset link. */
        PASSWORD,
        /** Proof of a fresh sign-in at the identity provider. */
        CONFIRMATION
    }

    AccountTokens(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    String issue(UUID accountId, Purpose purpose, Duration life) {
        String token = Secrets.token();
        Instant now = clock.instant();
        jdbc.sql("""
                        insert into account_token values (?, ?, ?, ?, ?) on conflict (account_id, purpose) do update
                        set token_hash = excluded.token_hash, issued_at = excluded.issued_at, expires_at = excluded.expires_at
                        """)
                .params(accountId, Words.of(purpose), Hashes.sha256(token), Sql.time(now), Sql.time(now.plus(life)))
                .update();
        return token;
    }

    boolean issuedWithin(UUID accountId, Purpose purpose, Duration period) {
        return jdbc.sql(
                        "select exists (select from account_token where account_id = ? and purpose = ? and issued_at > ?)")
                .params(accountId, Words.of(purpose), Sql.time(clock.instant().minus(period)))
                .query(Boolean.class)
                .single();
    }

    /** The account, leaving the token as it is: a mail scanner may open a link before its reader does. */
    Optional<UUID> peek(String token, Purpose purpose) {
        return run("select account_id from account_token where %s", token, purpose);
    }

    Optional<UUID> spend(String token, Purpose purpose) {
        return run("delete from account_token where %s returning account_id", token, purpose);
    }

    void withdrawAll(UUID accountId) {
        jdbc.sql("delete from account_token where account_id = ?")
                .param(accountId)
                .update();
    }

    private Optional<UUID> run(String statement, String token, Purpose purpose) {
        return jdbc.sql(statement.formatted("token_hash = ? and purpose = ? and expires_at > ?"))
                .params(Hashes.sha256(token), Words.of(purpose), Sql.time(clock.instant()))
                .query(UUID.class)
                .optional();
    }
}
