package org.studyloom.schedule.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Timeline;
import org.studyloom.schedule.Visit;

/**
 * A row of the schedule of assessments.
 *
 * @param id the element's id in the diagram
 * @param anchors in words
 * @param occurrences on each anchor, as far as the duration allows
 * @param windows on all anchors
 * @param follows in words, what must happen before it is offered
 */
public record VisitSummary(
        String id,
        String code,
        String name,
        String battery,
        List<String> anchors,
        int dayOffset,
        int windowBeforeDays,
        int windowAfterDays,
        List<DailyWindow> timeWindows,
        @Nullable Integer intervalDays,
        int occurrences,
        int windows,
        boolean required,
        boolean persistent,
        List<String> follows,
        int reminders) {

    /** @param minutes null if it stays open to the end of the schedule */
    public record DailyWindow(
            String start,
            @Nullable String latestStart,
            @Nullable Long minutes) {}

    public static List<VisitSummary> of(Schedule schedule) {
        Timeline timeline = new Timeline(schedule, "");
        Map<String, Set<String>> follows = new HashMap<>();
        List<VisitSummary> rows = new ArrayList<>();
        for (Step step : schedule.steps()) {
            Set<String> before = new LinkedHashSet<>();
            for (Flow flow : schedule.into(step.id())) {
                String name = name(schedule.step(flow.from()).orElseThrow(), flow);
                before.addAll(name == null ? follows.getOrDefault(flow.from(), Set.of()) : Set.of(name));
            }
            boolean merges =
                    step instanceof Step.Merge && schedule.into(step.id()).size() > 1;
            follows.put(step.id(), merges ? either(before) : before);
            if (step instanceof Visit visit) {
                rows.add(of(schedule, timeline, visit, List.copyOf(before)));
            }
        }
        return rows;
    }

    private static VisitSummary of(Schedule schedule, Timeline timeline, Visit visit, List<String> follows) {
        var keys = timeline.keys(visit, visit.anchors().get(0));
        return new VisitSummary(
                visit.id(),
                visit.code(),
                visit.name(),
                visit.battery(),
                visit.anchors().stream()
                        .map(anchor -> anchorName(schedule, anchor))
                        .toList(),
                visit.dayOffset(),
                visit.windowBeforeDays(),
                visit.windowAfterDays(),
                visit.timeWindows().stream().map(VisitSummary::daily).toList(),
                visit.intervalDays(),
                keys.isEmpty() ? 0 : keys.get(keys.size() - 1).occurrence() + 1,
                keys.size() * schedule.anchorsOf(visit).size(),
                visit.required(),
                visit.persistent(),
                follows,
                visit.followUp().reminders().size());
    }

    /** Gateways that only fork, join or merge have no name of their own. */
    private static @Nullable String name(Step step, Flow leaving) {
        if (step instanceof Visit visit) {
            return visit.name();
        }
        if (step instanceof Step.StaffTask task) {
            return task.name();
        }
        if (step instanceof Step.Branch branch) {
            return branch.name() + " → " + (leaving.when() == null ? "otherwise" : leaving.when());
        }
        return step instanceof Step.Wait wait ? wait.name() : null;
    }

    private static Set<String> either(Set<String> paths) {
        return paths.isEmpty() ? paths : Set.of(String.join(" or ", paths));
    }

    private static String anchorName(Schedule schedule, String anchor) {
        if (anchor.equals(Schedule.ENROLLMENT)) {
            return "Enrolment";
        }
        return schedule.anchors().stream()
                .filter(declared -> declared.id().equals(anchor))
                .map(Schedule.AnchorRule::name)
                .findFirst()
                .or(() -> schedule.completedBy(anchor).map(visit -> visit.name() + " completed"))
                .or(() -> schedule.bursts().stream()
                        .filter(burst -> burst.reference().equals(anchor))
                        .map(burst -> "Each " + burst.id() + " burst (" + burst.occurrences() + ")")
                        .findFirst())
                .orElseGet(() -> anchor.replaceFirst("study_burst:(.*):0?", "$1 burst "));
    }

    private static DailyWindow daily(Visit.TimeWindow window) {
        Visit.Length length = window.length();
        return new DailyWindow(
                window.start().toString(),
                window.latestStart() == null ? null : window.latestStart().toString(),
                length == null ? null : length.elapsed().plusDays(length.days()).toMinutes());
    }
}
