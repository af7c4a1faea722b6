package org.studyloom.platform;

import java.time.Duration;
import org.springframework.boot.web.context.WebServerGracefulShutdownLifecycle;
import org.springframework.boot.web.context.WebServerInitializedEvent;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Keeps the connections open for a moment after the last request. Spring counts a request as finished when its route
 * returns, which is before Tomcat has written the end of the reply.
 */
@Component
class LastReplies implements SmartLifecycle {
    private static final Duration LINGER = Duration.ofSeconds(1);

    private volatile boolean serving;

    @EventListener(WebServerInitializedEvent.class)
    @Override
    public void start() {
        serving = true;
    }

    @Override
    public boolean isAutoStartup() {
        return false;
    }

    @Override
    public int getPhase() {
        return WebServerGracefulShutdownLifecycle.SMART_LIFECYCLE_PHASE - 1;
    }

    @Override
    public void stop() {
        serving = false;
        try {
            Thread.sleep(LINGER.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return serving;
    }
}
