package org.studyloom.access;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Settings;

/** The one-time link with which a new installation gets its first administrator, in place of a default password. */
@Service
public class FirstAdministrator {
    private final Accounts accounts;
    private final Grants grants;
    private final JdbcClient jdbc;
    private final Settings settings;

    FirstAdministrator(Accounts accounts, Grants grants, JdbcClient jdbc, Settings settings) {
        this.accounts = accounts;
        this.grants = grants;
        this.jdbc = jdbc;
        this.settings = settings;
    }

    /** A new link, which replaces any earlier one. Empty once there is an active administrator. */
    @Transactional
    public Optional<String> link() {
        jdbc.sql("delete from setup_link").update();
        if (hasAdministrator()) {
            return Optional.empty();
        }
        String token = Secrets.token();
        jdbc.sql("insert into setup_link values (?)")
                .param(Hashes.sha256(token))
                .update();
        return Optional.of(settings.url("/setup#" + token));
    }

    /** A refused name or password rolls back, so the link can be tried again. */
    @Transactional
    Account claim(String token, @Nullable String username, @Nullable String name, String password) {
        int used = jdbc.sql("delete from setup_link where token_hash = ?")
                .param(Hashes.sha256(token))
                .update();
        if (used == 0 || hasAdministrator()) {
            throw Refusal.forbidden("This link has been used or replaced. Until there is an administrator, "
                    + "the server prints a new one each time it starts.");
        }
        Account account = accounts.create(username, name, password);
        accounts.grant(account.id(), Role.PLATFORM_ADMIN, null, null);
        return account;
    }

    private boolean hasAdministrator() {
        return grants.administrators().stream().anyMatch(Grants.Held::active);
    }
}
