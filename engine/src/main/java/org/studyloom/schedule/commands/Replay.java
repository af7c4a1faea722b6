package org.studyloom.schedule.commands;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionTable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Course;
import org.studyloom.schedule.History;
import org.studyloom.schedule.History.Passed;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Burst;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Window;
import org.studyloom.schedule.WindowKey;
import org.studyloom.schedule.files.DecisionFit;

/** Builds an imagined participant's history from records and gateway inputs. {@link Course} does all the judging. */
final class Replay {
    private final LocalFiles.Checked files;
    private final Schedule schedule;
    private final History start;
    private final List<Attempt> attempts;
    private final @Nullable GatewayInputs inputs;
    private final Instant now;
    private final Map<String, Passed> passed = new HashMap<>();
    private final Map<WindowKey, Window> marked = new HashMap<>();
    private final List<Finding> strays = new ArrayList<>();

    Replay(
            LocalFiles.Checked files,
            History start,
            List<Attempt> attempts,
            @Nullable GatewayInputs inputs,
            Instant now) {
        this.files = files;
        this.schedule = files.schedule();
        this.start = start;
        this.attempts = attempts;
        this.inputs = inputs;
        this.now = now;
    }

    Preview preview() {
        if (inputs != null) {
            inputs.tasksDone().forEach(task -> passed.put(task, new Passed(Instant.MIN, null)));
            decide(inputs, schedule.steps(), false);
        }
        Course course = applyAttempts();
        while (inputs != null && decide(inputs, course.frontier(), true)) {
            course = applyAttempts();
        }
        return Preview.of(
                course.windows(),
                now,
                Stream.concat(files.warnings().stream(), strays.stream()).toList());
    }

    /** A decision is taken early if its inputs are given, and once it is reached with whatever is missing as null. */
    private boolean decide(GatewayInputs given, List<Step> steps, boolean reached) {
        int before = passed.size();
        for (Step step : steps) {
            if (!(step instanceof Step.Branch branch) || passed.containsKey(step.id())) {
                continue;
            }
            String decision = branch.decision();
            if (decision == null) {
                if (given.arm() != null
                        && (reached
                                || schedule.flowFor(branch.id(), given.arm()).isPresent())) {
                    take(branch, given.arm());
                }
                continue;
            }
            DecisionTable table = files.decisions().get(decision);
            if (table == null && !given.scores().isEmpty()) {
                throw Refusal.invalid(List.of(Finding.atElement(branch.id(), LocalFiles.missing(decision))));
            }
            if (table != null && (reached || given.cover(table))) {
                take(branch, DecisionFit.answer(table, given.values()));
            }
        }
        return passed.size() > before;
    }

    private void take(Step.Branch branch, @Nullable String answer) {
        Flow flow = schedule.flowFor(branch.id(), answer)
                .orElseThrow(() -> Refusal.invalid(List.of(
                        Finding.atElement(branch.id(), "This gateway has no path for the arm \"" + answer + "\"."))));
        passed.put(branch.id(), new Passed(Instant.MIN, flow.to()));
    }

    private Course applyAttempts() {
        marked.clear();
        strays.clear();
        Set<String> anchorsInUse = Stream.concat(
                        schedule.visits().stream().flatMap(visit -> visit.anchors().stream()),
                        schedule.bursts().stream().map(Burst::origin))
                .collect(Collectors.toSet());
        Course course = course();
        for (Attempt attempt : attempts) {
            Window window = attempt.first().isAfter(now) ? null : windowOf(attempt, course);
            if (window != null) {
                marked.put(window.key(), attempt.mark(marked.getOrDefault(window.key(), window), now));
                String anchor = attempt.visit().completionAnchor();
                if (anchorsInUse.contains(anchor) && course.anchor(anchor).isEmpty()) {
                    course = course();
                }
            }
        }
        return course();
    }

    private @Nullable Window windowOf(Attempt attempt, Course course) {
        List<Window> holding = course.windowsOf(attempt.visit()).stream()
                .filter(window -> window.admits(attempt.first()))
                .filter(window ->
                        attempt.anchor() == null || window.key().anchor().equals(attempt.anchor()))
                .toList();
        if (holding.stream().map(window -> window.key().anchor()).distinct().count() > 1) {
            throw Refusal.invalid(
                    attempt.path(),
                    "Windows on more than one anchor hold this record. Give it an anchor, such as \"%s\"."
                            .formatted(holding.get(0).key().anchor()));
        }
        if (holding.isEmpty()) {
            strays.add(Finding.atPath(
                    attempt.path(),
                    "No window of \"%s\" is on offer at %s, so this record does not count."
                            .formatted(attempt.visit().code(), attempt.first())));
            return null;
        }
        // A clock change can push one window's end past the next one's start. The newer window has the hour.
        return holding.stream().max(Window.IN_ORDER).orElseThrow();
    }

    private Course course() {
        return Course.of(schedule, start.withPassed(passed).withWindows(List.copyOf(marked.values())), now);
    }
}
