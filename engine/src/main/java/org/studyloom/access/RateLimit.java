package org.studyloom.access;

import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import io.github.bucket4j.TimeMeter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.LinkedHashMap;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.HandlerInterceptor;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Refusal;

/**
 * Limits requests on this node. Whoever is signed in has an allowance of their own, so a clinic behind one address shares
 * only the few requests that come before signing in, and one runaway tablet holds up no other.
 */
class RateLimit implements HandlerInterceptor {
    private static final int MAX_CALLERS = 50_000;

    private final WebSettings settings;
    private final TimeMeter time;
    /** The caller who was seen longest ago makes room, and starts afresh if they come back. */
    private final LinkedHashMap<String, Bucket> buckets = new LinkedHashMap<>(16, 0.75f, true);

    RateLimit(WebSettings settings, TimeMeter time) {
        this.settings = settings;
        this.time = time;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Actor actor = Actor.current();
        boolean anonymous = actor.kind() == Actor.Kind.SYSTEM;
        int perMinute = anonymous ? settings.anonymousRequestsPerMinute() : settings.requestsPerMinute();
        if (perMinute <= 0 || request.getDispatcherType() != DispatcherType.REQUEST) {
            return true;
        }
        ApiKey key = Clearance.current().key();
        String caller = anonymous ? request.getRemoteAddr() : (key == null ? actor.id() : key.id()).toString();
        ConsumptionProbe probe = bucket(caller, perMinute).tryConsumeAndReturnRemaining(1);
        if (!probe.isConsumed()) {
            long seconds = Duration.ofNanos(probe.getNanosToWaitForRefill()).toSeconds() + 1;
            response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(seconds));
            throw Refusal.of(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "This is over the limit of " + perMinute + " requests a minute. Try again shortly.");
        }
        return true;
    }

    private synchronized Bucket bucket(String caller, int perMinute) {
        if (buckets.size() > MAX_CALLERS) {
            buckets.remove(buckets.keySet().iterator().next());
        }
        return buckets.computeIfAbsent(
                caller,
                unseen -> Bucket.builder()
                        .addLimit(limit -> limit.capacity(perMinute).refillGreedy(perMinute, Duration.ofMinutes(1)))
                        .withCustomTimePrecision(time)
                        .build());
    }
}
