package org.studyloom.access;

import java.net.InetAddress;
import java.net.UnknownHostException;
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

    /** A new link, which replaces this node's earlier one. Empty once there is an active administrator. */
    @Transactional
    public Optional<String> link() {
        if (hasAdministrator()) {
            jdbc.sql("delete from setup_link").update();
            return Optional.empty();
        }
        String node = Hashes.sha256(hostName() + ":" + settings.dataDir());
        jdbc.sql("delete from setup_link where node = ?").param(node).update();
        String token = Secrets.token();
        jdbc.sql("insert into setup_link values (?, ?)")
                .params(Hashes.sha256(token), node)
                .update();
        return Optional.of(settings.url("/setup#" + token));
    }

    /** Spends every node's link. Any refusal rolls that back, so they can be tried again. */
    @Transactional
    Account claim(String token, @Nullable String username, @Nullable String name, String password) {
        boolean known = jdbc.sql("delete from setup_link returning token_hash")
                .query(String.class)
                .list()
                .contains(Hashes.sha256(token));
        if (!known || hasAdministrator()) {
            throw Refusal.forbidden("This link has been used or replaced. Until there is an administrator, "
                    + "the server prints a new one each time it starts.");
        }
        Account account = accounts.create(username, name, password);
        accounts.grant(account.id(), Role.PLATFORM_ADMIN, null, null);
        return account;
    }

    private static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException unnamed) {
            // The message begins with the name that could not be looked up.
            return String.valueOf(unnamed.getMessage());
        }
    }

    private boolean hasAdministrator() {
        return grants.administrators().stream().anyMatch(Grants.Held::active);
    }
}
