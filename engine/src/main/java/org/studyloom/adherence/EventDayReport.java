package org.studyloom.adherence;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.schedule.WindowState;

/**
 * One anchor's windows, by the day on which they open. Its names are those of Sage Bridge's report, where an event is
 * our anchor and a session is our visit, so that tools written for that report can read it.
 */
@JsonNaming(LowerCamelCaseStrategy.class)
record EventDayReport(
        String startEventId,
        @Nullable Instant eventTimestamp,
        SortedMap<Integer, List<EventDay>> entries,
        String type) {

    @JsonNaming(LowerCamelCaseStrategy.class)
    record EventDay(String sessionGuid, String label, List<EventDayWindow> timeWindows, String type) {}

    /** @param counted false for a persistent window or an optional visit */
    @JsonNaming(LowerCamelCaseStrategy.class)
    record EventDayWindow(
            UUID sessionInstanceGuid,
            String timeWindowGuid,
            WindowState state,
            int endDay,
            boolean counted,
            String type) {}

    /** One report for each anchor that has windows, set or not. */
    static List<EventDayReport> of(List<CalendarWindow> windows, Map<String, Instant> anchors) {
        Map<String, SortedMap<Integer, Map<String, List<CalendarWindow>>>> grouped = new TreeMap<>();
        for (CalendarWindow window : windows) {
            grouped.computeIfAbsent(window.anchor(), anchor -> new TreeMap<>())
                    .computeIfAbsent(window.startDay(), day -> new LinkedHashMap<>())
                    .computeIfAbsent(window.eventCode(), code -> new ArrayList<>())
                    .add(window);
        }
        List<EventDayReport> reports = new ArrayList<>();
        grouped.forEach((anchor, days) -> {
            SortedMap<Integer, List<EventDay>> entries = new TreeMap<>();
            days.forEach((day, visits) -> entries.put(
                    day, visits.values().stream().map(EventDayReport::day).collect(Collectors.toList())));
            reports.add(new EventDayReport(anchor, anchors.get(anchor), entries, "EventDayAdherenceReport"));
        });
        return reports;
    }

    private static EventDay day(List<CalendarWindow> windows) {
        List<EventDayWindow> times = windows.stream()
                .map(window -> new EventDayWindow(
                        window.id(),
                        window.eventCode() + ":" + window.slot(),
                        window.state(),
                        window.endDay(),
                        window.required() && !window.persistent(),
                        "EventDayWindow"))
                .toList();
        return new EventDay(windows.get(0).eventCode(), windows.get(0).name(), times, "EventDay");
    }
}
