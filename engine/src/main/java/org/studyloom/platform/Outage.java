package org.studyloom.platform;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * This node cannot read or store data for now, through no fault of the work in hand. So the work is not blamed: a caller
 * gets 503, and a job or a delivery keeps its retries.
 */
public final class Outage extends RuntimeException {
    /** No connection, read-only, out of disk, memory or connections, shutting down or starting, and disk faults. */
    private static final Pattern STATES = Pattern.compile("080..|25006|53[0-3]00|57P0.|580[03]0");

    /** The pool's word for a connection that it has just found broken. It often hides the first failure. */
    private static final String DISCARDED = "Connection is closed";

    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final int DEEPEST_CAUSE = 30;

    /** @param why for the log, so it holds no data */
    Outage(String why) {
        super(why);
    }

    public static boolean isBehind(@Nullable Throwable failure) {
        return describe(failure).isPresent();
    }

    /** For the start of a catch block that would otherwise hold the failure against the work. */
    public static void passOn(RuntimeException failure) {
        if (isBehind(failure)) {
            throw failure;
        }
    }

    /**
     * Repeats the work until the outage is over or the thread is interrupted, for what is known only in memory. No
     * transaction may be open, and the work may have been committed by an attempt that failed.
     */
    public static <T> T outlast(Supplier<T> work) {
        while (true) {
            try {
                return work.get();
            } catch (RuntimeException failure) {
                if (!isBehind(failure) || Thread.currentThread().isInterrupted()) {
                    throw failure;
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    public static void outlast(Runnable work) {
        outlast(() -> {
            work.run();
            return true;
        });
    }

    /** The outage behind a failure, in words that quote no data. */
    static Optional<String> describe(@Nullable Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
            if (cause instanceof Outage) {
                return Optional.ofNullable(cause.getMessage());
            }
            if (cause instanceof SQLException sql) {
                String state = String.valueOf(sql.getSQLState());
                if (STATES.matcher(state).matches()) {
                    return Optional.of("The database " + inWords(state) + " (SQL state " + state + ").");
                }
                if (sql instanceof SQLTransientConnectionException || DISCARDED.equals(sql.getMessage())) {
                    return Optional.of("No connection to the database is to be had.");
                }
            }
        }
        return Optional.empty();
    }

    private static String inWords(String state) {
        return switch (state) {
            case "25006" -> "is read-only";
            case "53100" -> "has a full disk";
            case "53200" -> "is out of memory";
            case "53300" -> "allows no more connections";
            default -> "is not answering";
        };
    }
}
