package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Json;
import org.studyloom.platform.MovableClock;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Transactions;

/** Decides whom a visit to the identity provider signs in or confirms. It never creates an account. */
@Service
class SingleSignOn {
    private static final String TRIP = "single_sign_on";
    private static final Duration TRIP_LIFE = Duration.ofMinutes(10);
    private static final Duration TICKET_LIFE = Duration.ofMinutes(5);
    /** How far the provider's clock may be behind ours. */
    private static final Duration SKEW = Duration.ofSeconds(30);

    private final IdentityProviders providers;
    private final OpenIdClient client;
    private final AccountRows accounts;
    private final AccountTokens tokens;
    private final Admissions admissions;
    private final Credentials credentials;
    private final Throttle throttle;
    private final Trail trail;
    private final Transactions transactions;
    private final MovableClock clock;

    SingleSignOn(
            IdentityProviders providers,
            OpenIdClient client,
            AccountRows accounts,
            AccountTokens tokens,
            Admissions admissions,
            Credentials credentials,
            Throttle throttle,
            Trail trail,
            Transactions transactions,
            MovableClock clock) {
        this.providers = providers;
        this.client = client;
        this.accounts = accounts;
        this.tokens = tokens;
        this.admissions = admissions;
        this.credentials = credentials;
        this.throttle = throttle;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** @param confirming the account that is to prove itself again; null for a sign-in */
    URI begin(@Nullable UUID confirming, HttpServletRequest request) {
        IdentityProvider provider = providers.get();
        if (confirming != null && !accounts.get(confirming).singleSignOn()) {
            throw Refusal.conflict("Your account uses a password, not single sign-on.");
        }
        var trip = new OpenIdClient.Trip(
                Secrets.token(), Secrets.token(), Secrets.token(), clock.realInstant(), confirming);
        request.getSession(true).setAttribute(TRIP, Json.write(trip));
        return client.addressFor(provider, trip);
    }

    /** Signs the browser in, or for a confirmation gives the ticket that {@link Reauthentication} takes. */
    Optional<String> finish(String state, String code, HttpServletRequest request) {
        OpenIdClient.Trip trip = take(state, request);
        String address = request.getRemoteAddr();
        UUID confirming = trip.confirming();
        OpenIdClient.Identity identity;
        try {
            identity = client.redeem(providers.get(), trip, code);
        } catch (Refusal failure) {
            recordFailure(
                    confirming == null ? "sign_in.failed" : "reauthentication.failed", failure.getMessage(), address);
            throw failure;
        }
        if (confirming != null) {
            return Optional.of(ticket(accounts.get(confirming).value(), identity, trip, address));
        }
        StoredAccount stored = accounts.bySubject(identity.subject())
                .or(() -> identity.email()
                        .get()
                        .flatMap(email -> transactions.retrying(() -> link(email, identity.subject()))))
                .orElse(null);
        if (stored == null) {
            recordFailure("sign_in.failed", "No account matches " + identity.subject(), address);
            throw Refusal.forbidden(identity.email()
                    .get()
                    .map(email -> "No account here uses single sign-on as " + email + ". Ask an administrator.")
                    .orElse("The identity provider gave no verified email address to find your account by."));
        }
        if (!stored.value().active()) {
            credentials.fail(stored.value(), Credentials.Occasion.SIGN_IN, "deactivated", address);
            throw Refusal.forbidden("Your account has been deactivated.");
        }
        admissions.admit(stored.id(), request);
        return Optional.empty();
    }

    private OpenIdClient.Trip take(String state, HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        if (session != null && session.getAttribute(TRIP) instanceof String kept) {
            OpenIdClient.Trip trip = Json.read(kept, OpenIdClient.Trip.class);
            if (trip.state().equals(state)
                    && clock.realInstant().isBefore(trip.startedAt().plus(TRIP_LIFE))) {
                session.removeAttribute(TRIP);
                return trip;
            }
        }
        throw Refusal.forbidden("This sign-in was begun in another browser, or too long ago. Start again.");
    }

    /** The address finds an account once. From then on only the subject does, since an address can pass to another. */
    private Optional<StoredAccount> link(String email, String subject) {
        StoredAccount found = accounts.byEmail(Accounts.normalised(email)).orElse(null);
        if (found == null || !found.singleSignOn() || !accounts.bind(found.id(), subject)) {
            return Optional.empty();
        }
        trail.record(Accounts.entry("account.linked", "Identity provider linked for ", found.value())
                .detail("provider_subject", subject));
        return Optional.of(found);
    }

    private String ticket(Account account, OpenIdClient.Identity identity, OpenIdClient.Trip trip, String address) {
        credentials.requireUnlocked(account, address);
        if (!accounts.bySubject(identity.subject()).map(StoredAccount::id).equals(Optional.of(account.id()))) {
            credentials.fail(account, Credentials.Occasion.REAUTHENTICATION, "another_person", address);
            throw Refusal.forbidden("That was someone else's sign-in. Confirm as " + account.name() + ".");
        }
        Instant authenticated = identity.authenticatedAt();
        if (authenticated == null || authenticated.isBefore(trip.startedAt().minus(SKEW))) {
            credentials.fail(account, Credentials.Occasion.REAUTHENTICATION, "not_fresh", address);
            throw Refusal.forbidden(
                    "The identity provider did not ask for your credentials again, so this does not count.");
        }
        throttle.forgive(account.username());
        return tokens.issue(account.id(), AccountTokens.Purpose.CONFIRMATION, TICKET_LIFE);
    }

    private void recordFailure(String action, String cause, String address) {
        transactions.run(() -> trail.record(AuditEntry.of(action, "Failed sign-in through the identity provider")
                .detail("cause", cause)
                .detail("address", address)));
    }
}
