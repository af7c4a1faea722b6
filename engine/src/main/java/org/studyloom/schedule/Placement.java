package org.studyloom.schedule;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.studyloom.schedule.Timeline.Times;
import org.studyloom.schedule.Window.Terms;

/** The rules for one window: which times it has now, given those that it had, and whether it is on offer. */
record Placement(Timeline timeline, History history, Instant now) {

    /** What the diagram says of a visit's windows on one anchor. */
    record Approach(
            Visit visit,
            Terms terms,
            Passage passage,
            @Nullable Anchor anchor,
            boolean anchorLost) {}

    Window place(WindowKey key, Approach approach, @Nullable Window known) {
        Window timed = known != null && known.isFixed(now) ? known : timed(key, approach, known);
        Offer offer = overriding(timed, known);
        return offering(timed, offer != null ? offer : byTheDiagram(timed, approach, known), known);
    }

    /** A window that the schedule does not place: an unscheduled visit, or one from an earlier version. */
    Window keep(Window known) {
        boolean past = known.marks().finishedAt() != null
                || (known.offer() != Offer.REMOVED && known.isFixed(now) && known.isSettled(now));
        if (!past && !known.key().isUnscheduled()) {
            return known.withOffer(Offer.REMOVED, null);
        }
        Offer offer = overriding(known, known);
        return offering(known, offer != null ? offer : unlessPaused(known), known);
    }

    private Window timed(WindowKey key, Approach approach, @Nullable Window known) {
        Anchor anchor = approach.anchor();
        Times times = anchor == null
                ? timeline.undated(approach.visit(), key)
                : timeline.times(approach.visit(), key, anchor.day(), history.zone());
        ZoneId earlierZone = known == null || known.span() == null
                ? history.zone()
                : known.times().zone();
        if (anchor != null && !earlierZone.equals(history.zone())) {
            // A window follows a move only if it lies ahead in both zones. Otherwise a day would be lost or doubled.
            Times unmoved = timeline.times(approach.visit(), key, anchor.day(), earlierZone);
            times = times.span().isAhead(now) && unmoved.span().isAhead(now) ? times : unmoved;
        }
        Span span = anchor == null ? null : times.span();
        return new Window(
                key, approach.terms(), times.startDay(), times.endDay(), span, Offer.ANCHOR_UNSET, null, Marks.NONE);
    }

    /** What holds whatever the diagram says, or null. */
    private @Nullable Offer overriding(Window window, @Nullable Window known) {
        Instant withdrawnAt = history.withdrawnAt();
        if (window.marks().cancelledAt() != null) {
            return Offer.CANCELLED;
        }
        if (withdrawnAt != null
                && (window.span() == null
                        || !window.times().isOver(withdrawnAt)
                        || window.offer() == Offer.WITHDRAWN
                        || (known != null
                                && (known.offer() == Offer.WITHDRAWN
                                        || known.offer().isHeld())))) {
            return Offer.WITHDRAWN;
        }
        if (known == null || !known.isFixed(now) || known.span() == null) {
            return null;
        }
        boolean over = known.times().isOver(now);
        if (over && (known.offer() == Offer.PAUSED || known.offer() == Offer.PASSED_WHILE_PAUSED)) {
            return Offer.PASSED_WHILE_PAUSED;
        }
        boolean begun = known.marks().startedAt() != null && known.offer() == Offer.OFFERED;
        return begun || (over && known.offer() == Offer.OFFERED) ? unlessPaused(known) : null;
    }

    private Offer byTheDiagram(Window window, Approach approach, @Nullable Window known) {
        Passage passage = approach.passage();
        if (passage.status() == Passage.Status.NOT_TAKEN) {
            return Offer.NOT_TAKEN;
        }
        if (passage.status() == Passage.Status.UNDECIDED) {
            return Offer.UNDECIDED;
        }
        if (approach.anchorLost() || (passage.missed() && !approach.visit().continueIfMissed())) {
            return Offer.EARLIER_MISSED;
        }
        if (window.span() == null) {
            return Offer.ANCHOR_UNSET;
        }
        if (!passage.isThrough()) {
            return Offer.WAITING;
        }
        Instant amendedAt = history.amendedAt();
        boolean asBefore = known != null
                && known.offer() == Offer.OFFERED
                && window.times().equals(known.span());
        if (amendedAt != null && window.times().isOver(amendedAt) && !asBefore) {
            return Offer.PASSED_BEFORE_AMENDMENT;
        }
        if (window.times().isOver(passage.since())) {
            return Offer.PASSED_WHILE_WAITING;
        }
        boolean neverOffered = known != null && known.offer() == Offer.WAITING;
        return history.paused() && neverOffered && window.times().isOver(now)
                ? Offer.PASSED_WHILE_PAUSED
                : unlessPaused(window);
    }

    private Offer unlessPaused(Window window) {
        return history.paused() && !window.times().isOver(now) ? Offer.PAUSED : Offer.OFFERED;
    }

    private Window offering(Window window, Offer offer, @Nullable Window known) {
        if (offer != Offer.OFFERED) {
            return window.withOffer(offer, null);
        }
        if (known != null && known.offer() == Offer.OFFERED) {
            boolean sameOpening = known.times().opensAt().equals(window.times().opensAt());
            if (Objects.equals(known.span(), window.span())
                    || (sameOpening && known.hadItsChance() && !window.times().isOver(now))) {
                return window.withOffer(offer, known.offeredAt());
            }
        }
        return window.withOffer(offer, now);
    }
}
