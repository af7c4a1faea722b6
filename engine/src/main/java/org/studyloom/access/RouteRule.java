package org.studyloom.access;

import java.lang.reflect.AnnotatedElement;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/** Who a route's annotations admit. */
record RouteRule(
        boolean anonymous,
        boolean signedIn,
        boolean orApiKey,
        boolean participant,
        @Nullable Permission permission) {

    static RouteRule of(HandlerMethod handler) {
        if (handler.getBeanType().getPackageName().startsWith("org.springdoc.")) {
            return new RouteRule(true, false, false, false, null);
        }
        RouteRule own = on(handler.getMethod());
        return own.isStated() ? own : on(handler.getBeanType());
    }

    boolean isStated() {
        return anonymous || signedIn || participant || permission != null;
    }

    private static RouteRule on(AnnotatedElement element) {
        Requires requires = element.getAnnotation(Requires.class);
        SignedIn signedIn = element.getAnnotation(SignedIn.class);
        return new RouteRule(
                element.isAnnotationPresent(Anonymous.class),
                signedIn != null,
                signedIn != null && signedIn.orApiKey(),
                element.isAnnotationPresent(ForParticipant.class),
                requires == null ? null : requires.value());
    }
}
