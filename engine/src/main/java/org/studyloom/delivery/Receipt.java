package org.studyloom.delivery;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What came of an attempt. The note goes into tasks and the trail, so it holds no participant's value.
 *
 * @param content what was sent, for the log
 * @param pause how long the other side asked us to wait
 */
public record Receipt(
        Kind kind, @Nullable String note, @Nullable String content, Duration pause) {
    private static final int MAX_NOTE = 1000;

    public enum Kind {
        SENT,
        SKIPPED,
        PASSING_FAULT,
        REFUSED,
        MISCONFIGURED,
        STOPPED
    }

    public Receipt {
        note = note == null ? null : note.replace("\0", "");
        note = note == null || note.length() <= MAX_NOTE ? note : note.substring(0, MAX_NOTE) + "…";
    }

    public static Receipt sent() {
        return new Receipt(Kind.SENT, null, null, Duration.ZERO);
    }

    /** There is no longer anything to send. */
    public static Receipt skipped(String why) {
        return new Receipt(Kind.SKIPPED, why, null, Duration.ZERO);
    }

    /** Tried again with backoff, and in the end a task for the site. */
    public static Receipt passingFault(String why) {
        return new Receipt(Kind.PASSING_FAULT, why, null, Duration.ZERO);
    }

    /** Something is wrong with this one: a task about its participant. */
    public static Receipt refused(String why) {
        return new Receipt(Kind.REFUSED, why, null, Duration.ZERO);
    }

    /** Something is wrong with the set-up: one task for the site, however many deliveries it fails. */
    public static Receipt misconfigured(String why) {
        return new Receipt(Kind.MISCONFIGURED, why, null, Duration.ZERO);
    }

    /** As {@link #misconfigured}, and the target is not called again until staff retry. */
    public static Receipt stopped(String why) {
        return new Receipt(Kind.STOPPED, why, null, Duration.ZERO);
    }

    public Receipt showing(String sent) {
        return new Receipt(kind, note, sent, pause);
    }

    public Receipt notBefore(Duration wait) {
        return new Receipt(kind, note, content, wait);
    }

    public Map<UUID, Receipt> forAll(List<Delivery> batch) {
        return batch.stream().collect(Collectors.toMap(Delivery::id, delivery -> this));
    }
}
