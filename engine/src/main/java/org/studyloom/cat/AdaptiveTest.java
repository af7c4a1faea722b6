package org.studyloom.cat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.studyloom.cat.Posterior.Estimate;
import org.studyloom.decision.DecisionResult;
import org.studyloom.decision.DecisionTable;

/** One administration. It is a function of the responses alone, so replaying them checks or resumes it. */
public final class AdaptiveTest {
    /** Engines differ in the last digits, so values this close are tied, and the item that is first in the bank wins. */
    private static final double TIE = 1e-10;

    private final ItemBank bank;
    private final CatSettings settings;
    private final DecisionTable rule;
    private final Posterior posterior;
    private final List<Item> left;
    private final List<Item> answered = new ArrayList<>();
    private final List<TraceStep> trace = new ArrayList<>();
    private Estimate estimate;
    private @Nullable Double seChange;
    private @Nullable Boolean firstHealthiest;
    private @Nullable String stopReason;

    public AdaptiveTest(ItemBank bank, CatSettings settings, DecisionTable rule) {
        this.bank = bank;
        this.settings = settings;
        this.rule = rule;
        posterior = new Posterior(settings);
        left = new ArrayList<>(bank.items());
        estimate = new Estimate(settings.startTheta(), posterior.estimate().se());
    }

    /** Gives a category, or null to skip the item. */
    public interface Respondent {
        @Nullable
        Integer answer(Item item);
    }

    /** Goes on until the test stops, and gives the whole trace. */
    public List<TraceStep> run(Respondent respondent) {
        for (Optional<Item> item = next(); item.isPresent(); item = next()) {
            respond(item.get(), respondent.answer(item.get()));
        }
        return trace();
    }

    /** The item to ask now; empty once the test has stopped. */
    public Optional<Item> next() {
        if (stopReason != null) {
            return Optional.empty();
        }
        Item best = null;
        double most = 0;
        for (Item item : eligible()) {
            double offered = item.information(estimate.theta());
            if (best == null || offered > most + TIE) {
                best = item;
                most = offered;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Takes the chosen option's position, or null for a skip, and asks the stopping rule. */
    public TraceStep respond(Item item, @Nullable Integer response) {
        Estimate before = estimate;
        left.removeIf(other -> other.id().equals(item.id()));
        if (response != null) {
            learn(item, response);
        }
        DecisionResult verdict = rule.evaluateOrNothing(inputs());
        if (verdict.single().orElse(null) instanceof String reason && !reason.isEmpty()) {
            stopReason = reason;
        } else if (left.isEmpty()) {
            stopReason = "bank_exhausted";
        }
        TraceStep step = new TraceStep(
                item.id(),
                response,
                item.information(before.theta()),
                before.theta(),
                before.se(),
                estimate.theta(),
                estimate.se(),
                answered.size(),
                left.size(),
                verdict.matchedRules(),
                stopReason);
        trace.add(step);
        return step;
    }

    public List<TraceStep> trace() {
        return List.copyOf(trace);
    }

    private void learn(Item item, int category) {
        double seBefore = estimate.se();
        posterior.add(item, category);
        estimate = posterior.estimate();
        if (answered.isEmpty()) {
            firstHealthiest = category == (bank.higherIsBetter() ? item.categories() - 1 : 0);
        } else {
            seChange = Math.abs(estimate.se() - seBefore);
        }
        answered.add(item);
    }

    private Map<String, @Nullable Object> inputs() {
        Map<String, @Nullable Object> inputs = new HashMap<>();
        inputs.put("items_given", answered.size());
        inputs.put("items_left", left.size());
        inputs.put("items_skipped", trace.size() + 1 - answered.size());
        inputs.put("theta", estimate.theta());
        inputs.put("se", estimate.se());
        inputs.put("se_change", seChange);
        inputs.put("t_score", bank.scale().of(estimate.theta()));
        inputs.put("first_answer_healthiest", firstHealthiest);
        return inputs;
    }

    /** With content balancing, the items of the areas that are furthest behind their share. */
    private List<Item> eligible() {
        Map<String, Double> targets = settings.contentTargets();
        if (targets.isEmpty()) {
            return left;
        }
        double total =
                targets.values().stream().mapToDouble(Double::doubleValue).sum();
        Map<String, Double> lags = new HashMap<>();
        targets.forEach((area, weight) -> {
            double count = answered.stream()
                    .filter(item -> area.equals(item.contentArea()))
                    .count();
            lags.put(area, weight / total - count / Math.max(1, answered.size()));
        });
        ToDoubleFunction<Item> lag = item -> lags.getOrDefault(item.contentArea(), -1.0);
        double most = left.stream().mapToDouble(lag).max().orElse(0);
        return left.stream()
                .filter(item -> lag.applyAsDouble(item) > most - TIE)
                .toList();
    }
}
