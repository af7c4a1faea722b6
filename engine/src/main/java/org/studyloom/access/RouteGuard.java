package org.studyloom.access;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;

/** Holds each request to its route's rule before the body is read. A route that states no rule admits nobody. */
@Component
class RouteGuard implements HandlerInterceptor {
    private final Access access;
    private final Grants grants;

    RouteGuard(Access access, Grants grants) {
        this.access = access;
        this.grants = grants;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        // The second dispatch of a streamed reply only finishes a request that was already admitted.
        if (request.getDispatcherType() != DispatcherType.ASYNC && handler instanceof HandlerMethod method) {
            check(RouteRule.of(method), request);
        }
        return true;
    }

    private void check(RouteRule rule, HttpServletRequest request) {
        if (rule.anonymous()) {
            return;
        }
        Actor.Kind kind = Actor.current().kind();
        Permission permission = rule.permission();
        if (kind == Actor.Kind.SYSTEM) {
            throw Refusal.of(
                    HttpStatus.UNAUTHORIZED,
                    Identification.bearerToken(request)
                            .map(
                                    token -> ApiKeys.looksLikeOne(token)
                                            ? "This API key is not valid. It may have expired or been revoked."
                                            : "This token is not valid. It may have been replaced: ask the study team for a new link.")
                            .orElse("Sign in to continue."));
        }
        if (kind == Actor.Kind.STAFF && permission != null) {
            requirePermission(permission, request);
        } else if (!(kind == Actor.Kind.STAFF ? rule.signedIn() : rule.participant())) {
            throw Refusal.forbidden("This is not open to " + (kind == Actor.Kind.STAFF ? "staff." : "participants."));
        } else if (Clearance.current().key() != null && !rule.orApiKey()) {
            throw Refusal.forbidden("This is not open to API keys.");
        }
    }

    private void requirePermission(Permission permission, HttpServletRequest request) {
        Rights rights = access.rights();
        UUID studyId = studyId(request);
        if (studyId == null
                ? !rights.anywhere(permission)
                : rights.scope(permission, studyId).isEmpty()) {
            throw Access.refusal(permission, "");
        }
        if (studyId != null && rights.anywhere(Permission.ADMINISTER) && !grants.isStudy(studyId)) {
            throw Refusal.notFound("study");
        }
    }

    private static @Nullable UUID studyId(HttpServletRequest request) {
        Object variables = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        if (variables instanceof Map<?, ?> map && map.get("studyId") instanceof String text) {
            try {
                return UUID.fromString(text);
            } catch (IllegalArgumentException notAnId) {
                throw Refusal.notFound("study");
            }
        }
        return null;
    }
}
