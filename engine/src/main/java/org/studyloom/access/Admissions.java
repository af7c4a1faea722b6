package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Transactions;

/** Lets in someone who has proved who they are, and tells the staff app about them. */
@Service
class Admissions {
    private final AccountRows rows;
    private final Grants grants;
    private final SignInPolicies policies;
    private final SignedInSessions sessions;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;

    /** @param holderUnconfirmed they cannot sign until a second person confirms that they hold the account */
    record Me(
            UUID id,
            String username,
            String name,
            @Nullable String email,
            boolean administrator,
            SignInPolicy.@Nullable Duty duty,
            boolean singleSignOn,
            boolean secondFactor,
            boolean holderUnconfirmed,
            @Nullable Instant passwordExpiresAt,
            int idleMinutes,
            List<OwnRole> roles) {}

    /** @param studyId null for the platform administrator */
    record OwnRole(
            @Nullable UUID studyId, Role role, @Nullable String customName) {}

    Admissions(
            AccountRows rows,
            Grants grants,
            SignInPolicies policies,
            SignedInSessions sessions,
            Trail trail,
            Transactions transactions,
            Clock clock) {
        this.rows = rows;
        this.grants = grants;
        this.policies = policies;
        this.sessions = sessions;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    Me admit(UUID accountId, HttpServletRequest request) {
        StoredAccount stored = rows.get(accountId);
        String method =
                stored.singleSignOn() ? "single_sign_on" : stored.secondFactor() ? "password_and_code" : "password";
        transactions.run(() -> {
            rows.noteSignIn(accountId);
            trail.record(Accounts.entry("sign_in.succeeded", "Sign-in by ", stored.value())
                    .by(stored.value().actor())
                    .detail("address", request.getRemoteAddr())
                    .detail("method", method));
        });
        sessions.begin(request, accountId);
        return describe(accountId);
    }

    Me describe(UUID accountId) {
        StoredAccount stored = rows.get(accountId);
        SignInPolicy policy = policies.current();
        SignInPolicy.Duty duty = policy.dutyOf(stored, clock.instant()).orElse(null);
        Rights rights = new Clearance(Clearance.current().key(), duty).narrow(grants.rightsOf(accountId));
        return new Me(
                accountId,
                stored.username(),
                stored.value().name(),
                stored.value().email(),
                rights.anywhere(Permission.ADMINISTER),
                duty,
                stored.singleSignOn(),
                stored.secondFactor(),
                stored.assistedBy() != null,
                policy.passwordExpiry(stored),
                policy.idleMinutes(),
                rights.grants().stream()
                        .map(grant -> new OwnRole(grant.studyId(), grant.role(), grant.customName()))
                        .distinct()
                        .sorted(Comparator.comparing(OwnRole::role))
                        .toList());
    }
}
