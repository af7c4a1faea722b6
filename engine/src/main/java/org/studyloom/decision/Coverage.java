package org.studyloom.decision;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel.HitPolicy;
import org.studyloom.decision.DecisionModel.Input;
import org.studyloom.decision.Feel.Kind;
import org.studyloom.platform.Finding;

/**
 * Finds gaps and overlaps between a table's rules. A column's cells can change their verdict only at the constants in
 * them, so trying each constant and a value between each two tries them all. Columns are taken to be independent.
 */
final class Coverage {
    /** For all the tables that are checked together. */
    private static final int MAX_COMPARISONS = 300_000;

    private static final int MAX_STATES = 50_000;
    private static final int MAX_WARNINGS = 10;

    /** A value of one column, and the rules that it passes. */
    private record Sample(String wording, boolean missing, BitSet rules) {}

    private final DecisionModel model;
    private final List<List<Sample>> columns = new ArrayList<>();
    private final int tables;
    private long budget;

    private Coverage(DecisionModel model, int tables) {
        this.model = model;
        this.tables = tables;
        budget = MAX_COMPARISONS / tables;
    }

    /** @param tables how many share the effort */
    static List<Finding> warnings(DecisionModel model, Feel feel, int tables) {
        if (model.hitPolicy() == HitPolicy.COLLECT || model.hitPolicy() == HitPolicy.RULE_ORDER) {
            return List.of();
        }
        Coverage coverage = new Coverage(model, tables);
        for (int column = 0; column < model.inputs().size(); column++) {
            if (!coverage.sample(column, feel)) {
                String label = model.inputs().get(column).label();
                return List.of(coverage.warning(
                        "unchecked",
                        "was not checked for gaps and overlaps: column \"" + label
                                + "\" is too large, or does more than compare with fixed values"));
            }
        }
        return Stream.concat(coverage.gap().stream(), coverage.overlaps()).toList();
    }

    private boolean sample(int column, Feel feel) {
        Input input = model.inputs().get(column);
        List<String> cells =
                model.rules().stream().map(rule -> rule.tests().get(column)).toList();
        List<FeelFacts> checks = cells.stream()
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .map(cell -> new FeelFacts(feel.parsed(Kind.TEST, cell)))
                .toList();
        List<@Nullable Object> values = SampleValues.of(input.type(), checks);
        budget -= values.size()
                * checks.stream()
                        .mapToLong(check -> Math.max(1, check.constants().size()))
                        .sum();
        if (budget < 0 || !checks.stream().allMatch(FeelFacts::onlyComparesWithConstants)) {
            return false;
        }
        Map<BitSet, Sample> distinct = new LinkedHashMap<>();
        for (Object value : values) {
            Map<String, Boolean> verdicts = new HashMap<>(Map.of("", true));
            BitSet rules = new BitSet();
            for (int rule = 0; rule < cells.size(); rule++) {
                rules.set(rule, verdicts.computeIfAbsent(cells.get(rule), cell -> feel.passes(cell, value)));
            }
            String wording = checks.isEmpty() ? "" : input.label() + " is " + SampleValues.wording(value);
            distinct.putIfAbsent(rules, new Sample(wording, value == null, rules));
        }
        return columns.add(List.copyOf(distinct.values()));
    }

    private Optional<Finding> gap() {
        if (model.outputs().stream().anyMatch(output -> !output.fallback().isEmpty())) {
            return Optional.empty();
        }
        BitSet all = new BitSet();
        all.set(0, model.rules().size());
        return uncovered(0, all, false, new HashSet<>())
                .or(() -> uncovered(0, all, true, new HashSet<>()))
                .map(example -> warning("gap", "has no rule" + when(example)));
    }

    /** Values for the columns from this one on that none of the rules matches. */
    private Optional<List<Sample>> uncovered(int column, BitSet rules, boolean missing, Set<List<Object>> tried) {
        if (rules.isEmpty()) {
            return Optional.of(List.of());
        }
        if (column == columns.size() || tried.size() > MAX_STATES / tables || !tried.add(List.of(column, rules))) {
            return Optional.empty();
        }
        for (Sample sample : columns.get(column)) {
            BitSet left = (BitSet) rules.clone();
            left.and(sample.rules());
            Optional<List<Sample>> rest =
                    sample.missing() && !missing ? Optional.empty() : uncovered(column + 1, left, missing, tried);
            if (rest.isPresent()) {
                return Optional.of(
                        Stream.concat(Stream.of(sample), rest.get().stream()).toList());
            }
        }
        return Optional.empty();
    }

    private Stream<Finding> overlaps() {
        List<Finding> found = new ArrayList<>();
        for (int later = 1; later < model.rules().size() && found.size() < MAX_WARNINGS; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                Optional<Finding> overlap =
                        model.hitPolicy() == HitPolicy.FIRST ? hidden(earlier, later) : clash(earlier, later);
                if (overlap.isPresent()) {
                    found.add(overlap.get());
                    break;
                }
            }
        }
        return found.stream();
    }

    /** Overlaps are the point of FIRST, unless one rule takes all that a later one would. */
    private Optional<Finding> hidden(int earlier, int later) {
        boolean hidden = columns.stream()
                .flatMap(List::stream)
                .allMatch(
                        sample -> sample.rules().get(earlier) || !sample.rules().get(later));
        return hidden
                ? Optional.of(warning(
                        "overlap",
                        "never reaches rule %d, because rule %d matches whenever it does"
                                .formatted(later + 1, earlier + 1)))
                : Optional.empty();
    }

    private Optional<Finding> clash(int earlier, int later) {
        if (model.hitPolicy() == HitPolicy.ANY
                && model.rules()
                        .get(earlier)
                        .results()
                        .equals(model.rules().get(later).results())) {
            return Optional.empty();
        }
        List<Sample> example = new ArrayList<>();
        for (List<Sample> column : columns) {
            Optional<Sample> both = column.stream()
                    .filter(sample ->
                            sample.rules().get(earlier) && sample.rules().get(later))
                    .findFirst();
            if (both.isEmpty()) {
                return Optional.empty();
            }
            example.add(both.get());
        }
        return Optional.of(warning(
                "overlap",
                "breaks its hit policy %s: rules %d and %d both match%s"
                        .formatted(model.hitPolicy(), earlier + 1, later + 1, when(example))));
    }

    private static String when(List<Sample> example) {
        String values = example.stream()
                .map(Sample::wording)
                .filter(wording -> !wording.isEmpty())
                .collect(Collectors.joining(" and "));
        return values.isEmpty() ? "" : " when " + values;
    }

    private Finding warning(String code, String fault) {
        return Finding.atElement(model.id(), "\"" + model.name() + "\" " + fault + ".")
                .withCode(code);
    }
}
