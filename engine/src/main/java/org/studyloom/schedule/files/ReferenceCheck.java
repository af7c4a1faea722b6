package org.studyloom.schedule.files;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.AnchorRule;
import org.studyloom.schedule.Schedule.Burst;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;

/** Checks that each code is used once, and that every anchor and visit that a setting names exists. */
final class ReferenceCheck {
    private ReferenceCheck() {}

    static void check(Draft draft, Findings findings) {
        Schedule schedule = draft.schedule();
        List<String> declared = schedule.anchors().stream()
                .map(AnchorRule::id)
                .filter(id -> !id.equals(Schedule.ENROLLMENT))
                .toList();
        List<String> offered = new ArrayList<>(List.of(Schedule.ENROLLMENT));
        offered.addAll(declared);
        Set<String> known = new HashSet<>(offered);
        offered.add("visit:<code>:completed");
        for (Visit visit : schedule.visits()) {
            if (!known.add(visit.completionAnchor())) {
                findings.error(draft.place(visit.id()), "Two visits have the event_code \"" + visit.code() + "\".");
            }
        }

        for (int i = 0; i < schedule.bursts().size(); i++) {
            String origin = schedule.bursts().get(i).origin();
            if (!known.contains(origin)) {
                findings.error(draft.top().key("bursts").index(i).key("origin"), unknown(origin, offered));
            }
        }
        for (Burst burst : schedule.bursts()) {
            offered.add(burst.reference());
            known.add(burst.reference());
            known.addAll(burst.anchors());
        }
        for (Visit visit : schedule.visits()) {
            visit.anchors().stream()
                    .filter(anchor -> !known.contains(anchor))
                    .forEach(anchor -> findings.error(draft.place(visit.id()).key("anchor"), unknown(anchor, offered)));
        }
        for (Step.Wait wait : schedule.stepsOf(Step.Wait.class)) {
            if (!declared.contains(wait.anchor())) {
                findings.error(
                        draft.place(wait.id()).key("anchor"),
                        "This waits for the unknown anchor \"%s\". Declare it in the schedule's anchors."
                                .formatted(wait.anchor()));
            }
        }
        for (int i = 0; i < schedule.safety().size(); i++) {
            String visit = schedule.safety().get(i).visit();
            if (visit != null && schedule.visit(visit).isEmpty()) {
                findings.error(
                        draft.top().key("safety_thresholds").index(i).key("event_code"),
                        "A safety threshold names the unknown visit \"" + visit + "\".");
            }
        }
    }

    private static String unknown(String anchor, List<String> offered) {
        return "Unknown anchor \"%s\". Use one of: %s.".formatted(anchor, String.join(", ", offered));
    }
}
