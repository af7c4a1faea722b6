package org.studyloom.rehearsal;

import java.util.Comparator;
import java.util.Map;
import org.studyloom.schedule.Offer;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;

/** Tells a designer why a visit was never offered, and why a path stopped. */
final class Reasons {
    private Reasons() {}

    /**
     * Those whose path led elsewhere explain least, so they count only if there is nobody else.
     *
     * @param causes how many of the visit's windows were withheld for each
     */
    static String unreached(Map<Offer, Integer> causes) {
        if (causes.isEmpty()) {
            return "It has no window within the schedule's duration.";
        }
        Offer commonest = causes.keySet().stream()
                .filter(offer -> offer != Offer.NOT_TAKEN)
                .max(Comparator.comparing(offer -> causes.getOrDefault(offer, 0)))
                .orElse(Offer.NOT_TAKEN);
        return switch (commonest) {
            case NOT_TAKEN -> "No participant's path led to it.";
            case EARLIER_MISSED -> "A visit that it depends on or counts from was missed or never offered.";
            case PASSED_WHILE_WAITING -> "Its window had closed before the steps ahead of it were done.";
            case ANCHOR_UNSET -> "The event that it counts from never got a date.";
            case OFFERED -> "Its window was already over when the event that it counts from happened.";
            default -> "Participants were stuck before it.";
        };
    }

    static String tooLate(Visit visit, int windows) {
        return "%s of \"%s\" closed before the participant could get to it. Move the visit later, or keep it open longer."
                .formatted(windows == 1 ? "One window" : windows + " windows", visit.name());
    }

    static String stuck(Step step) {
        if (step instanceof Step.Parallel) {
            return "This join waits for a path that never arrives.";
        }
        if (step instanceof Step.StaffTask) {
            return "Staff never did this task.";
        }
        return step instanceof Step.Wait
                ? "The event never happened."
                : "An event that this visit counts from never got a date.";
    }
}
