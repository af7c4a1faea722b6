package org.studyloom.access;

import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.studyloom.platform.Refusal;

/**
 * What the way that a request was made takes away from its account's rights.
 *
 * @param key the API key that it came with
 * @param duty what the person must do before any role counts
 */
record Clearance(@Nullable ApiKey key, SignInPolicy.@Nullable Duty duty) {
    static final Clearance FULL = new Clearance(null, null);

    static Clearance current() {
        Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
        return authentication != null && authentication.getDetails() instanceof Clearance clearance ? clearance : FULL;
    }

    Rights narrow(Rights rights) {
        if (duty != null) {
            return Rights.NONE;
        }
        return key == null ? rights : rights.within(key.studyId(), key.permissions());
    }

    /** For a request with a duty. */
    Refusal refusal() {
        return Refusal.forbidden(
                duty == SignInPolicy.Duty.SET_UP_SECOND_FACTOR
                        ? "Set up an authenticator app first. Reload the page to do so."
                        : "Choose a new password first. Reload the page to do so.");
    }
}
