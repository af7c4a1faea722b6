package org.studyloom.schedule.files;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;

/** Follows every journey at once, to find a join that would wait for ever or a step that would run twice. */
final class PathCheck {
    private final Draft draft;
    private final Findings findings;
    private final Journeys journeys = new Journeys();
    /** The journeys on which each flow is travelled. */
    private final Map<Flow, Integer> travelled = new HashMap<>();
    /** A repeating visit that a flow comes from, directly or through gateways. */
    private final Map<Flow, Visit> afterRepeat = new HashMap<>();

    private PathCheck(Draft draft, Findings findings) {
        this.draft = draft;
        this.findings = findings;
    }

    /** The steps must be in {@link StepOrder}. */
    static void check(Draft draft, Findings findings) {
        PathCheck check = new PathCheck(draft, findings);
        List<Step> steps = draft.schedule().steps();
        for (int position = 0; position < steps.size(); position++) {
            check.follow(steps.get(position), position);
            check.followRepeats(steps.get(position));
        }
    }

    private void follow(Step step, int position) {
        List<Integer> in = draft.schedule().into(step.id()).stream()
                .map(flow -> travelled.getOrDefault(flow, Journeys.NONE))
                .toList();
        int reached = step instanceof Step.Start ? Journeys.ALL : Journeys.NONE;
        boolean twice = false;
        for (int path : in) {
            twice |= journeys.both(reached, path) != Journeys.NONE;
            reached = journeys.either(reached, path);
        }
        if (step instanceof Step.Parallel) {
            if (in.stream().distinct().count() > 1) {
                findings.deadEnd(
                        draft.place(step.id()),
                        draft.label(step.id())
                                + " would deadlock: it waits for paths that a participant may not all take."
                                + " Merge a branch's paths with an exclusive gateway, or depends_on_any in a template.");
            }
        } else if (twice && !(step instanceof Step.End)) {
            findings.error(
                    draft.place(step.id()),
                    draft.label(step.id()) + " would run twice: a participant can come by more than one of its paths."
                            + " Join parallel paths with a parallel gateway, or depends_on in a template.");
        }
        List<Flow> out = draft.schedule().outOf(step.id());
        for (int i = 0; i < out.size(); i++) {
            int taking = step instanceof Step.Branch ? journeys.taking(position, i, out.size()) : Journeys.ALL;
            travelled.put(out.get(i), journeys.both(reached, taking));
        }
    }

    private void followRepeats(Step step) {
        Schedule schedule = draft.schedule();
        Visit repeating = null;
        for (Flow flow : schedule.into(step.id())) {
            repeating = afterRepeat.getOrDefault(flow, repeating);
        }
        if (repeating != null && ShapeCheck.isWork(step)) {
            findings.error(
                    draft.place(step.id()),
                    "%s depends on %s, which repeats. Only a visit with a single window can be depended on."
                            .formatted(draft.label(step.id()), draft.label(repeating.id())));
            repeating = null;
        }
        if (step instanceof Visit visit && schedule.repeats(visit)) {
            repeating = visit;
        }
        if (repeating != null) {
            for (Flow flow : schedule.outOf(step.id())) {
                afterRepeat.put(flow, repeating);
            }
        }
    }
}
