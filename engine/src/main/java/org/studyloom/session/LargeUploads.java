package org.studyloom.session;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.studyloom.platform.Refusal;

/**
 * Lets one large upload in at a time on each node. A body is held in memory several times over on its way to the
 * database, and a few of the largest at once would exhaust a small heap. A device that is turned away tries again.
 */
@Component
class LargeUploads implements HandlerInterceptor, WebMvcConfigurer {
    private static final long LARGE_BYTES = 1024 * 1024;
    private static final long WAIT_SECONDS = 5;

    private final Semaphore turn = new Semaphore(1, true);

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        // After the caller is known, so that a stranger cannot take the turn.
        registry.addInterceptor(this).addPathPatterns("/api/sessions/*/events").order(1);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws InterruptedException {
        if (mayBeLarge(request) && !turn.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS)) {
            throw Refusal.of(HttpStatus.SERVICE_UNAVAILABLE, "Another large upload is under way. Try again shortly.");
        }
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        if (mayBeLarge(request)) {
            turn.release();
        }
    }

    private static boolean mayBeLarge(HttpServletRequest request) {
        long length = request.getContentLengthLong();
        return request.getMethod().equals("POST") && (length < 0 || length > LARGE_BYTES);
    }
}
