package org.studyloom.access;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;

/** Checks passwords and codes. Every check is throttled and every failure audited, so call it outside a transaction. */
@Component
class Credentials {
    static final String WRONG_CODE = "This code is wrong or has been used. Enter the next one that your app shows.";

    private static final Duration TEMPORARY_LIFE = Duration.ofDays(7);

    private final AccountRows accounts;
    private final Passwords passwords;
    private final SecondFactors secondFactors;
    private final Throttle throttle;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;

    enum Occasion {
        SIGN_IN("sign_in.failed", "Failed sign-in as "),
        REAUTHENTICATION("reauthentication.failed", "Failed confirmation of identity as ");

        private final String action;
        private final String summary;

        Occasion(String action, String summary) {
            this.action = action;
            this.summary = summary;
        }
    }

    enum Outcome {
        RIGHT,
        /** Alike for an unknown username, a wrong password and a deactivated account. */
        WRONG_PASSWORD,
        CODE_NEEDED,
        WRONG_CODE
    }

    Credentials(
            AccountRows accounts,
            Passwords passwords,
            SecondFactors secondFactors,
            Throttle throttle,
            Trail trail,
            Transactions transactions,
            Clock clock) {
        this.accounts = accounts;
        this.passwords = passwords;
        this.secondFactors = secondFactors;
        this.throttle = throttle;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** Only {@link Outcome#RIGHT} clears earlier failures, so knowing the password buys no more guesses at the code. */
    Outcome verify(String typedUsername, String password, @Nullable String code, Occasion occasion, String address) {
        String username = Accounts.normalised(typedUsername);
        Throttle.Attempt attempt = throttle.admit(username, address);
        StoredAccount stored = accounts.byUsername(username).orElse(null);
        boolean matches = passwords.matches(password, stored == null ? null : stored.passwordHash());
        if (stored == null || !matches || !stored.value().active() || isStaleTemporary(stored)) {
            String cause = stored == null || !matches
                    ? "password"
                    : stored.value().active() ? "temporary_password_expired" : "deactivated";
            record(stored == null ? null : stored.value(), attempt, occasion, cause, address);
            return Outcome.WRONG_PASSWORD;
        }
        if (stored.secondFactor()) {
            if (code == null || code.isBlank()) {
                throttle.withdraw(attempt);
                return Outcome.CODE_NEEDED;
            }
            if (!secondFactors.accept(stored.value(), code)) {
                record(stored.value(), attempt, occasion, "code", address);
                return Outcome.WRONG_CODE;
            }
        }
        throttle.forgive(username);
        return Outcome.RIGHT;
    }

    /** For someone who is signed in, so their second factor is not asked for again. */
    void requireOwnPassword(String path, @Nullable String password, Account account, String address) {
        Outcome outcome =
                verify(account.username(), Refusal.required(path, password), null, Occasion.REAUTHENTICATION, address);
        if (outcome == Outcome.WRONG_PASSWORD) {
            throw Refusal.invalid(path, "This is not your current password.");
        }
    }

    /** Counts and audits a failure that was found elsewhere, such as in the identity provider's answer. */
    void fail(Account account, Occasion occasion, String cause, String address) {
        record(account, throttle.admit(account.username(), address), occasion, cause, address);
    }

    /** Refuses with 429 while the account is locked. */
    void requireUnlocked(Account account, String address) {
        throttle.withdraw(throttle.admit(account.username(), address));
    }

    private boolean isStaleTemporary(StoredAccount stored) {
        Instant set = stored.passwordSetAt();
        return stored.temporaryPassword() && set != null && !clock.instant().isBefore(set.plus(TEMPORARY_LIFE));
    }

    private void record(
            @Nullable Account account, Throttle.Attempt attempt, Occasion occasion, String cause, String address) {
        transactions.run(() -> {
            // An unknown username is left out, since people type their password there by mistake.
            AuditEntry failure = account == null
                    ? AuditEntry.of(occasion.action, "Failed sign-in with an unknown username")
                    : Accounts.entry(occasion.action, occasion.summary, account).detail("cause", cause);
            trail.record(failure.detail("address", address).detail("recent_failures", attempt.byUsername()));
            if (account != null && attempt.last()) {
                trail.record(Accounts.entry("account.locked", "Too many failures locked the account of ", account)
                        .detail("address", address));
            }
        });
    }
}
