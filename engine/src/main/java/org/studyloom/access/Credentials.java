package org.studyloom.access;

import java.util.Optional;
import org.springframework.stereotype.Component;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Transactions;

/** Checks a username and password. Every check is throttled, and every failure is audited. */
@Component
class Credentials {
    private final StoredAccounts accounts;
    private final Passwords passwords;
    private final Throttle throttle;
    private final Trail trail;
    private final Transactions transactions;

    Credentials(
            StoredAccounts accounts, Passwords passwords, Throttle throttle, Trail trail, Transactions transactions) {
        this.accounts = accounts;
        this.passwords = passwords;
        this.throttle = throttle;
        this.trail = trail;
        this.transactions = transactions;
    }

    /** Empty alike for an unknown username, a wrong password and a deactivated account. */
    Optional<Account> verify(String typedUsername, String password, String address) {
        String username = Accounts.normalised(typedUsername);
        Throttle.Attempts attempts = throttle.admit(username, address);
        Optional<StoredAccount> stored = accounts.findByUsername(username);
        boolean matches = passwords.matches(
                password, stored.map(StoredAccount::passwordHash).orElse(null));
        Optional<Account> account = stored.map(StoredAccount::value);
        if (matches && account.filter(Account::active).isPresent()) {
            throttle.forgive(username);
            return account;
        }
        // An unknown username is left out, since people type their password there by mistake.
        AuditEntry failure = account.map(known -> Accounts.entry("sign_in.failed", "Failed sign-in as ", known))
                .orElseGet(() -> AuditEntry.of("sign_in.failed", "Failed sign-in with an unknown username"))
                .detail("address", address)
                .detail("recent_failures", attempts.byUsername());
        transactions.run(() -> trail.record(failure));
        return Optional.empty();
    }
}
