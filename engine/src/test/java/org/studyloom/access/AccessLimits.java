package org.studyloom.access;

import io.github.bucket4j.TimeMeter;
import java.util.List;
import java.util.UUID;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.studyloom.limits.Cases;
import org.studyloom.platform.Actor;

/** The rates of a server that nobody has configured. */
public final class AccessLimits {
    private static final TimeMeter STOPPED = new TimeMeter() {
        @Override
        public long currentTimeNanos() {
            return 0;
        }

        @Override
        public boolean isWallClockBased() {
            return false;
        }
    };

    private AccessLimits() {}

    public static void add(Cases cases) {
        cases.limit("rate: an address", 1200, AccessLimits::send, "1200 requests a minute");
        for (Actor.Kind kind : List.of(Actor.Kind.STAFF, Actor.Kind.PARTICIPANT)) {
            cases.limit(
                    "rate: " + kind,
                    3000,
                    n -> sendAs(new Actor(kind, new UUID(0, 1), "A"), n),
                    "3000 requests a minute");
        }
    }

    private static void sendAs(Actor actor, int count) {
        SecurityContextHolder.getContext()
                .setAuthentication(UsernamePasswordAuthenticationToken.authenticated(actor, null, List.of()));
        try {
            send(count);
        } finally {
            SecurityContextHolder.clearContext();
        }
    }

    private static void send(int count) {
        RateLimit limit = new RateLimit(new Binder().bindOrCreate("studyloom.web", WebSettings.class), STOPPED);
        for (int i = 0; i < count; i++) {
            limit.preHandle(new MockHttpServletRequest(), new MockHttpServletResponse(), "");
        }
    }
}
