package org.studyloom.access;

import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;

/** What administrators do to other people's accounts. Every change is audited here. */
@Service
class AccountChanges {
    private final AccountRows rows;
    private final Accounts accounts;
    private final Grants grants;
    private final Passwords passwords;
    private final SecondFactors secondFactors;
    private final AccountTokens tokens;
    private final ApiKeys keys;
    private final SignedInSessions sessions;
    private final Throttle throttle;
    private final Trail trail;

    /** @param singleSignOn null leaves it as it is */
    record Revision(
            String name,
            @Nullable String email,
            Boolean active,
            Boolean administrator,
            @Nullable Boolean singleSignOn) {}

    AccountChanges(
            AccountRows rows,
            Accounts accounts,
            Grants grants,
            Passwords passwords,
            SecondFactors secondFactors,
            AccountTokens tokens,
            ApiKeys keys,
            SignedInSessions sessions,
            Throttle throttle,
            Trail trail) {
        this.rows = rows;
        this.accounts = accounts;
        this.grants = grants;
        this.passwords = passwords;
        this.secondFactors = secondFactors;
        this.tokens = tokens;
        this.keys = keys;
        this.sessions = sessions;
        this.throttle = throttle;
        this.trail = trail;
    }

    @Transactional
    void revise(UUID id, Revision form) {
        StoredAccount stored = rows.lock(id);
        Account before = stored.value();
        boolean active = Refusal.required("active", form.active());
        boolean administrator = Refusal.required("administrator", form.administrator());
        boolean singleSignOn = Objects.requireNonNullElse(form.singleSignOn(), stored.singleSignOn());
        boolean switched = singleSignOn != stored.singleSignOn();
        boolean own = id.equals(Actor.current().id());
        if (own && (!active || !administrator || switched)) {
            throw Refusal.conflict("You cannot remove or switch your own access. Ask another administrator.");
        }
        Account after = new Account(
                id,
                before.username(),
                Refusal.requiredText("name", form.name(), Accounts.MAX_NAME_LENGTH),
                Accounts.email(form.email(), singleSignOn),
                active);
        try {
            rows.revise(after);
        } catch (DuplicateKeyException taken) {
            throw Accounts.emailTaken();
        }
        if (!after.equals(before) || switched) {
            trail.record(Accounts.entry("account.changed", "Account changed for ", after)
                    .change("name", before.name(), after.name())
                    .change("email", before.email(), after.email())
                    .change("active", before.active(), active)
                    .change("single_sign_on", stored.singleSignOn(), singleSignOn));
        }
        boolean newAddress = !Objects.equals(before.email(), after.email());
        if (switched || (newAddress && singleSignOn)) {
            rows.switchMethod(id, singleSignOn);
            sessions.endAll(id);
        }
        if (switched || newAddress) {
            tokens.withdrawAll(id);
            if (!own) {
                rows.noteAssistance(id, Actor.current().id());
            }
        }
        if (!active) {
            withdrawAccess(id);
        }
        if (administrator) {
            accounts.grant(id, Role.PLATFORM_ADMIN, null, null);
        } else {
            grants.administrators().stream()
                    .filter(held -> held.accountId().equals(id))
                    .forEach(grants::remove);
        }
    }

    /** Gives a password that its holder must replace, and withdraws everything that the old one could have made. */
    @Transactional
    String issueTemporaryPassword(UUID id) {
        StoredAccount stored = another(id);
        if (stored.singleSignOn()) {
            throw Refusal.conflict("This account uses single sign-on, so it has no password here.");
        }
        String password = Passwords.temporary();
        rows.setPassword(id, passwords.hashGenerated(password), true);
        rows.noteAssistance(id, Actor.current().id());
        withdrawAccess(id);
        throttle.forgive(stored.username());
        trail.record(Accounts.entry("account.password_reset", "Temporary password issued for ", stored.value()));
        return password;
    }

    @Transactional
    void resetSecondFactor(UUID id) {
        StoredAccount stored = another(id);
        if (!stored.secondFactor()) {
            throw Refusal.conflict("This account has no authenticator app.");
        }
        secondFactors.remove(stored.value());
        rows.noteAssistance(id, Actor.current().id());
        sessions.endAll(id);
    }

    @Transactional
    void unlock(UUID id) {
        Account account = rows.get(id).value();
        throttle.forgive(account.username());
        trail.record(Accounts.entry("account.unlocked", "Account unlocked for ", account));
    }

    /** Lets an account sign again after an administrator's help. It takes a second person, so that misuse takes two. */
    @Transactional
    void confirmHolder(UUID id, @Nullable String reason) {
        String how = Refusal.requiredReason(reason);
        StoredAccount stored = another(id);
        UUID witness = Actor.current().id();
        if (stored.assistedBy() == null) {
            throw Refusal.conflict("Nobody needs to confirm who holds this account.");
        }
        if (witness.equals(stored.assistedBy())) {
            throw Refusal.forbidden("You reset this account, so another administrator must confirm who holds it.");
        }
        if (rows.get(witness).assistedBy() != null) {
            throw Refusal.forbidden("Your own account was reset. Someone must confirm that you hold it first.");
        }
        rows.clearAssistance(id);
        trail.record(Accounts.entry("account.holder_confirmed", "Identity confirmed for ", stored.value())
                .reason(how));
    }

    private void withdrawAccess(UUID id) {
        sessions.endAll(id);
        tokens.withdrawAll(id);
        keys.revokeAll(id);
    }

    private StoredAccount another(UUID id) {
        if (id.equals(Actor.current().id())) {
            throw Refusal.conflict("You cannot do this to your own account. Ask another administrator.");
        }
        return rows.lock(id);
    }
}
