package org.studyloom.rehearsal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Words;
import org.studyloom.schedule.Adherence;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowState;
import org.studyloom.task.Concern;

/** Adds participants' outcomes up to a report. Their order makes no difference. */
final class Tally {
    private static final Set<Concern.Kind> ESCALATIONS =
            Set.of(Concern.Kind.OVERDUE_VISIT, Concern.Kind.MISSED_VISIT, Concern.Kind.LOW_ADHERENCE);

    private final Script script;
    private final Schedule schedule;
    private final Map<String, Integer> windows = noWindows();
    private final Map<String, Map<String, Integer>> windowsByVisit = new HashMap<>();
    private final Map<String, Map<Offer, Integer>> withheld = new HashMap<>();
    private final Map<String, Integer> reached = new LinkedHashMap<>();
    private final Map<String, Integer> stuckAt = new HashMap<>();
    private final Map<String, Integer> tasks = new TreeMap<>();
    private final Map<Integer, Integer> messagesByWeek = new HashMap<>();
    private final Map<Integer, Integer> tasksByWeek = new HashMap<>();
    private Adherence adherence = Adherence.NONE;
    private int participants;
    private int messages;
    private int reminders;
    private int escalations;
    private int stuck;
    private int lastWeek = 1;

    Tally(Script script, Schedule schedule) {
        this.script = script;
        this.schedule = schedule;
        schedule.steps().forEach(step -> reached.put(step.id(), 0));
        schedule.flows().forEach(flow -> reached.put(flow.id(), 0));
    }

    /** Gives how many participants have been added. */
    synchronized int add(Outcome outcome) {
        Course course = outcome.course();
        Set<String> elements = new HashSet<>(course.reached());
        for (Visit visit : schedule.visits()) {
            elements.remove(visit.id());
            course.windowsOf(visit).forEach(window -> add(visit, window, course.asOf()));
            if (course.windowsOf(visit).stream().anyMatch(Window::hadItsChance)) {
                elements.add(visit.id());
            }
        }
        elements.forEach(id -> count(reached, id));
        outcome.resting().forEach(id -> count(stuckAt, id));
        stuck += outcome.resting().isEmpty() ? 0 : 1;
        messages += outcome.messages().size();
        reminders += outcome.reminders();
        outcome.messages().forEach(at -> count(messagesByWeek, week(at)));
        for (Outcome.Raised task : outcome.tasks()) {
            count(tasks, Words.of(task.kind()));
            count(tasksByWeek, week(task.at()));
            escalations += ESCALATIONS.contains(task.kind()) ? 1 : 0;
        }
        return ++participants;
    }

    synchronized Report report() {
        List<Finding> warnings = new ArrayList<>(script.warnings());
        List<Report.VisitTotal> visits = new ArrayList<>();
        List<Report.Unreached> unreached = new ArrayList<>();
        for (Visit visit : schedule.visits()) {
            int offered = reached.getOrDefault(visit.id(), 0);
            Map<Offer, Integer> causes = withheld.getOrDefault(visit.id(), Map.of());
            visits.add(new Report.VisitTotal(
                    visit.id(), visit.name(), offered, windowsByVisit.getOrDefault(visit.id(), noWindows())));
            int tooLate = causes.getOrDefault(Offer.OFFERED, 0) + causes.getOrDefault(Offer.PASSED_WHILE_WAITING, 0);
            if (offered == 0) {
                unreached.add(new Report.Unreached(visit.id(), visit.name(), Reasons.unreached(causes)));
            } else if (tooLate > 0) {
                warnings.add(Finding.atElement(visit.id(), Reasons.tooLate(visit, tooLate)));
            }
        }
        return new Report(
                participants,
                windows,
                adherence.adherencePercent(),
                messages,
                reminders,
                escalations,
                tasks,
                stuck,
                schedule.steps().stream()
                        .filter(step -> stuckAt.containsKey(step.id()))
                        .map(step -> new Report.Blockage(
                                step.id(),
                                schedule.nameOf(step),
                                Reasons.stuck(step),
                                stuckAt.getOrDefault(step.id(), 0)))
                        .toList(),
                unreached,
                visits,
                IntStream.rangeClosed(1, lastWeek)
                        .mapToObj(week -> new Report.WeekLoad(
                                week, messagesByWeek.getOrDefault(week, 0), tasksByWeek.getOrDefault(week, 0)))
                        .toList(),
                reached,
                script.arms(),
                script.assumptions(),
                script.errors(),
                warnings);
    }

    private void add(Visit visit, Window window, Instant end) {
        WindowState state = window.stateAt(end);
        count(windows, Words.of(state));
        count(windowsByVisit.computeIfAbsent(visit.id(), id -> noWindows()), Words.of(state));
        if (window.terms().counted()) {
            adherence = adherence.plus(state, 1);
        }
        if (!window.hadItsChance()) {
            count(withheld.computeIfAbsent(visit.id(), id -> new EnumMap<>(Offer.class)), window.offer());
        }
    }

    private int week(Instant at) {
        int week = (int) (Duration.between(VirtualClock.START, at).toDays() / 7) + 1;
        lastWeek = Math.max(lastWeek, week);
        return week;
    }

    private static Map<String, Integer> noWindows() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        Stream.of(WindowState.values()).forEach(state -> counts.put(Words.of(state), 0));
        return counts;
    }

    private static <K> void count(Map<K, Integer> counts, K key) {
        counts.merge(key, 1, Integer::sum);
    }
}
