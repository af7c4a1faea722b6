package org.studyloom.access;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;

/** The stored accounts. Each update names its columns, so that a sign-in cannot undo a deactivation that it raced. */
@Component
class AccountRows {
    private static final int REMEMBERED_PASSWORDS = 5;
    private static final String SELECT = """
            select a.*, exists (select from role_grant g where g.account_id = a.id and g.study_id is null) as administrator
            from account a where\s""";

    private final JdbcClient jdbc;
    private final Clock clock;

    AccountRows(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** False if the username or the email address is taken. */
    boolean add(Account account, boolean singleSignOn) {
        return jdbc.sql("""
                        insert into account (id, username, name, email, single_sign_on) values (?, ?, ?, ?, ?)
                        on conflict do nothing
                        """)
                        .params(account.id(), account.username(), account.name(), account.email(), singleSignOn)
                        .update()
                == 1;
    }

    Optional<StoredAccount> find(UUID id) {
        return one("a.id = ?", id);
    }

    StoredAccount get(UUID id) {
        return find(id).orElseThrow(() -> Refusal.notFound("account"));
    }

    StoredAccount lock(UUID id) {
        return one("a.id = ? for no key update", id).orElseThrow(() -> Refusal.notFound("account"));
    }

    Optional<StoredAccount> byUsername(String username) {
        return one("a.username = ?", username);
    }

    Optional<StoredAccount> byEmail(String email) {
        return one("a.email = ?", email);
    }

    Optional<StoredAccount> bySubject(String subject) {
        return one("a.provider_subject = ?", subject);
    }

    List<StoredAccount> all() {
        return jdbc.sql(SELECT + "true order by a.name, a.username")
                .query(AccountRows::read)
                .list();
    }

    List<Account> among(Collection<UUID> ids) {
        return jdbc.sql(SELECT + "a.id = any(:ids::uuid[]) order by a.name")
                .param("ids", ids.stream().map(String::valueOf).toArray(String[]::new))
                .query((row, number) -> read(row, number).value())
                .list();
    }

    void revise(Account account) {
        jdbc.sql("update account set name = ?, email = ?, active = ? where id = ?")
                .params(account.name(), account.email(), account.active(), account.id())
                .update();
    }

    /** Drops whatever the other way of signing in left behind. */
    void switchMethod(UUID id, boolean singleSignOn) {
        jdbc.sql("""
                update account set single_sign_on = ?, provider_subject = null, password_hash = null,
                    password_set_at = null, must_change_password = false, totp_secret = null, totp_last_step = null,
                    recovery_code_hashes = '{}'
                where id = ?
                """).params(singleSignOn, id).update();
    }

    void setPassword(UUID id, String hash, boolean temporary) {
        jdbc.sql("""
                        update account set password_hash = :hash, password_set_at = :now, must_change_password = :temporary,
                            earlier_hashes = (array_prepend(:hash::text, earlier_hashes))[1 : :remembered]
                        where id = :id
                        """)
                .param("hash", hash)
                .param("now", Sql.time(clock.instant()))
                .param("temporary", temporary)
                .param("remembered", REMEMBERED_PASSWORDS)
                .param("id", id)
                .update();
    }

    /** The latest few, the current one included. */
    List<String> recentHashes(UUID id) {
        return jdbc.sql("select unnest(earlier_hashes) from account where id = ?")
                .param(id)
                .query(String.class)
                .list();
    }

    /** False if the account already answers to another subject. */
    boolean bind(UUID id, String subject) {
        return jdbc.sql("update account set provider_subject = ? where id = ? and provider_subject is null")
                        .params(subject, id)
                        .update()
                == 1;
    }

    /** An account that was never used has no holder to pass oneself off as. */
    void noteAssistance(UUID id, UUID administrator) {
        jdbc.sql("update account set assisted_by = ? where id = ? and last_sign_in_at is not null")
                .params(administrator, id)
                .update();
    }

    void clearAssistance(UUID id) {
        jdbc.sql("update account set assisted_by = null where id = ?").param(id).update();
    }

    void noteSignIn(UUID id) {
        jdbc.sql("update account set last_sign_in_at = ? where id = ?")
                .params(Sql.time(clock.instant()), id)
                .update();
    }

    private Optional<StoredAccount> one(String condition, Object value) {
        return jdbc.sql(SELECT + condition)
                .param(value)
                .query(AccountRows::read)
                .optional();
    }

    private static StoredAccount read(ResultSet row, int number) throws SQLException {
        return new StoredAccount(
                new Account(
                        Sql.id(row, "id"),
                        row.getString("username"),
                        row.getString("name"),
                        row.getString("email"),
                        row.getBoolean("active")),
                row.getString("password_hash"),
                Sql.instantOrNull(row, "password_set_at"),
                row.getBoolean("must_change_password"),
                row.getBoolean("single_sign_on"),
                row.getObject("totp_last_step") != null,
                row.getBoolean("administrator"),
                Sql.idOrNull(row, "assisted_by"),
                Sql.instantOrNull(row, "last_sign_in_at"));
    }
}
