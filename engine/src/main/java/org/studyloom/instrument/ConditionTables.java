package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel;
import org.studyloom.decision.DecisionModel.Input;
import org.studyloom.decision.DecisionModel.Output;
import org.studyloom.decision.DecisionModel.Rule;
import org.studyloom.decision.DecisionTable;
import org.studyloom.decision.ValueType;

/**
 * Turns a step's condition into DMN: a table for each AND or OR, with a column for each of its parts. A table gives
 * true, false, or null when the answer hangs on a missing input.
 */
final class ConditionTables {
    private static final int MAX_PARTS = 10;
    private static final int MAX_TABLES = 10;
    private static final Map<String, List<String>> COMPARISONS = Map.of(
            "gt", List.of(">", "<="), "gte", List.of(">=", "<"), "lt", List.of("<", ">="), "lte", List.of("<=", ">"));

    /** @param fails like {@code holds}, it does not match a missing value */
    private record Part(String label, String expression, String holds, String fails) {
        static Part truth(String label, String expression) {
            return new Part(label, expression, "true", "false");
        }
    }

    private final String stepKey;
    private final BranchInputs inputs;
    private final List<DecisionModel> chain = new ArrayList<>();
    private int tables;
    private int draws;

    private ConditionTables(String stepKey, BranchInputs inputs) {
        this.stepKey = stepKey;
        this.inputs = inputs;
    }

    /** The result is of use only if no fault was noted. */
    static List<DecisionModel> read(JsonFields condition, String stepKey, BranchInputs inputs) {
        ConditionTables reader = new ConditionTables(stepKey, inputs);
        Part whole = reader.part(condition);
        if (reader.chain.isEmpty()) {
            reader.table("show", true, List.of(whole));
        }
        return reader.chain;
    }

    private Part part(JsonFields condition) {
        String type = condition.text("type", 64);
        Part part = switch (type) {
            case "score_threshold" -> compared(condition, "scores", condition.text("score", 200), "threshold", "gte");
            case "response_value" -> compared(condition, "answers", condition.text("item", 200), "value", "eq");
            case "age_range" -> age(condition);
            case "random" -> share(condition);
            case "and", "or" -> group(condition, type.equals("and"));
            default -> {
                condition.fault(
                        "type",
                        "The type is score_threshold, response_value, age_range, random, and, or or; or, for the whole condition, decision.");
                yield Part.truth(type, "null");
            }
        };
        condition.refuseOtherKeys();
        return part;
    }

    private Part compared(JsonFields condition, String root, String name, String valueKey, String usual) {
        String instrument = condition.code("instrument");
        String path = root + "." + instrument + "." + name;
        inputs.fault(path).ifPresent(fault -> condition.fault("instrument", fault));
        String expression = "%s.`%s`.`%s`".formatted(root, instrument, name);
        ValueType type = inputs.typeOf(path);
        JsonNode value = condition.has(valueKey) ? condition.node().path(valueKey) : MissingNode.getInstance();
        if (!(value.isNumber() || value.isTextual() || value.isBoolean()) || !fits(value, type)) {
            condition.fault(
                    valueKey,
                    "Give " + valueKey + " as " + (type == ValueType.WHOLE_NUMBER ? ValueType.NUMBER : type).wording()
                            + ".");
        }
        String literal = value.isTextual()
                ? DecisionTable.quoted(value.asText())
                : value.isNumber() ? plain(value.asDouble()) : value.asText();
        String comparison = condition.has("comparison") ? condition.text("comparison", 20) : usual;
        List<String> operators = COMPARISONS.get(comparison);
        List<JsonNode> choices = root.equals("answers") ? inputs.choices(instrument, name) : List.of();
        if (operators != null && value.isNumber()) {
            if (root.equals("answers") && inputs.takesSeveral(instrument, name)) {
                condition.fault(
                        "comparison", "\"" + name + "\" takes several choices, so it can only be tested with eq.");
            } else if (type == ValueType.ANY && choices.stream().anyMatch(choice -> digits(choice) != null)) {
                return amongCodes(condition, path, expression, choices, comparison, value.decimalValue());
            } else if (!choices.isEmpty() && choices.stream().noneMatch(JsonNode::isNumber)) {
                condition.fault("comparison", "The choices of \"" + name + "\" are not numbers. Test it with eq.");
            }
            return new Part(path, expression, operators.get(0) + " " + literal, operators.get(1) + " " + literal);
        }
        if (!comparison.equals("eq") && (operators == null || fits(value, type))) {
            condition.fault("comparison", "The comparison is eq, or for a number also gt, gte, lt or lte.");
        }
        if (!choices.isEmpty() && fits(value, type) && choices.stream().noneMatch(choice -> same(choice, value))) {
            String offered = choices.stream().limit(20).map(JsonNode::toString).collect(Collectors.joining(", "));
            condition.fault(valueKey, "\"%s\" can never be %s. Its values are %s.".formatted(name, value, offered));
        }
        // An answer with several choices has the value if it is among them.
        String equal = type == ValueType.ANY ? "list contains(%s, %s) or %s = %s" : "%3$s = %4$s";
        String test = "(%s) = true".formatted(equal.formatted(expression, literal, expression, literal));
        return Part.truth(path + " is " + literal, "if %s = null then null else %s".formatted(expression, test));
    }

    /** FEEL never compares text with a number, so codes such as "2" are sorted here into those that pass and fail. */
    private static Part amongCodes(
            JsonFields condition,
            String path,
            String expression,
            List<JsonNode> choices,
            String comparison,
            BigDecimal bound) {
        List<String> passing = new ArrayList<>();
        List<String> failing = new ArrayList<>();
        for (JsonNode choice : choices) {
            BigDecimal code = digits(choice);
            if (code != null) {
                int order = code.compareTo(bound);
                boolean passes = order == 0 ? comparison.endsWith("e") : comparison.startsWith(order > 0 ? "g" : "l");
                (passes ? passing : failing).add(DecisionTable.quoted(choice.asText()));
            }
        }
        if (choices.stream().anyMatch(JsonNode::isNumber)) {
            condition.fault("comparison", "Some of these choices are numbers and some are text. Test them with eq.");
        } else if (passing.isEmpty() || failing.isEmpty()) {
            condition.fault("value", (passing.isEmpty() ? "No" : "Every") + " choice passes this comparison.");
        }
        return new Part(path, expression, String.join(", ", passing), String.join(", ", failing));
    }

    /** The number that a code written as text stands for, if any. */
    private static @Nullable BigDecimal digits(JsonNode choice) {
        return choice.isTextual() && choice.asText().matches("-?\\d{1,15}(\\.\\d{1,15})?")
                ? new BigDecimal(choice.asText())
                : null;
    }

    private static boolean same(JsonNode choice, JsonNode value) {
        return choice.isNumber() && value.isNumber() ? choice.asDouble() == value.asDouble() : choice.equals(value);
    }

    private static boolean fits(JsonNode value, ValueType type) {
        return switch (type) {
            case TEXT -> value.isTextual();
            case BOOLEAN -> value.isBoolean();
            case NUMBER, WHOLE_NUMBER -> value.isNumber();
            case ANY -> true;
        };
    }

    private static Part age(JsonFields condition) {
        int min = condition.number("min_age", 0, 150, 0);
        int max = condition.number("max_age", 0, 150, 150);
        if (min > max || !(condition.has("min_age") || condition.has("max_age"))) {
            condition.fault("min_age", "Give min_age, max_age or both, with the lower one first.");
        }
        return new Part("age", "age", "[%s..%s]".formatted(min, max), "< %s, > %s".formatted(min, max));
    }

    private Part share(JsonFields condition) {
        if (!condition.has("probability")) {
            condition.fault("probability", "Give the share of sessions as a probability from 0 to 1.");
        }
        String bound = plain(condition.decimal("probability", 0, 1, 0));
        String draw = condition.has("draw") ? condition.code("draw") : stepKey + "_" + ++draws;
        String expression = "random.`" + draw + "`";
        return condition.flag("complement", false)
                ? new Part("random." + draw, expression, ">= " + bound, "< " + bound)
                : new Part("random." + draw, expression, "< " + bound, ">= " + bound);
    }

    private Part group(JsonFields condition, boolean all) {
        String output = tables == 0 ? "show" : "group_" + tables;
        if (++tables > MAX_TABLES) {
            condition.fault("conditions", "A condition may have " + MAX_TABLES + " groups. Use a decision table.");
            condition.refuseIfFaulty();
        }
        table(
                output,
                all,
                condition.objects("conditions", 1, MAX_PARTS).stream()
                        .map(this::part)
                        .toList());
        return Part.truth(output, output);
    }

    /** One part settles an AND by failing and an OR by holding, even if another is missing. */
    private void table(String output, boolean all, List<Part> parts) {
        List<Rule> rules = new ArrayList<>();
        for (int settling = 0; settling < parts.size(); settling++) {
            List<String> tests = new ArrayList<>(Collections.nCopies(parts.size(), ""));
            tests.set(
                    settling,
                    all ? parts.get(settling).fails() : parts.get(settling).holds());
            rules.add(new Rule(
                    "part_" + (settling + 1) + (all ? "_fails" : "_holds"), tests, List.of(String.valueOf(!all))));
        }
        List<String> unanimous =
                parts.stream().map(all ? Part::holds : Part::fails).toList();
        rules.add(new Rule(all ? "all_hold" : "all_fail", unanimous, List.of(String.valueOf(all))));
        rules.add(new Rule("input_missing", Collections.nCopies(parts.size(), ""), List.of("null")));
        chain.add(new DecisionModel(
                output,
                output.equals("show") ? "Condition of " + stepKey : output,
                DecisionModel.HitPolicy.FIRST,
                null,
                parts.stream()
                        .map(Part::expression)
                        .filter(name -> name.startsWith("group_"))
                        .toList(),
                parts.stream()
                        .map(part -> new Input(part.label(), part.expression(), ValueType.ANY, "cellInput"))
                        .toList(),
                List.of(new Output(output, ValueType.BOOLEAN, "")),
                rules));
    }

    private static String plain(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : "too large";
    }
}
