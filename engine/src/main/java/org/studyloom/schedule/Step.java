package org.studyloom.schedule;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An element of a schedule. Its id is the diagram's. */
public sealed interface Step
        permits Visit,
                Step.Start,
                Step.End,
                Step.Parallel,
                Step.Decide,
                Step.Branch,
                Step.Merge,
                Step.StaffTask,
                Step.Wait {

    String id();

    /** Empty for a start, an end, and a gateway that decides nothing. */
    default Optional<String> label() {
        if (this instanceof Visit visit) {
            return Optional.of(visit.name());
        }
        if (this instanceof StaffTask task) {
            return Optional.of(task.name());
        }
        if (this instanceof Wait wait) {
            return Optional.of(wait.name());
        }
        return this instanceof Branch branch ? Optional.of(branch.name()) : Optional.empty();
    }

    record Start(String id) implements Step {}

    record End(String id) implements Step {}

    /** Waits for every flow into it, then takes every flow out. */
    record Parallel(String id) implements Step {}

    /** The business rule task before a {@link Branch} on the same decision. */
    record Decide(String id, String name, String decision) implements Step {}

    /**
     * Takes one flow out, once, and is never rewound.
     *
     * @param decision the decision whose result picks the flow, or null to pick it by the participant's arm
     */
    record Branch(String id, String name, @Nullable String decision) implements Step {}

    /** Where the paths of a branch meet again. */
    record Merge(String id) implements Step {}

    /**
     * Work for staff. Without a role or a deadline of its own, it gets the routing table's.
     *
     * @param signature whether it is done by signing the participant's casebook, and in no other way
     */
    record StaffTask(
            String id,
            String name,
            @Nullable String role,
            @Nullable Integer dueHours,
            @Nullable String instructions,
            boolean signature)
            implements Step {}

    /** Waits until staff record the date of a declared anchor. */
    record Wait(String id, String name, String anchor) implements Step {}
}
