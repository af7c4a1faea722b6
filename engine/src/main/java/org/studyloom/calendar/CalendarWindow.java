package org.studyloom.calendar;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.schedule.Adherence;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowState;

/**
 * A window as the API and other capabilities see it.
 *
 * @param occurrence counts a repeating visit's days from 0; below 0 where no schedule places the window
 * @param slot counts the visit's times of day from 0
 * @param opensAt null, like the closing and the zone, while its anchor is unset
 * @param offer why it is not applicable or not yet available, unless it is offered
 */
public record CalendarWindow(
        UUID id,
        UUID participantId,
        String eventCode,
        String name,
        String battery,
        String anchor,
        int occurrence,
        int slot,
        int startDay,
        int endDay,
        @Nullable Instant opensAt,
        @Nullable Instant closesAt,
        @Nullable String timezone,
        WindowState state,
        Offer offer,
        boolean required,
        boolean persistent,
        boolean repeating,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        @Nullable Instant declinedAt) {

    public static Adherence adherence(List<CalendarWindow> windows) {
        Adherence sum = Adherence.NONE;
        for (CalendarWindow window : windows) {
            sum = sum.plus(window.state, window.required && !window.persistent ? 1 : 0);
        }
        return sum;
    }

    static CalendarWindow of(StoredWindow row, Instant now) {
        return of(row.id(), row.participantId(), row.window(), now);
    }

    static CalendarWindow of(UUID id, UUID participantId, Window window, Instant now) {
        Span span = window.span();
        return new CalendarWindow(
                id,
                participantId,
                window.key().eventCode(),
                window.terms().name(),
                window.terms().battery(),
                window.key().anchor(),
                window.key().occurrence(),
                window.key().slot(),
                window.startDay(),
                window.endDay(),
                span == null ? null : span.opensAt(),
                span == null ? null : span.closesAt(),
                span == null ? null : span.zone().getId(),
                window.stateAt(now),
                window.offer(),
                window.terms().required(),
                window.terms().persistent(),
                window.terms().repeating(),
                window.marks().startedAt(),
                window.marks().finishedAt(),
                window.marks().declinedAt());
    }
}
