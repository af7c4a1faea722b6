package org.studyloom.schedule.files;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Timeline;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Visit.TimeWindow;
import org.studyloom.schedule.WindowKey;

/** Checks the windows that visits ask for: how many, whether they overlap, and whether they can ever be offered. */
final class WindowCheck {
    private static final long DAY = 24 * 60;

    /** The minutes from its anchor's midnight that a window may cover, whatever its random start. */
    private record Reach(long from, long to) {}

    /** The first minute, on some anchor, at which a participant could be past a visit. */
    private record Earliest(long minute, Visit visit) {}

    private final Draft draft;
    private final Schedule schedule;
    private final Findings findings;
    private final Timeline timeline;
    private final Map<String, Map<String, Earliest>> earliestAfter = new HashMap<>();

    WindowCheck(Draft draft, Findings findings) {
        this.draft = draft;
        this.findings = findings;
        schedule = draft.schedule();
        timeline = new Timeline(schedule, "");
    }

    /** By arithmetic alone, so that nothing ever lists a billion windows. */
    void checkCount() {
        // Even a long could overflow. The cast stops at its largest value.
        long total = (long) schedule.visits().stream().mapToDouble(this::count).sum();
        if (total > Limits.WINDOWS) {
            Visit largest = schedule.visits().stream()
                    .max(Comparator.comparingLong(this::count))
                    .orElseThrow();
            findings.error(
                    draft.place(largest.id()),
                    String.format(
                            Locale.ENGLISH,
                            "The schedule asks for %,d windows for each participant, %,d of them for %s. The limit is %,d.",
                            total,
                            count(largest),
                            draft.label(largest.id()),
                            Limits.WINDOWS));
        }
    }

    /** The steps must be in {@link StepOrder}, and the count within its limit. */
    void checkTimes() {
        for (Step step : schedule.steps()) {
            Map<String, Earliest> earliest = earliestAt(step);
            if (step instanceof Visit visit) {
                check(visit, earliest);
            }
            earliestAfter.put(step.id(), earliest);
        }
    }

    private void check(Visit visit, Map<String, Earliest> earliest) {
        Place place = draft.place(visit.id());
        String anchor = visit.anchors().get(0);
        List<WindowKey> kept = timeline.keys(visit, anchor);
        List<WindowKey> dropped = timeline.dropped(visit, anchor);
        checkDuration(visit, kept.size(), dropped.size());
        if (kept.isEmpty()) {
            return;
        }
        List<Reach> reaches = new ArrayList<>();
        kept.forEach(key -> reaches.add(reach(visit, key)));
        long opens = reaches.stream().mapToLong(Reach::from).min().orElseThrow();
        long closes = reaches.stream().mapToLong(Reach::to).max().orElseThrow();
        if (closes > (Limits.DAYS + 1) * DAY) {
            findings.error(place, draft.label(visit.id()) + " would last until more than 100 years after its anchor.");
        }
        dropped.forEach(key -> reaches.add(reach(visit, key)));
        checkOverlap(visit, reaches);

        if (visit.anchors().size() == 1) {
            Earliest before = earliest.get(anchor);
            if (before != null && closes <= before.minute()) {
                findings.error(
                        place,
                        "%s is unreachable: it closes before %s, which it depends on, opens. A dependency never moves dates."
                                .formatted(
                                        draft.label(visit.id()),
                                        draft.label(before.visit().id())));
            }
            earliest.merge(anchor, new Earliest(opens, visit), WindowCheck::later);
        }
    }

    private void checkDuration(Visit visit, int kept, int dropped) {
        Integer duration = schedule.durationDays();
        if (duration == null || (kept > 0 && dropped == 0)) {
            return;
        }
        Place place = draft.place(visit.id());
        String late = "would end after day %d, the last of duration_days".formatted(duration - 1);
        String label = draft.label(visit.id());
        if (visit.required() && visit.intervalDays() == null) {
            findings.error(
                    place, "%s is required, but %s. Move or shorten it, or raise the duration.".formatted(label, late));
        } else if (kept == 0) {
            findings.warn(place, "%s has no window: each %s, and is dropped.".formatted(label, late));
        } else {
            findings.warn(
                    place,
                    "%d of the windows of %s %s, and %s dropped."
                            .formatted(dropped, label, late, dropped == 1 ? "is" : "are"));
        }
    }

    private void checkOverlap(Visit visit, List<Reach> reaches) {
        reaches.sort(Comparator.comparingLong(Reach::from));
        for (int i = 1; i < reaches.size(); i++) {
            long from = reaches.get(i).from();
            if (from < reaches.get(i - 1).to()) {
                boolean wholeDays = visit.timeWindows().isEmpty();
                findings.error(
                        draft.place(visit.id()).key(wholeDays ? "window_after_days" : "time_windows"),
                        "Windows of %s overlap on day %d%s"
                                .formatted(
                                        draft.label(visit.id()),
                                        Math.floorDiv(from, DAY),
                                        wholeDays
                                                ? ". window_before_days plus window_after_days must be less than interval_days."
                                                : " at " + LocalTime.MIDNIGHT.plusMinutes(from)
                                                        + ". Each must have closed before the next can open."));
                return;
            }
        }
    }

    /** A join waits for all its paths. After a merge nothing is known, since any one path may have been taken. */
    private Map<String, Earliest> earliestAt(Step step) {
        Map<String, Earliest> earliest = new HashMap<>();
        List<Flow> in = schedule.into(step.id());
        if (in.size() == 1 || step instanceof Step.Parallel) {
            in.forEach(flow -> earliestAfter
                    .getOrDefault(flow.from(), Map.of())
                    .forEach((anchor, each) -> earliest.merge(anchor, each, WindowCheck::later)));
        }
        return earliest;
    }

    private Reach reach(Visit visit, WindowKey key) {
        long day = Timeline.targetDay(visit, key.occurrence());
        if (visit.timeWindows().isEmpty()) {
            return new Reach((day - visit.windowBeforeDays()) * DAY, (day + visit.windowAfterDays() + 1) * DAY);
        }
        TimeWindow window = visit.timeWindows().get(key.slot());
        long from = day * DAY + window.start().toSecondOfDay() / 60;
        long latest = day * DAY
                + Objects.requireNonNullElse(window.latestStart(), window.start())
                                .toSecondOfDay()
                        / 60;
        Visit.Length length = window.length();
        return new Reach(
                from,
                length == null
                        ? Objects.requireNonNull(schedule.durationDays()) * DAY
                        : latest + length.days() * DAY + length.elapsed().toMinutes());
    }

    private long count(Visit visit) {
        long anchors = 0;
        for (String anchor : visit.anchors()) {
            anchors += schedule.bursts().stream()
                    .filter(burst -> burst.reference().equals(anchor))
                    .mapToInt(Schedule.Burst::occurrences)
                    .findFirst()
                    .orElse(1);
        }
        long occurrences = Objects.requireNonNullElse(visit.occurrences(), 1);
        if (visit.intervalDays() != null && visit.occurrences() == null) {
            int days = Objects.requireNonNull(schedule.durationDays()) - visit.dayOffset() + visit.windowBeforeDays();
            occurrences = Math.max(1, Math.floorDiv(days - 1, visit.intervalDays()) + 1);
        }
        return anchors * occurrences * Math.max(1, visit.timeWindows().size());
    }

    private static Earliest later(Earliest one, Earliest other) {
        return one.minute() >= other.minute() ? one : other;
    }
}
