package org.studyloom.schedule;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.studyloom.schedule.History.Passed;
import org.studyloom.schedule.Placement.Approach;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Window.Terms;

/**
 * One participant's way through a schedule, as of one instant: their windows, and the steps that they are at. It is a
 * function of the schedule, the history and the time. The process engine follows it and holds no state that it lacks.
 */
public final class Course {
    private final Schedule schedule;
    private final History history;
    private final Instant now;
    private final Timeline timeline;
    private final Placement placement;
    private final Map<WindowKey, Window> unplaced = new LinkedHashMap<>();
    private final Map<String, Step> steps = new HashMap<>();
    private final Map<String, List<Window>> windowsByVisit = new HashMap<>();
    private final Map<String, Passage> leaving = new HashMap<>();
    private final List<Window> windows = new ArrayList<>();

    private Course(Schedule schedule, History history, Instant now) {
        this.schedule = schedule;
        this.history = history;
        this.now = now;
        timeline = new Timeline(schedule, history.seed());
        placement = new Placement(timeline, history, now);
        history.windows().forEach(window -> unplaced.put(window.key(), window));
        schedule.steps().forEach(step -> steps.put(step.id(), step));
        // In order, so that each step finds those before it worked out, and a long chain needs no deep stack.
        schedule.steps().forEach(this::leaving);
        schedule.visits().forEach(visit -> windows.addAll(windowsOf(visit)));
        unplaced.values().forEach(window -> windows.add(placement.keep(window)));
        windows.sort(Window.IN_ORDER);
    }

    public static Course of(Schedule schedule, History history, Instant now) {
        return new Course(schedule, history, now);
    }

    public Schedule schedule() {
        return schedule;
    }

    public Instant asOf() {
        return now;
    }

    public Timeline timeline() {
        return timeline;
    }

    /** Every window, in {@link Window#IN_ORDER}. Pass them back in the next history. */
    public List<Window> windows() {
        return List.copyOf(windows);
    }

    /** The visits, staff tasks, waits and undecided branches that the participant has reached and not left. */
    public List<Step> frontier() {
        return schedule.steps().stream()
                .filter(step -> entering(step).isThrough() && !leaving(step).isThrough())
                .toList();
    }

    public boolean hasLeft(Step step) {
        return leaving(step).isThrough();
    }

    /** False for a flow on a path that a branch has ruled out. */
    public boolean mayTake(Flow flow) {
        return along(flow).status() != Passage.Status.NOT_TAKEN;
    }

    /** The flows behind the participant, each as the ids of its two ends. */
    public Set<List<String>> travelled() {
        return schedule.flows().stream()
                .filter(flow -> along(flow).isThrough())
                .map(flow -> List.of(flow.from(), flow.to()))
                .collect(Collectors.toSet());
    }

    /** The ids of the flows behind the participant, of the steps that those lead to, and of the start. */
    public Set<String> reached() {
        Set<String> ids = new TreeSet<>();
        schedule.stepsOf(Step.Start.class).forEach(start -> ids.add(start.id()));
        for (Flow flow : schedule.flows()) {
            if (along(flow).isThrough()) {
                ids.addAll(List.of(flow.id(), flow.to()));
            }
        }
        return ids;
    }

    public Optional<Anchor> anchor(String id) {
        return history.anchor(schedule, id);
    }

    /** The visit whose completion sets an anchor, directly or as the origin of its burst. */
    public Optional<Visit> sourceOf(String anchor) {
        return schedule.burstOf(anchor)
                .map(burst -> sourceOf(burst.origin()))
                .orElseGet(() -> schedule.completedBy(anchor));
    }

    /** The windows that the schedule places for a visit. */
    public List<Window> windowsOf(Visit visit) {
        List<Window> placed = windowsByVisit.get(visit.id());
        if (placed != null) {
            return placed;
        }
        Terms terms =
                new Terms(visit.name(), visit.battery(), visit.required(), visit.persistent(), schedule.repeats(visit));
        Passage passage = entering(visit);
        placed = new ArrayList<>();
        for (String id : schedule.anchorsOf(visit)) {
            Anchor anchor = anchor(id).orElse(null);
            Approach approach = new Approach(visit, terms, passage, anchor, anchor == null && isLost(id));
            for (WindowKey key : timeline.keys(visit, id)) {
                placed.add(placement.place(key, approach, unplaced.remove(key)));
            }
        }
        windowsByVisit.put(visit.id(), placed);
        return placed;
    }

    /** Whether an unset anchor hangs on a visit that can no longer be completed. */
    private boolean isLost(String anchor) {
        return sourceOf(anchor)
                .map(visit -> windowsOf(visit).stream().allMatch(window -> window.isSettled(now)))
                .orElse(false);
    }

    private Passage entering(Step step) {
        if (step instanceof Step.Start) {
            return Passage.FROM_THE_START;
        }
        List<Passage> paths = schedule.into(step.id()).stream().map(this::along).toList();
        return step instanceof Step.Parallel ? Passage.all(paths) : Passage.any(paths);
    }

    private Passage along(Flow flow) {
        Step from = Objects.requireNonNull(steps.get(flow.from()));
        Passed decided = from instanceof Step.Branch ? history.passed().get(from.id()) : null;
        return decided != null && !flow.to().equals(decided.next()) ? Passage.NOT_TAKEN : leaving(from);
    }

    private Passage leaving(Step step) {
        Passage passage = leaving.get(step.id());
        if (passage == null) {
            passage = through(step, entering(step));
            leaving.put(step.id(), passage);
        }
        return passage;
    }

    private Passage through(Step step, Passage in) {
        Passed passed = history.passed().get(step.id());
        if (step instanceof Step.Branch && passed == null) {
            return in.status() == Passage.Status.NOT_TAKEN ? in : Passage.UNDECIDED;
        }
        if (!in.isThrough()) {
            return missedSoFar(step, in);
        }
        if (step instanceof Visit visit) {
            return throughVisit(visit, in);
        }
        if (step instanceof Step.StaffTask) {
            return passed == null ? Passage.WAITING.withMissed(in.missed()) : in.notBefore(passed.at());
        }
        if (step instanceof Step.Wait wait && anchor(wait.anchor()).isEmpty()) {
            return Passage.WAITING.withMissed(in.missed());
        }
        // An arm is known from enrolment on, however late its branch is reached.
        boolean byArm = step instanceof Step.Branch branch && branch.decision() == null;
        return passed == null || byArm ? in : in.notBefore(passed.at());
    }

    /** A miss is known to later visits before the participant gets there, unless a visit between goes on without it. */
    private Passage missedSoFar(Step step, Passage in) {
        return step instanceof Visit visit && visit.continueIfMissed() ? in.withMissed(false) : in;
    }

    private Passage throughVisit(Visit visit, Passage in) {
        List<Window> own = windowsOf(visit);
        if (!own.stream().allMatch(window -> window.isSettled(now))) {
            return Passage.WAITING;
        }
        Passage out = in;
        for (Window window : own) {
            out = out.notBefore(settledAt(window));
        }
        // A repeating visit is never missed as a whole, nor is a window that was cancelled or never offered.
        boolean skipped =
                own.stream().allMatch(window -> window.offer() == Offer.EARLIER_MISSED && !window.isAnswered());
        boolean missed = !schedule.repeats(visit)
                && own.stream().anyMatch(window -> window.stateAt(now).isMissed());
        return out.withMissed(own.isEmpty() ? in.missed() : skipped || missed);
    }

    private static Instant settledAt(Window window) {
        Marks marks = window.marks();
        if (window.isAnswered()) {
            return marks.finishedAt() != null ? marks.finishedAt() : Objects.requireNonNull(marks.declinedAt());
        }
        if (marks.cancelledAt() != null) {
            return window.span() != null && window.times().isOver(marks.cancelledAt())
                    ? window.times().closesAt()
                    : marks.cancelledAt();
        }
        boolean ranOut = window.offer() == Offer.OFFERED || window.offer() == Offer.PASSED_WHILE_PAUSED;
        return ranOut ? window.times().closesAt() : Instant.MIN;
    }
}
