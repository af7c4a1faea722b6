package org.studyloom.decision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel.Input;
import org.studyloom.decision.DecisionModel.Output;
import org.studyloom.decision.DecisionModel.Rule;
import org.studyloom.decision.Feel.Kind;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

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

    /**
     * Builds a decision from models, as a file's would be read.
     *
     * @param chain in the order of evaluation, ending with the decision itself
     */
    public static DecisionTable of(List<DecisionModel> chain) {
        return of(chain, Feel.forUpload());
    }

    /** For the chain that a published battery carries. See {@link DecisionFile#readPublished}. */
    static DecisionTable ofPublished(List<DecisionModel> chain) {
        return of(chain, Feel.forPublished());
    }

    private static DecisionTable of(List<DecisionModel> chain, Feel feel) {
        var engine = CamundaTable.engine(feel);
        List<CamundaTable> tables = new ArrayList<>();
        for (DecisionModel model : chain) {
            BiConsumer<Kind, String> admit =
                    (kind, text) -> feel.admit(kind, text).ifPresent(fault -> {
                        throw Refusal.invalid(List.of(Finding.atElement(model.id(), "A cell " + fault + ".")));
                    });
            model.inputs().forEach(input -> admit.accept(Kind.EXPRESSION, input.expression()));
            model.outputs().forEach(output -> admit.accept(Kind.EXPRESSION, output.fallback()));
            for (Rule rule : model.rules()) {
                rule.tests().forEach(text -> admit.accept(Kind.TEST, text));
                rule.results().forEach(text -> admit.accept(Kind.EXPRESSION, text));
            }
            tables.add(new CamundaTable(model, feel, engine));
        }
        return new DecisionTable(tables.subList(0, tables.size() - 1), tables.get(tables.size() - 1), feel);
    }

    /** Text as a cell would have it. */
    public static String quoted(String text) {
        return Feel.literal(text);
    }

    /** Its own table's gaps and overlaps, and the cells that keep it from running in the participant app. */
    List<Finding> warnings(int tablesInFile) {
        List<Finding> warnings = new ArrayList<>(Coverage.warnings(model(), feel, tablesInFile));
        DeviceCompiler.compile(model(), feel, warnings);
        return warnings;
    }

    /** The chain for the participant app. Refuses each cell that would not run the same there. */
    List<DeviceTable> compiled() {
        List<Finding> faults = new ArrayList<>();
        List<DeviceTable> tables = chain().stream()
                .map(model -> DeviceCompiler.compile(model, feel, faults))
                .toList();
        if (!faults.isEmpty()) {
            throw Refusal.invalid(faults);
        }
        return tables;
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

    /** For a participant's session, which must go on: inputs that would be refused give no row. */
    public DecisionResult evaluateOrNothing(Map<String, ? extends @Nullable Object> inputs) {
        try {
            return evaluate(inputs);
        } catch (Refusal undecidable) {
            return new DecisionResult(List.of(), List.of());
        }
    }

    /** The rules of the chain that would break a UNIQUE or ANY hit policy. */
    public List<Finding> clashes() {
        return chain().stream()
                .filter(model -> model.hitPolicy() != DecisionModel.HitPolicy.FIRST)
                .flatMap(model -> Coverage.warnings(model, feel, required.size() + 1).stream())
                .filter(warning -> "overlap".equals(warning.code()))
                .toList();
    }

    /** The chain's columns that would refuse their input, given the type of each input's dotted path. */
    public List<Finding> mistypedColumns(Function<String, ValueType> typeOf) {
        List<Finding> faults = new ArrayList<>();
        for (DecisionModel model : chain()) {
            for (Input input : model.inputs()) {
                ValueType given = typeOf.apply(input.expression().replace("`", ""));
                if (!input.type().mayHold(given)) {
                    faults.add(Finding.atElement(
                            model.id(),
                            "In \"%s\", column \"%s\" expects %s, but %s is %s."
                                    .formatted(
                                            model.name(),
                                            input.label(),
                                            input.type().wording(),
                                            input.expression(),
                                            given.wording())));
                }
            }
        }
        return faults;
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
