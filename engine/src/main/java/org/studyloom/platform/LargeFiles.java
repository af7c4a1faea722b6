package org.studyloom.platform;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.http.HttpStatus;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * Lets staff have one large file read at a time on each node. Reading takes up to fifty times a file's size, so a few at
 * once would exhaust the heap. Participants' uploads have a turn of their own, and never wait for this one.
 */
public final class LargeFiles {
    static final int LARGE_BYTES = 256 * 1024;

    private static final long WAIT_SECONDS = 5;
    private static final String HELD = LargeFiles.class.getName();

    /** One for the process, as the heap is. */
    private static final Semaphore TURN = new Semaphore(1, true);

    private LargeFiles() {}

    /** For a workbook's XML or another system's JSON, which say little in many bytes. */
    public static void takeTurnForWordy(long bytes) {
        takeTurnFor(bytes / 10);
    }

    static void takeTurnFor(long bytes) {
        if (bytes > LARGE_BYTES) {
            takeTurn();
        }
    }

    /**
     * The turn lasts until the request ends. Take it before anything is changed, since the code {@code busy} tells a
     * client that it may repeat the request. Commands and background work take none.
     */
    public static void takeTurn() {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        if (request == null
                || Actor.current().kind() != Actor.Kind.STAFF
                || request.getAttribute(HELD, RequestAttributes.SCOPE_REQUEST) != null) {
            return;
        }
        if (!acquired()) {
            String detail = "Another large file is being read. Try again shortly.";
            throw new Refusal(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    detail,
                    List.of(Finding.of(detail).withCode("busy")));
        }
        request.setAttribute(HELD, true, RequestAttributes.SCOPE_REQUEST);
        request.registerDestructionCallback(HELD, TURN::release, RequestAttributes.SCOPE_REQUEST);
    }

    private static boolean acquired() {
        try {
            return TURN.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
