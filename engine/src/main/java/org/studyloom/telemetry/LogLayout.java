package org.studyloom.telemetry;

import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import org.slf4j.LoggerFactory;

/** The log's format: plain text with every detail, until a real server asks for JSON. */
public final class LogLayout extends PatternLayout {
    /** Static, because Spring makes a new layout as it starts. */
    private static volatile boolean json;

    /** From now on, and also for a failure that ends a thread, which the JVM would print in full. */
    public static void useJson() {
        json = true;
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, failure) -> LoggerFactory.getLogger(LogLayout.class).error("A thread failed", failure));
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        return json ? JsonLog.line(event) : super.doLayout(event);
    }
}
