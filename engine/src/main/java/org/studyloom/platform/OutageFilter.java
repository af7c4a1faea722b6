package org.studyloom.platform;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Answers 503 for an outage that {@link Problems} cannot: the session store reads before a route and writes after it,
 * and fails again under whatever reply is written inside it.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class OutageFilter extends OncePerRequestFilter {
    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            chain.doFilter(request, response);
        } catch (ServletException | RuntimeException failure) {
            if (response.isCommitted() || !Outage.isBehind(failure)) {
                throw failure;
            }
            logger.warn("A request met an outage", failure);
            HttpStatus status = HttpStatus.SERVICE_UNAVAILABLE;
            response.reset();
            response.setStatus(status.value());
            response.setHeader(HttpHeaders.RETRY_AFTER, Problems.RETRY_AFTER_S);
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            String problem = Json.write(Map.of(
                    "type", "about:blank",
                    "title", status.getReasonPhrase(),
                    "status", status.value(),
                    "detail", Problems.OUTAGE,
                    "errors", List.of(Finding.of(Problems.OUTAGE))));
            response.getOutputStream().write(problem.getBytes(StandardCharsets.UTF_8));
        }
    }
}
