package org.studyloom.schedule.commands;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.schedule.Adherence;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Span;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowState;

/** What {@code schedule preview} prints. */
record Preview(
        List<Row> windows,
        @Nullable Integer adherencePercent,
        @Nullable Integer noncompliancePercent,
        List<Finding> warnings) {

    /** @param conditional whether it lies behind a gateway that is not decided */
    record Row(
            String eventCode,
            String anchor,
            int startDay,
            int endDay,
            @Nullable Instant opensAt,
            @Nullable Instant closesAt,
            WindowState state,
            boolean conditional) {}

    static Preview of(List<Window> windows, Instant now, List<Finding> warnings) {
        Adherence adherence = Adherence.of(windows, now);
        return new Preview(
                windows.stream().map(window -> row(window, now)).toList(),
                adherence.adherencePercent(),
                adherence.noncompliancePercent(),
                warnings);
    }

    private static Row row(Window window, Instant now) {
        Span span = window.span();
        return new Row(
                window.key().eventCode(),
                window.key().anchor(),
                window.startDay(),
                window.endDay(),
                span == null ? null : span.opensAt(),
                span == null ? null : span.closesAt(),
                window.stateAt(now),
                window.offer() == Offer.UNDECIDED);
    }
}
