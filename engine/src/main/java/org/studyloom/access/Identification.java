package org.studyloom.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.studyloom.platform.Actor;

/** Works out who is calling. A request with a bearer token is judged by it alone, whatever cookies it carries. */
class Identification extends OncePerRequestFilter {
    private static final String BEARER = "Bearer ";

    private final ObjectProvider<BearerTokens> tokens;
    private final SignedInSessions sessions;
    private final StoredAccounts accounts;
    private final HandlerExceptionResolver problems;

    Identification(
            ObjectProvider<BearerTokens> tokens,
            SignedInSessions sessions,
            StoredAccounts accounts,
            HandlerExceptionResolver problems) {
        this.tokens = tokens;
        this.sessions = sessions;
        this.accounts = accounts;
        this.problems = problems;
    }

    static Optional<String> bearerToken(HttpServletRequest request) {
        return Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION))
                .filter(header -> header.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .map(header -> header.substring(BEARER.length()).strip());
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !request.getRequestURI().startsWith("/api/");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            caller(request).ifPresent(Identification::actAs);
        } catch (RuntimeException failure) {
            problems.resolveException(request, response, null, failure);
            return;
        }
        chain.doFilter(request, response);
    }

    private Optional<Actor> caller(HttpServletRequest request) {
        Optional<String> token = bearerToken(request);
        if (token.isPresent()) {
            return tokens.orderedStream()
                    .flatMap(source -> source.authenticate(token.get()).stream())
                    .findFirst();
        }
        return sessions.accountOf(request)
                .flatMap(accounts::findById)
                .map(StoredAccount::value)
                .filter(Account::active)
                .map(Account::actor);
    }

    private static void actAs(Actor actor) {
        SecurityContext context = SecurityContextHolder.createEmptyContext();
        context.setAuthentication(UsernamePasswordAuthenticationToken.authenticated(actor, null, List.of()));
        SecurityContextHolder.setContext(context);
    }
}
