package org.studyloom.telemetry;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.mail.MailSendException;
import org.studyloom.platform.Json;

/** A line of the log as one JSON object, with nothing in it that {@link Redaction} withholds. */
final class JsonLog {
    private static final int MAX_CAUSES = 10;
    private static final int TOP_FRAMES = 5;
    private static final int MAX_FRAMES = 25;

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    private record Line(Instant time, String level, String logger, String thread, String message, List<Cause> causes) {}

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    private record Cause(String type, @Nullable String message, List<String> stack) {}

    private JsonLog() {}

    static String line(ILoggingEvent event) {
        Throwable failure = event.getThrowableProxy() instanceof ThrowableProxy proxy ? proxy.getThrowable() : null;
        List<Cause> causes = new ArrayList<>();
        for (; failure != null && causes.size() < MAX_CAUSES; failure = beneath(failure)) {
            causes.add(cause(failure));
        }
        return Json.write(new Line(
                        event.getInstant().truncatedTo(ChronoUnit.MILLIS),
                        event.getLevel().toString(),
                        event.getLoggerName(),
                        event.getThreadName(),
                        Redaction.message(event),
                        causes))
                + "\n";
    }

    /** Spring keeps the reason for an unsent email beside the exception, and not as its cause. */
    private static @Nullable Throwable beneath(Throwable failure) {
        return failure instanceof MailSendException mail && mail.getMessageExceptions().length > 0
                ? mail.getMessageExceptions()[0]
                : failure.getCause();
    }

    /** Where it was thrown, and the way there through our own code. */
    private static Cause cause(Throwable failure) {
        StackTraceElement[] frames = failure.getStackTrace();
        return new Cause(
                failure.getClass().getName(),
                Redaction.message(failure).orElse(null),
                IntStream.range(0, frames.length)
                        .filter(depth -> depth < TOP_FRAMES
                                || frames[depth].getClassName().startsWith("org.studyloom."))
                        .limit(MAX_FRAMES)
                        .mapToObj(depth -> frames[depth].toString())
                        .toList());
    }
}
