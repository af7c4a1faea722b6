package org.studyloom.access;

import static org.springframework.session.FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The browser sessions of staff. One holds its account's id, and no rights. */
@Component
class SignedInSessions {
    static final String COOKIE = "STUDYLOOM_SESSION";

    private final JdbcClient jdbc;
    private final SignInPolicies policies;

    SignedInSessions(JdbcClient jdbc, SignInPolicies policies) {
        this.jdbc = jdbc;
        this.policies = policies;
    }

    /** Always a new session, so that an id planted before sign-in is worth nothing after it. */
    void begin(HttpServletRequest request, UUID accountId) {
        end(request);
        request.getSession(true).setAttribute(PRINCIPAL_NAME_INDEX_NAME, accountId.toString());
        limitIdling(request, policies.current());
    }

    Optional<UUID> accountOf(HttpServletRequest request) {
        return Optional.ofNullable(request.getSession(false))
                .map(session -> (String) session.getAttribute(PRINCIPAL_NAME_INDEX_NAME))
                .map(UUID::fromString);
    }

    /** On every request, so that a changed limit reaches the sessions that are in use. */
    void limitIdling(HttpServletRequest request, SignInPolicy policy) {
        request.getSession().setMaxInactiveInterval(policy.idleMinutes() * 60);
    }

    void end(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        if (session != null) {
            session.invalidate();
        }
    }

    /** Plain SQL, because the session repository would commit apart from the change that calls for this. */
    void endAll(UUID accountId) {
        jdbc.sql("delete from spring_session where principal_name = ?")
                .param(accountId.toString())
                .update();
    }
}
