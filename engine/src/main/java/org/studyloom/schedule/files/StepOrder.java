package org.studyloom.schedule.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Burst;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;

/** Puts each step after all that it waits for, by a flow or a completion anchor, and refuses a cycle of those. */
final class StepOrder {
    private final Draft draft;
    private final Findings findings;
    private final Map<String, Step> steps = new HashMap<>();
    private final Set<Step> ordered = new LinkedHashSet<>();
    private final List<Step> path = new ArrayList<>();

    private StepOrder(Draft draft, Findings findings) {
        this.draft = draft;
        this.findings = findings;
        draft.schedule().steps().forEach(step -> steps.put(step.id(), step));
    }

    static Draft sort(Draft draft, Findings findings) {
        StepOrder order = new StepOrder(draft, findings);
        Schedule old = draft.schedule();
        old.steps().forEach(order::place);
        Schedule sorted = new Schedule(
                old.name(),
                old.durationDays(),
                old.anchors(),
                old.bursts(),
                old.safety(),
                List.copyOf(order.ordered),
                old.flows());
        return new Draft(sorted, draft.top(), draft.places());
    }

    private void place(Step step) {
        if (ordered.contains(step)) {
            return;
        }
        if (path.contains(step)) {
            refuse(path.subList(path.indexOf(step), path.size()));
        }
        path.add(step);
        for (Step earlier : awaitedBy(step)) {
            place(earlier);
        }
        path.remove(path.size() - 1);
        ordered.add(step);
    }

    private List<Step> awaitedBy(Step step) {
        Schedule schedule = draft.schedule();
        List<Step> earlier = new ArrayList<>();
        schedule.into(step.id()).forEach(flow -> earlier.add(Objects.requireNonNull(steps.get(flow.from()))));
        if (step instanceof Visit visit) {
            for (String anchor : visit.anchors()) {
                String source =
                        schedule.burstOf(anchor + ":").map(Burst::origin).orElse(anchor);
                schedule.completedBy(source).ifPresent(earlier::add);
            }
        }
        return earlier;
    }

    private void refuse(List<Step> cycle) {
        List<Step> work = cycle.stream().filter(ShapeCheck::isWork).toList();
        List<Step> named = work.isEmpty() ? cycle : work;
        List<String> labels = new ArrayList<>(
                named.stream().map(step -> draft.label(step.id())).toList());
        labels.add(labels.get(0));
        findings.error(
                draft.place(named.get(0).id()),
                "These steps depend on each other in a cycle: %s. To repeat a visit, use interval_days."
                        .formatted(String.join(" waits for ", labels)));
        findings.refuseIfAny();
    }
}
