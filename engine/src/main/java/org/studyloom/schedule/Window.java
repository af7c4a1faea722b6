package org.studyloom.schedule;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One chance to do a visit. Its state follows from these values and the time.
 *
 * @param span null while its anchor is unset
 * @param offeredAt since when it has been on offer at these times; after closing if there never was a chance to do it
 */
public record Window(
        WindowKey key,
        Terms terms,
        int startDay,
        int endDay,
        @Nullable Span span,
        Offer offer,
        @Nullable Instant offeredAt,
        Marks marks) {

    /** By opening, then visit, then anchor, with those of unset anchors last. */
    public static final Comparator<Window> IN_ORDER = Comparator.comparing(
                    (Window window) -> window.span == null ? Instant.MAX : window.span.opensAt())
            .thenComparing(window -> window.key.eventCode())
            .thenComparing(window -> window.key.anchor())
            .thenComparingInt(window -> window.key.occurrence())
            .thenComparingInt(window -> window.key.slot());

    /** What the window takes from its visit. It keeps them, since the visit may leave the schedule. */
    public record Terms(String name, String battery, boolean required, boolean persistent, boolean repeating) {
        public boolean counted() {
            return required && !persistent;
        }
    }

    public WindowState stateAt(Instant now) {
        if (marks.finishedAt() != null) {
            return WindowState.COMPLETED;
        }
        if (marks.declinedAt() != null && offer != Offer.CANCELLED) {
            return WindowState.DECLINED;
        }
        if (offer == Offer.WAITING) {
            return WindowState.NOT_YET_AVAILABLE;
        }
        if (offer != Offer.OFFERED || span == null) {
            return WindowState.NOT_APPLICABLE;
        }
        if (span.isOver(now)) {
            return marks.startedAt() == null ? WindowState.IGNORED : WindowState.ABANDONED;
        }
        if (span.isAhead(now)) {
            return WindowState.NOT_YET_AVAILABLE;
        }
        return marks.startedAt() == null ? WindowState.UNSTARTED : WindowState.STARTED;
    }

    /** The times of a window that is known to have them. */
    public Span times() {
        return Objects.requireNonNull(span, "The window's anchor is not set");
    }

    /** Whether the participant has finished or declined it. */
    public boolean isAnswered() {
        return marks.finishedAt() != null || marks.declinedAt() != null;
    }

    /** Whether nothing more is expected of it. */
    public boolean isSettled(Instant now) {
        if (isAnswered()) {
            return true;
        }
        return offer == Offer.OFFERED ? times().isOver(now) : !offer.isHeld();
    }

    /** Whether it is on offer, and was so before it closed. One dated into the past never was. */
    public boolean hadItsChance() {
        return offer == Offer.OFFERED && offeredAt != null && !times().isOver(offeredAt);
    }

    /** Whether it is history, which no change of anchor, zone or version may move. */
    boolean isFixed(Instant now) {
        boolean ranOut = hadItsChance() || offer == Offer.PAUSED || offer == Offer.PASSED_WHILE_PAUSED;
        return !marks.equals(Marks.NONE) || (ranOut && times().isOver(now));
    }

    /**
     * Whether the participant could act on it at that instant, as far as their device could know. A device that is
     * offline does not hear of a pause or an amendment, and may deliver a visit before the one that it depends on.
     */
    public boolean admits(Instant at) {
        return span != null
                && span.holds(at)
                && offer != Offer.UNDECIDED
                && offer != Offer.NOT_TAKEN
                && (marks.cancelledAt() == null || at.isBefore(marks.cancelledAt()));
    }

    public Window started(Instant at) {
        return admits(at) ? with(marks.started(at)) : this;
    }

    /** Completes it if the finish is the first in time. A finish at or after closing leaves it abandoned. */
    public Window finished(Instant startedAt, Instant finishedAt) {
        if (marks.finishedAt() == null && admits(finishedAt)) {
            return with(marks.started(startedAt).finished(finishedAt));
        }
        boolean late = marks.finishedAt() == null && offer == Offer.OFFERED && times().isOver(finishedAt);
        return late ? with(marks.started(startedAt)) : started(startedAt);
    }

    public Window declined(Instant at) {
        return !isAnswered() && admits(at) ? with(marks.declined(at)) : this;
    }

    public Window cancelled(Instant at) {
        return with(marks.cancelled(at));
    }

    /** Staff move its closing: later to give more time, or to now to mark it missed. */
    public Window closingAt(Instant closesAt, Instant now) {
        Span moved = new Span(times().opensAt(), closesAt, times().zone());
        long days = ChronoUnit.DAYS.between(
                LocalDate.ofInstant(moved.opensAt(), moved.zone()),
                LocalDate.ofInstant(closesAt.minusNanos(1), moved.zone()));
        Instant since = moved.isOver(now) ? offeredAt : now;
        return new Window(key, terms, startDay, startDay + (int) days, moved, offer, since, marks.retimed());
    }

    /** Back at times that it once had. */
    public Window at(Timeline.Times times) {
        return new Window(key, terms, times.startDay(), times.endDay(), times.span(), offer, offeredAt, marks);
    }

    Window withKey(WindowKey newKey) {
        return new Window(newKey, terms, startDay, endDay, span, offer, offeredAt, marks);
    }

    Window withOffer(Offer newOffer, @Nullable Instant since) {
        return new Window(key, terms, startDay, endDay, span, newOffer, since, marks);
    }

    private Window with(Marks newMarks) {
        return new Window(key, terms, startDay, endDay, span, offer, offeredAt, newMarks);
    }
}
