package org.studyloom.access;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;

/**
 * The installation's rules for signing in.
 *
 * @param passwordMaxAgeDays null if passwords never age
 */
record SignInPolicy(
        int minPasswordLength,
        @Nullable Integer passwordMaxAgeDays,
        int lockoutFailures,
        int lockoutMinutes,
        int idleMinutes,
        SecondFactorRule secondFactor) {

    /** Who must use an authenticator app. */
    enum SecondFactorRule {
        OPTIONAL,
        ADMINISTRATORS,
        EVERYONE
    }

    /** What someone who has signed in must do before any of their roles count. */
    enum Duty {
        REPLACE_TEMPORARY_PASSWORD,
        RENEW_PASSWORD,
        SET_UP_SECOND_FACTOR
    }

    /** The identity provider answers for its own passwords and second factors. */
    Optional<Duty> dutyOf(StoredAccount account, Instant now) {
        if (account.singleSignOn()) {
            return Optional.empty();
        }
        if (account.temporaryPassword()) {
            return Optional.of(Duty.REPLACE_TEMPORARY_PASSWORD);
        }
        Instant expiry = passwordExpiry(account);
        if (expiry != null && !now.isBefore(expiry)) {
            return Optional.of(Duty.RENEW_PASSWORD);
        }
        return needsSecondFactor(account) && !account.secondFactor()
                ? Optional.of(Duty.SET_UP_SECOND_FACTOR)
                : Optional.empty();
    }

    @Nullable
    Instant passwordExpiry(StoredAccount account) {
        Instant set = account.passwordSetAt();
        return set == null || passwordMaxAgeDays == null ? null : set.plus(Duration.ofDays(passwordMaxAgeDays));
    }

    boolean needsSecondFactor(StoredAccount account) {
        return secondFactor == SecondFactorRule.EVERYONE
                || (secondFactor == SecondFactorRule.ADMINISTRATORS && account.administrator());
    }

    SignInPolicy checked() {
        within("min_password_length", minPasswordLength, 12, 64);
        if (passwordMaxAgeDays != null) {
            within("password_max_age_days", passwordMaxAgeDays, 1, 3650);
        }
        within("lockout_failures", lockoutFailures, 3, 20);
        within("lockout_minutes", lockoutMinutes, 1, 1440);
        within("idle_minutes", idleMinutes, 2, 480);
        Refusal.required("second_factor", secondFactor);
        return this;
    }

    private static void within(String path, int value, int min, int max) {
        if (value < min || value > max) {
            throw Refusal.invalid(path, "Give a whole number from " + min + " to " + max + ".");
        }
    }
}
