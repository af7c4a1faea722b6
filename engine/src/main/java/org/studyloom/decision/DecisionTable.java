package org.studyloom.decision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel.Input;
import org.studyloom.decision.DecisionModel.Output;
import org.studyloom.decision.DecisionModel.Rule;
import org.studyloom.decision.Feel.Kind;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;

/** A checked decision with the decisions that it requires. It is immutable, and threads may share it. */
public final class DecisionTable {

    private final List<CamundaTable> required;
    private final CamundaTable table;
    private final Feel feel;

    /** @param required in an order in which each comes after those that it requires */
    DecisionTable(List<CamundaTable> required, CamundaTable table, Feel feel) {
        this.required = List.copyOf(required);
        this.table = table;
        this.feel = feel;
    }

    public DecisionModel model() {
        return table.model();
    }

    public String id() {
        return model().id();
    }

    /** The required decisions in the order of evaluation, and then this one. */
    public List<DecisionModel> chain() {
        List<DecisionModel> chain = new ArrayList<>();
        required.forEach(each -> chain.add(each.model()));
        chain.add(model());
        return chain;
    }

    /** Of the chain's canonical JSON, so that layout, comments and the DMN version do not count. */
    public String sha256() {
        return Hashes.sha256(Json.canonical(chain()));
    }

    /**
     * Inputs are text, numbers, booleans, lists and maps of them, and one that is missing is null. Refuses a value of
     * the wrong type, and inputs that break a UNIQUE or ANY hit policy.
     */
    public DecisionResult evaluate(Map<String, ? extends @Nullable Object> inputs) {
        Map<String, @Nullable Object> values = new HashMap<>(inputs);
        for (CamundaTable each : required) {
            offer(each.model(), each.rowsToPassOn(values), values);
        }
        return table.evaluate(values);
    }

    /** The inputs that the caller must supply, as dotted paths such as {@code scores.baseline.dsst.correct}. */
    public Set<String> reads() {
        Set<String> paths = new TreeSet<>();
        Set<String> derived = new TreeSet<>();
        for (DecisionModel model : chain()) {
            Set<String> own = new TreeSet<>();
            for (Rule rule : model.rules()) {
                rule.tests().forEach(text -> own.addAll(feel.paths(Kind.TEST, text)));
                rule.results().forEach(text -> own.addAll(feel.paths(Kind.EXPRESSION, text)));
            }
            model.inputs().stream().map(Input::variable).forEach(own::remove);
            model.inputs().forEach(input -> own.addAll(feel.paths(Kind.EXPRESSION, input.expression())));
            model.outputs().forEach(output -> own.addAll(feel.paths(Kind.EXPRESSION, output.fallback())));
            own.removeIf(path -> derived.contains(path.split("\\.", -1)[0]));
            paths.addAll(own);
            derived.add(model.name());
            model.outputs().forEach(output -> derived.add(output.name()));
        }
        return paths;
    }

    /** A later decision finds a result under each output's name, as in Camunda, and the decision's, as in DMN. */
    private static void offer(
            DecisionModel model, List<Map<String, @Nullable Object>> rows, Map<String, @Nullable Object> values) {
        List<Output> outputs = model.outputs();
        Map<String, @Nullable Object> results = new HashMap<>();
        for (Output output : outputs) {
            List<@Nullable Object> column = new ArrayList<>();
            rows.forEach(row -> column.add(row.get(output.name())));
            results.put(output.name(), shaped(model, column));
        }
        values.put(
                model.name(), outputs.size() == 1 ? results.get(outputs.get(0).name()) : shaped(model, rows));
        values.putAll(results);
    }

    private static @Nullable Object shaped(DecisionModel model, List<?> items) {
        if (model.givesList()) {
            return items;
        }
        return items.isEmpty() ? null : items.get(0);
    }
}
