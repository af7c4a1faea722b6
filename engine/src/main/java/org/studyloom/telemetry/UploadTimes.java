package org.studyloom.telemetry;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatusCode;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Counts and times what participants' devices send. It stands outermost, so it also sees an upload that is turned away. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 2)
class UploadTimes extends OncePerRequestFilter {
    private static final Pattern UPLOAD = Pattern.compile("/api/sessions(/[^/]+/(events|complete))?");

    private final Timer stored;
    private final Timer refused;
    private final Timer failed;

    UploadTimes(MeterRegistry registry) {
        stored = timer(registry, "stored");
        refused = timer(registry, "refused");
        failed = timer(registry, "failed");
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !request.getMethod().equals("POST")
                || !UPLOAD.matcher(request.getRequestURI()).matches();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Timer.Sample sample = Timer.start();
        Timer outcome = failed;
        try {
            chain.doFilter(request, response);
            HttpStatusCode status = HttpStatusCode.valueOf(response.getStatus());
            outcome = status.is2xxSuccessful() ? stored : status.is4xxClientError() ? refused : failed;
        } finally {
            sample.stop(outcome);
        }
    }

    private static Timer timer(MeterRegistry registry, String outcome) {
        return Timer.builder("studyloom.uploads")
                .description("Requests that start a session, bring its trials or complete it")
                .tag("outcome", outcome)
                .serviceLevelObjectives(LongStream.of(25, 50, 100, 250, 500, 1000, 2500, 10_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
    }
}
