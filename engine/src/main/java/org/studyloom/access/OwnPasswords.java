package org.studyloom.access;

import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.Trail;

/** Replaces a password with one that the account's holder chose. */
@Service
class OwnPasswords {
    private final AccountRows rows;
    private final Passwords passwords;
    private final AccountTokens tokens;
    private final SignedInSessions sessions;
    private final Trail trail;

    OwnPasswords(AccountRows rows, Passwords passwords, AccountTokens tokens, SignedInSessions sessions, Trail trail) {
        this.rows = rows;
        this.passwords = passwords;
        this.tokens = tokens;
        this.sessions = sessions;
        this.trail = trail;
    }

    /**
     * Also ends the account's sessions and links, in case someone else had them.
     *
     * @param proof what showed that it is the holder, for the trail
     */
    @Transactional
    void replace(Account account, String password, String proof) {
        String hash = passwords.hashChosen("new_password", password, account, rows.recentHashes(account.id()));
        rows.setPassword(account.id(), hash, false);
        sessions.endAll(account.id());
        tokens.withdrawAll(account.id());
        trail.record(Accounts.entry("account.password_changed", "Password changed by ", account)
                .by(account.actor())
                .detail("proof", proof));
    }
}
