package org.studyloom.calendar;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A window with what a device needs to decide, with no network and no date arithmetic, whether it is open.
 *
 * @param waitsFor windows that must first be completed; the device applies the same rule to those in turn
 * @param continueIfMissed they need only be over, completed or not
 * @param needsSync it lies behind something that only the server can resolve, such as a gateway or a staff task
 * @param datedBy while it has no times of its own, where it gets them from
 */
public record OfflineWindow(
        CalendarWindow window,
        List<UUID> waitsFor,
        boolean continueIfMissed,
        boolean needsSync,
        @Nullable DatedBy datedBy) {

    /** The first completion of this visit dates the window: by the entry whose day holds that instant. */
    public record DatedBy(String eventCode, List<IfCompleted> days) {}

    public record IfCompleted(Instant from, Instant until, Instant opensAt, Instant closesAt) {}
}
