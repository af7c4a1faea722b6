package org.studyloom.schedule.files;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;

/** Checks the size of the graph, and the flows into and out of each step. */
record ShapeCheck(Draft draft, Findings findings) {

    /** Whether the step is something that happens, and not just the plumbing between such steps. */
    static boolean isWork(Step step) {
        return !(step instanceof Step.Start
                || step instanceof Step.End
                || step instanceof Step.Parallel
                || step instanceof Step.Merge
                || step instanceof Step.Decide);
    }

    void check() {
        Schedule schedule = draft.schedule();
        if (schedule.steps().size() > Limits.SHAPES
                || schedule.flows().size() > 2 * Limits.SHAPES
                || schedule.steps().stream().filter(ShapeCheck::isWork).count() > Limits.STEPS) {
            findings.error(
                    draft.top(),
                    "The schedule is too large. It may have %d visits, staff tasks, waits and branches, %d shapes and %d flows."
                            .formatted(Limits.STEPS, Limits.SHAPES, 2 * Limits.SHAPES));
            findings.refuseIfAny();
        }
        List<Step.Start> starts = schedule.stepsOf(Step.Start.class);
        if (starts.size() != 1) {
            Place place =
                    starts.isEmpty() ? draft.top() : draft.place(starts.get(1).id());
            findings.error(place, "A schedule has exactly one start event, which is enrolment.");
        }
        for (Step step : schedule.steps()) {
            checkEnds(step, schedule.into(step.id()), schedule.outOf(step.id()));
            checkAnswers(step, schedule.outOf(step.id()));
        }
    }

    private void checkEnds(Step step, List<Flow> in, List<Flow> out) {
        Place place = draft.place(step.id());
        if (step instanceof Step.Start ? !in.isEmpty() : step instanceof Step.End && !out.isEmpty()) {
            findings.error(place, "No flow may enter the start event or leave an end event.");
        } else if (in.isEmpty() && !(step instanceof Step.Start)) {
            String message = draft.label(step.id()) + " is unreachable: no flow leads to it.";
            if (step instanceof Step.End || (isWork(step) && !(step instanceof Step.Branch))) {
                findings.deadEnd(place, message);
            } else {
                findings.error(place, message);
            }
        } else if (out.isEmpty() && !(step instanceof Step.End)) {
            findings.error(place, draft.label(step.id()) + " leads nowhere. Connect it to a step or an end event.");
        } else if (step instanceof Step.Decide
                && !(out.size() == 1 && isOwnBranch(out.get(0).to()))) {
            findings.error(
                    place,
                    "A business rule task leads straight to an exclusive gateway of its own, which branches on its result.");
        }
    }

    private boolean isOwnBranch(String id) {
        return draft.schedule().into(id).size() == 1
                && draft.schedule().step(id).orElse(null) instanceof Step.Branch branch
                && branch.decision() != null;
    }

    private void checkAnswers(Step step, List<Flow> out) {
        Set<String> targets = new HashSet<>();
        Set<String> answers = new HashSet<>();
        for (Flow flow : out) {
            Place place = draft.place(flow.id());
            if (!targets.add(flow.to())) {
                findings.error(
                        place, "Two flows join the same two steps. Keep one; a default flow can take several answers.");
            } else if (flow.when() != null && !(step instanceof Step.Branch)) {
                findings.error(place, "Only a flow out of a branching gateway can have a when property.");
            } else if (flow.when() != null && !answers.add(flow.when())) {
                findings.error(
                        place, "Two flows out of this gateway are for \"" + flow.when() + "\". Fork after it instead.");
            }
        }
        if (step instanceof Step.Branch branch) {
            if (out.size() < 2) {
                findings.error(draft.place(step.id()), "A branch needs at least two paths, one of them with a when.");
            } else if (branch.decision() != null && out.stream().allMatch(flow -> flow.when() != null)) {
                findings.error(
                        draft.place(step.id()),
                        "A decision's gateway needs a default flow, for when a score is missing or no rule matches.");
            }
        }
    }
}
