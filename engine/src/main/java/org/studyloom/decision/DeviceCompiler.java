package org.studyloom.decision;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DeviceTable.Formula;
import org.studyloom.decision.Feel.Kind;
import org.studyloom.platform.Finding;

/** Turns a checked table into its form for the participant app, and notes each cell that has none. */
final class DeviceCompiler {
    private final DecisionModel model;
    private final Feel feel;
    private final List<Finding> faults;

    private DeviceCompiler(DecisionModel model, Feel feel, List<Finding> faults) {
        this.model = model;
        this.feel = feel;
        this.faults = faults;
    }

    /** The result is of use only if no fault was added. */
    static DeviceTable compile(DecisionModel model, Feel feel, List<Finding> faults) {
        return new DeviceCompiler(model, feel, faults).table();
    }

    private DeviceTable table() {
        List<DeviceTable.Column> inputs = model.inputs().stream()
                .map(input -> new DeviceTable.Column(
                        Objects.requireNonNullElse(
                                expression(input.expression(), null, input.label()), new Formula("null", List.of())),
                        input.type(),
                        input.variable()))
                .toList();
        List<DeviceTable.Result> outputs = model.outputs().stream()
                .map(output -> new DeviceTable.Result(
                        output.name(), output.type(), expression(output.fallback(), null, output.name())))
                .toList();
        List<DeviceTable.Row> rules =
                IntStream.range(0, model.rules().size()).mapToObj(this::row).toList();
        return new DeviceTable(model.name(), model.hitPolicy(), model.aggregation(), inputs, outputs, rules);
    }

    private DeviceTable.Row row(int index) {
        DecisionModel.Rule rule = model.rules().get(index);
        List<@Nullable Formula> tests = new ArrayList<>();
        for (String text : rule.tests()) {
            DecisionModel.Input input = model.inputs().get(tests.size());
            tests.add(cell(Kind.TEST, text, index + 1, input.label(), input.type()));
        }
        List<@Nullable Formula> results = new ArrayList<>();
        for (String text : rule.results()) {
            results.add(expression(
                    text, index + 1, model.outputs().get(results.size()).name()));
        }
        return new DeviceTable.Row(rule.id(), tests, results);
    }

    private @Nullable Formula expression(String text, @Nullable Integer row, String column) {
        return cell(Kind.EXPRESSION, text, row, column, ValueType.ANY);
    }

    private @Nullable Formula cell(Kind kind, String text, @Nullable Integer row, String column, ValueType type) {
        try {
            return text.isEmpty() ? null : DeviceFeel.of(feel.parsed(kind, text), kind, type);
        } catch (DeviceFeel.ServerOnly refused) {
            String message = "In \"%s\", %scolumn \"%s\" %s. A battery cannot use this decision."
                    .formatted(model.name(), row == null ? "" : "rule " + row + ", ", column, refused.getMessage());
            faults.add(new Finding(message, "server_only", model.id(), null, row, column));
            return null;
        }
    }
}
