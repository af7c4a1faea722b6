package org.studyloom.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A protocol: steps joined by flows, with one start and no cycle. It is the meaning of a diagram or template that has
 * passed the checks, with every default filled in.
 *
 * @param durationDays counts from each anchor; a window that would end later is dropped
 * @param anchors the declared anchors, which may include enrolment to give it another update rule
 */
public record Schedule(
        String name,
        @Nullable Integer durationDays,
        List<AnchorRule> anchors,
        List<Burst> bursts,
        List<SafetyRule> safety,
        List<Step> steps,
        List<Flow> flows) {

    public static final String ENROLLMENT = "enrollment";

    public enum Update {
        MUTABLE,
        IMMUTABLE,
        FUTURE_ONLY
    }

    public record AnchorRule(String id, String name, Update update) {}

    /** A series of anchors, counted in calendar days from an origin anchor. */
    public record Burst(String id, String origin, int delayDays, int intervalDays, int occurrences, Update update) {
        /** The name that stands for all of its anchors. */
        public String reference() {
            return "study_burst:" + id;
        }

        public List<String> anchors() {
            return IntStream.rangeClosed(1, occurrences)
                    .mapToObj(k -> String.format(Locale.ROOT, "%s:%02d", reference(), k))
                    .toList();
        }

        /** The days from the origin to one of {@link #anchors}. */
        public long daysTo(String anchor) {
            return delayDays + (Long.parseLong(anchor.substring(anchor.lastIndexOf(':') + 1)) - 1) * intervalDays;
        }
    }

    /**
     * A score that a clinician must see: one at or beyond either bound.
     *
     * @param visit the visit's code, or null for every visit
     */
    public record SafetyRule(
            @Nullable String visit,
            String instrument,
            String score,
            @Nullable Double atLeast,
            @Nullable Double atMost) {
        public boolean isTrippedBy(double value) {
            return (atLeast != null && value >= atLeast) || (atMost != null && value <= atMost);
        }
    }

    /**
     * @param when on a flow out of a {@link Step.Branch}, the arm or decision result that takes it; null on the
     *     branch's default flow and on all other flows
     */
    public record Flow(
            String id, String from, String to, @Nullable String when) {}

    public List<Visit> visits() {
        return stepsOf(Visit.class);
    }

    public <S extends Step> List<S> stepsOf(Class<S> kind) {
        return steps.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public Optional<Visit> visit(String code) {
        return visits().stream().filter(visit -> visit.code().equals(code)).findFirst();
    }

    public Optional<Step> step(String id) {
        return steps.stream().filter(step -> step.id().equals(id)).findFirst();
    }

    /** What people call a step. One without a name of its own goes by the steps that lead to it. */
    public String nameOf(Step step) {
        return step.label()
                .orElseGet(() -> into(step.id()).stream()
                        .flatMap(flow -> step(flow.from()).flatMap(Step::label).stream())
                        .reduce((first, second) -> first + " and " + second)
                        .map(names -> "The gateway after " + names)
                        .orElse("A gateway"));
    }

    public List<Flow> into(String stepId) {
        return flows.stream().filter(flow -> flow.to().equals(stepId)).toList();
    }

    public List<Flow> outOf(String stepId) {
        return flows.stream().filter(flow -> flow.from().equals(stepId)).toList();
    }

    /** The flow that a branch takes on an arm or a decision result: the one that names it, or else the default. */
    public Optional<Flow> flowFor(String branchId, @Nullable String answer) {
        List<Flow> out = outOf(branchId);
        return out.stream()
                .filter(flow -> answer != null && answer.equals(flow.when()))
                .findFirst()
                .or(() -> out.stream().filter(flow -> flow.when() == null).findFirst());
    }

    /** The visit's anchors, with each burst written out. */
    public List<String> anchorsOf(Visit visit) {
        List<String> all = new ArrayList<>();
        for (String anchor : visit.anchors()) {
            all.addAll(bursts.stream()
                    .filter(burst -> burst.reference().equals(anchor))
                    .findFirst()
                    .map(Burst::anchors)
                    .orElse(List.of(anchor)));
        }
        return all.stream().distinct().toList();
    }

    /** The burst that an anchor such as {@code study_burst:diary:02} belongs to. */
    public Optional<Burst> burstOf(String anchor) {
        return bursts.stream()
                .filter(burst -> anchor.startsWith(burst.reference() + ":"))
                .findFirst();
    }

    /** The visit that sets an anchor such as {@code visit:baseline:completed}. */
    public Optional<Visit> completedBy(String anchor) {
        return anchor.startsWith("visit:")
                ? visits().stream()
                        .filter(visit -> visit.completionAnchor().equals(anchor))
                        .findFirst()
                : Optional.empty();
    }

    /** Whether the visit has more than one window: by an interval, several times of day or several anchors. */
    public boolean repeats(Visit visit) {
        return visit.intervalDays() != null
                || visit.timeWindows().size() > 1
                || anchorsOf(visit).size() > 1;
    }
}
