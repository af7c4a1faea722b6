package org.studyloom.access;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import org.studyloom.platform.Actor;

/** Works out who is calling. A request with a bearer token is judged by it alone, whatever cookies it carries. */
@Component
class Callers {
    private final Supplier<List<BearerTokens>> tokens;
    private final ApiKeys keys;
    private final SignedInSessions sessions;
    private final AccountRows accounts;
    private final SignInPolicies policies;
    private final Clock clock;

    Callers(
            ObjectProvider<BearerTokens> tokens,
            ApiKeys keys,
            SignedInSessions sessions,
            AccountRows accounts,
            SignInPolicies policies,
            Clock clock) {
        this.tokens = SingletonSupplier.of(() -> tokens.orderedStream().toList());
        this.keys = keys;
        this.sessions = sessions;
        this.accounts = accounts;
        this.policies = policies;
        this.clock = clock;
    }

    Optional<Authentication> of(HttpServletRequest request) {
        String token = Identification.bearerToken(request).orElse(null);
        if (token == null) {
            return bySession(request);
        }
        if (ApiKeys.looksLikeOne(token)) {
            return keys.authenticate(token, request.getRemoteAddr())
                    .map(key -> as(key.actor(), new Clearance(key, null)));
        }
        return tokens.get().stream()
                .flatMap(source -> source.authenticate(token, request).stream())
                .findFirst()
                .map(actor -> as(actor, Clearance.FULL));
    }

    private Optional<Authentication> bySession(HttpServletRequest request) {
        return sessions.accountOf(request)
                .flatMap(accounts::find)
                .filter(stored -> stored.value().active())
                .map(stored -> {
                    SignInPolicy policy = policies.current();
                    sessions.limitIdling(request, policy);
                    return as(
                            stored.value().actor(),
                            new Clearance(
                                    null, policy.dutyOf(stored, clock.instant()).orElse(null)));
                });
    }

    private static Authentication as(Actor actor, Clearance clearance) {
        var authentication = UsernamePasswordAuthenticationToken.authenticated(actor, null, List.of());
        authentication.setDetails(clearance);
        return authentication;
    }
}
