package org.studyloom.decision;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel.Aggregation;
import org.studyloom.decision.DecisionModel.HitPolicy;

/** A table in the form that the participant app runs with feelin. */
public record DeviceTable(
        String name,
        HitPolicy hitPolicy,
        @Nullable Aggregation aggregation,
        List<Column> inputs,
        List<Result> outputs,
        List<Row> rules) {

    /**
     * A FEEL expression that means the same to feelin as its cell does to the server.
     *
     * @param reads the paths of the inputs that it knows as {@code v0}, {@code v1} and so on; {@code x} is the value of
     *     a test's column
     */
    record Formula(String feel, List<List<String>> reads) {}

    /** Every input that a cell reads. */
    public Stream<List<String>> paths() {
        return Stream.of(
                        inputs.stream().map(Column::value),
                        outputs.stream().map(Result::fallback),
                        rules.stream().flatMap(row -> Stream.concat(row.tests().stream(), row.results().stream())))
                .flatMap(formulas -> formulas.filter(Objects::nonNull))
                .flatMap(formula -> formula.reads().stream());
    }

    record Column(Formula value, ValueType type, String variable) {}

    record Result(String name, ValueType type, @Nullable Formula fallback) {}

    /** An empty cell is null. */
    record Row(String id, List<@Nullable Formula> tests, List<@Nullable Formula> results) {}
}
