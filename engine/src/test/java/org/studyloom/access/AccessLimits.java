package org.studyloom.access;

import io.github.bucket4j.TimeMeter;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.studyloom.limits.Cases;
import org.studyloom.platform.Actor;

/** The rates of a server that nobody has configured. */
public final class AccessLimits {
    private static final UUID ACCOUNT = new UUID(0, 1);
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
        cases.limit("rate: an address", 1200, n -> send(unused(), n), "1200 requests a minute");
        for (Actor.Kind kind : List.of(Actor.Kind.STAFF, Actor.Kind.PARTICIPANT)) {
            cases.limit(
                    "rate: " + kind,
                    3000,
                    n -> sendAs(new Actor(kind, ACCOUNT, "A"), null, unused(), n),
                    "3000 requests a minute");
        }
        cases.limit("rate: an API key's own", 3000, AccessLimits::sendWithAKey, "3000 requests a minute");
    }

    /** Its owner and their other key have spent their allowances first. */
    private static void sendWithAKey(int count) {
        RateLimit limit = unused();
        sendAs(new Actor(Actor.Kind.STAFF, ACCOUNT, "A"), null, limit, 3000);
        sendAs(key(2).actor(), key(2), limit, 3000);
        sendAs(key(3).actor(), key(3), limit, count);
    }

    private static ApiKey key(int number) {
        return new ApiKey(
                new UUID(0, number),
                ACCOUNT,
                "A",
                new UUID(1, 0),
                "Key",
                "prefix",
                Set.of(),
                Instant.EPOCH,
                Instant.MAX,
                ApiKey.State.ACTIVE,
                null);
    }

    private static void sendAs(Actor actor, @Nullable ApiKey key, RateLimit limit, int count) {
        var authentication = UsernamePasswordAuthenticationToken.authenticated(actor, null, List.of());
        authentication.setDetails(new Clearance(key, null));
        SecurityContextHolder.getContext().setAuthentication(authentication);
        try {
            send(limit, count);
        } finally {
            SecurityContextHolder.clearContext();
        }
    }

    private static RateLimit unused() {
        return new RateLimit(new Binder().bindOrCreate("studyloom.web", WebSettings.class), STOPPED);
    }

    private static void send(RateLimit limit, int count) {
        for (int i = 0; i < count; i++) {
            limit.preHandle(new MockHttpServletRequest(), new MockHttpServletResponse(), "");
        }
    }
}
