package org.studyloom.schedule.versions;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Anchor;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.History;
import org.studyloom.schedule.History.Passed;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Burst;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Window;

/**
 * An imagined participant who does every visit on its target day. Their clock never changes, so times are as written.
 *
 * @param answers a decision's result, by the id of its branch; without one the default path is taken
 * @param eventDays the days from enrolment to each declared anchor, 0 if not given
 */
record SampleParticipant(
        LocalDate enrolledOn, @Nullable String arm, Map<String, String> answers, Map<String, Integer> eventDays) {
    private static final int MAX_DAYS = 36_500;
    /** Before any window, so that none has been missed. */
    private static final Instant LONG_AGO = Instant.parse("1000-01-01T00:00:00Z");

    /**
     * @param element the visit's id in the diagram
     * @param dueOn the target day
     * @param opensAt the time of day, for a window that is not of whole days
     */
    record SampleWindow(
            String element,
            LocalDate dueOn,
            LocalDate firstDay,
            LocalDate lastDay,
            @Nullable String opensAt) {}

    /** The windows on their path, by target day. */
    List<SampleWindow> windows(Schedule schedule) {
        Map<String, Anchor> anchors = anchors(schedule);
        Map<String, Passed> passed = branches(schedule);
        Set<String> inUse = Stream.concat(
                        schedule.visits().stream().flatMap(visit -> visit.anchors().stream()),
                        schedule.bursts().stream().map(Burst::origin))
                .collect(Collectors.toSet());
        List<SampleWindow> all = new ArrayList<>();
        Course course = null;
        // A visit comes after any whose completion it counts from.
        for (Visit visit : schedule.visits()) {
            if (course == null) {
                course = Course.of(
                        schedule,
                        History.of(ZoneOffset.UTC, "sample", Map.copyOf(anchors))
                                .withPassed(passed),
                        LONG_AGO);
            }
            List<SampleWindow> own = course.windowsOf(visit).stream()
                    .filter(window -> window.span() != null && window.offer() != Offer.NOT_TAKEN)
                    .sorted(Window.IN_ORDER)
                    .map(window -> describe(visit, window))
                    .toList();
            all.addAll(own);
            if (!own.isEmpty() && inUse.contains(visit.completionAnchor())) {
                anchors.put(visit.completionAnchor(), on(own.get(0).dueOn()));
                course = null;
            }
        }
        all.sort(Comparator.comparing(SampleWindow::dueOn));
        return all;
    }

    private Map<String, Anchor> anchors(Schedule schedule) {
        int year = Refusal.required("enrolled_on", enrolledOn).getYear();
        if (year < 1900 || year > 2200) {
            throw Refusal.invalid("enrolled_on", "Give a date from 1900 to 2200.");
        }
        Map<String, Anchor> anchors = new HashMap<>();
        for (Schedule.AnchorRule declared : schedule.anchors()) {
            Integer days = Refusal.required("event_days", eventDays).get(declared.id());
            if (days != null && (days < -MAX_DAYS || days > MAX_DAYS)) {
                throw Refusal.invalid("event_days", "Keep " + declared.name() + " within 100 years of enrolment.");
            }
            anchors.put(declared.id(), on(enrolledOn.plusDays(days == null ? 0 : days)));
        }
        anchors.put(Schedule.ENROLLMENT, on(enrolledOn));
        return anchors;
    }

    private Map<String, Passed> branches(Schedule schedule) {
        Map<String, Passed> passed = new HashMap<>();
        for (Step.Branch branch : schedule.stepsOf(Step.Branch.class)) {
            String answer = branch.decision() == null
                    ? arm
                    : Refusal.required("answers", answers).get(branch.id());
            String next = schedule.flowFor(branch.id(), answer)
                    .orElseGet(() -> schedule.outOf(branch.id()).get(0))
                    .to();
            passed.put(branch.id(), new Passed(Instant.MIN, next));
        }
        return passed;
    }

    private static SampleWindow describe(Visit visit, Window window) {
        LocalDateTime opens = LocalDateTime.ofInstant(window.times().opensAt(), ZoneOffset.UTC);
        return new SampleWindow(
                visit.id(),
                opens.toLocalDate().plusDays(visit.windowBeforeDays()),
                opens.toLocalDate(),
                LocalDate.ofInstant(window.times().closesAt().minus(1, ChronoUnit.MINUTES), ZoneOffset.UTC),
                visit.timeWindows().isEmpty() ? null : opens.toLocalTime().toString());
    }

    private static Anchor on(LocalDate day) {
        return new Anchor(day.atStartOfDay(ZoneOffset.UTC).toInstant(), ZoneOffset.UTC);
    }
}
