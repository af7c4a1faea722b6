package org.studyloom.signature;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel;
import org.studyloom.decision.DecisionTable;
import org.studyloom.signature.Content.Line;
import org.studyloom.signature.Content.Passage;

/** Puts a decision into words, rule by rule, with the tables that it requires. */
final class DecisionContent {
    private DecisionContent() {}

    /** @param version null for a table that is built in or generated */
    static List<Passage> of(String heading, @Nullable Integer version, DecisionTable table) {
        Passage main = Passage.of(
                heading, true, "Version", version == null ? null : version.toString(), "SHA-256", table.sha256());
        main.lines().addAll(lines(table.model()));
        List<Passage> passages = new ArrayList<>(List.of(main));
        table.chain().stream()
                .filter(model -> !model.id().equals(table.id()))
                .forEach(model -> passages.add(new Passage("It requires: " + model.name(), true, lines(model))));
        return passages;
    }

    private static List<Line> lines(DecisionModel model) {
        List<Line> lines = new ArrayList<>();
        DecisionModel.Aggregation aggregation = model.aggregation();
        lines.add(new Line(
                "Hit policy",
                Content.words(model.hitPolicy()) + (aggregation == null ? "" : ": " + Content.words(aggregation))));
        for (int at = 0; at < model.rules().size(); at++) {
            lines.add(new Line("Rule " + (at + 1), sentence(model, model.rules().get(at))));
        }
        model.outputs().stream()
                .filter(output -> !output.fallback().isBlank())
                .forEach(output -> lines.add(new Line("If no rule matches", assignment(output, output.fallback()))));
        return lines;
    }

    private static String sentence(DecisionModel model, DecisionModel.Rule rule) {
        String tests = IntStream.range(0, rule.tests().size())
                .filter(at -> !List.of("", "-").contains(rule.tests().get(at).strip()))
                .mapToObj(at -> model.inputs().get(at).expression() + " is "
                        + rule.tests().get(at))
                .collect(Collectors.joining(" and "));
        String results = IntStream.range(0, rule.results().size())
                .mapToObj(
                        at -> assignment(model.outputs().get(at), rule.results().get(at)))
                .collect(Collectors.joining(", "));
        return (tests.isEmpty() ? "For any input" : "If " + tests) + ": " + results;
    }

    private static String assignment(DecisionModel.Output output, String expression) {
        return output.name() + " = " + (expression.isBlank() ? "null" : expression);
    }
}
