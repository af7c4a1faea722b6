package org.studyloom.platform;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.springframework.stereotype.Component;

/**
 * Logs an outage as one line every half minute. Otherwise every request, loop and library would print its stack trace
 * several times a second, perhaps onto the very disk that is full.
 */
@Component
class OutageLog extends TurboFilter implements AutoCloseable {
    private static final org.slf4j.Logger LOG = LoggerFactory.getLogger(Outage.class);
    private static final long QUIET = Duration.ofSeconds(30).toNanos();

    private final LoggerContext logging = (LoggerContext) LoggerFactory.getILoggerFactory();
    private final AtomicLong lastLine = new AtomicLong(System.nanoTime() - QUIET);

    OutageLog() {
        logging.addTurboFilter(this);
    }

    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] values,
            @Nullable Throwable failure) {
        if (!level.isGreaterOrEqual(Level.WARN)) {
            return FilterReply.NEUTRAL;
        }
        Optional<String> outage = Outage.describe(
                values != null && values.length > 0 && values[values.length - 1] instanceof Throwable last
                        ? last
                        : failure);
        if (outage.isEmpty()) {
            return FilterReply.NEUTRAL;
        }
        long before = lastLine.get();
        long now = System.nanoTime();
        if (now - before >= QUIET && lastLine.compareAndSet(before, now)) {
            LOG.error("{} Requests get 503 meanwhile, and work resumes by itself", outage.get());
        }
        return FilterReply.DENY;
    }

    @Override
    public void close() {
        logging.getTurboFilterList().remove(this);
    }
}
