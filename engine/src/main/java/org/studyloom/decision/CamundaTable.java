package org.studyloom.decision;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.camunda.bpm.dmn.engine.DmnEngineException;
import org.camunda.bpm.dmn.engine.delegate.DmnDecisionTableEvaluationEvent;
import org.camunda.bpm.dmn.engine.delegate.DmnEvaluatedDecisionRule;
import org.camunda.bpm.dmn.engine.impl.DefaultDmnEngineConfiguration;
import org.camunda.bpm.dmn.engine.impl.DmnDecisionImpl;
import org.camunda.bpm.dmn.engine.impl.DmnDecisionTableImpl;
import org.camunda.bpm.dmn.engine.impl.DmnDecisionTableInputImpl;
import org.camunda.bpm.dmn.engine.impl.DmnDecisionTableOutputImpl;
import org.camunda.bpm.dmn.engine.impl.DmnDecisionTableRuleImpl;
import org.camunda.bpm.dmn.engine.impl.DmnExpressionImpl;
import org.camunda.bpm.dmn.engine.impl.evaluation.DecisionTableEvaluationHandler;
import org.camunda.bpm.dmn.engine.impl.hitpolicy.DefaultHitPolicyHandlerRegistry;
import org.camunda.bpm.dmn.engine.impl.hitpolicy.DmnHitPolicyException;
import org.camunda.bpm.dmn.engine.impl.type.DefaultTypeDefinition;
import org.camunda.bpm.dmn.feel.impl.FeelException;
import org.camunda.bpm.engine.variable.Variables;
import org.camunda.bpm.engine.variable.context.VariableContext;
import org.camunda.bpm.model.dmn.HitPolicy;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel.Input;
import org.studyloom.decision.DecisionModel.Output;
import org.studyloom.decision.DecisionModel.Rule;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/**
 * One table on Camunda's DMN engine. Its columns are untyped there, because the engine's types convert values, and
 * dates by the server's zone; they are checked here instead.
 */
final class CamundaTable {

    private final DecisionModel model;
    private final Feel feel;
    private final DmnDecisionImpl decision = new DmnDecisionImpl();
    private final DecisionTableEvaluationHandler handler;

    CamundaTable(DecisionModel model, Feel feel, DefaultDmnEngineConfiguration engine) {
        this.model = model;
        this.feel = feel;
        handler = new DecisionTableEvaluationHandler(engine);
        DmnDecisionTableImpl table = new DmnDecisionTableImpl();
        table.setHitPolicyHandler(new DefaultHitPolicyHandlerRegistry()
                .getHandler(HitPolicy.valueOf(model.hitPolicy().name()), null));
        table.setInputs(model.inputs().stream().map(CamundaTable::input).toList());
        table.setOutputs(model.outputs().stream().map(CamundaTable::output).toList());
        table.setRules(model.rules().stream().map(CamundaTable::rule).toList());
        decision.setKey(model.id());
        decision.setDecisionLogic(table);
    }

    static DefaultDmnEngineConfiguration engine(Feel feel) {
        DefaultDmnEngineConfiguration engine = new DefaultDmnEngineConfiguration().feelEngineFactory(() -> feel);
        engine.init();
        return engine;
    }

    DecisionModel model() {
        return model;
    }

    DecisionResult evaluate(Map<String, @Nullable Object> values) {
        VariableContext context = Variables.fromMap(values).asVariableContext();
        try {
            for (Input input : model.inputs()) {
                Object value = feel.evaluateSimpleExpression(input.expression(), context);
                requireType("input " + input.expression(), input.type(), value);
            }
            var event = (DmnDecisionTableEvaluationEvent) handler.evaluate(decision, context);
            List<Map<String, @Nullable Object>> rows = new ArrayList<>();
            for (Map<String, Object> row : handler.generateDecisionResult(event).getResultList()) {
                rows.add(row(output -> row.get(output.name())));
            }
            if (model.aggregation() != null) {
                rows = aggregated(model.aggregation(), rows);
            }
            if (rows.isEmpty()
                    && model.outputs().stream()
                            .anyMatch(output -> !output.fallback().isEmpty())) {
                rows.add(row(output -> output.fallback().isEmpty()
                        ? null
                        : feel.evaluateSimpleExpression(output.fallback(), context)));
            }
            if (rows.isEmpty() && model.aggregation() == DecisionModel.Aggregation.COUNT) {
                rows.add(row(output -> 0));
            }
            return new DecisionResult(
                    List.copyOf(rows),
                    event.getMatchingRules().stream()
                            .map(DmnEvaluatedDecisionRule::getId)
                            .toList());
        } catch (DmnHitPolicyException conflict) {
            throw refusal("has the hit policy %s, but rules %s all match these inputs"
                    .formatted(model.hitPolicy(), matchingRows(values)));
        } catch (DmnEngineException | FeelException | ArithmeticException failure) {
            throw refusal("cannot be evaluated: " + failure.getMessage());
        }
    }

    /** The result, for a decision that requires this one. */
    List<Map<String, @Nullable Object>> rowsToPassOn(Map<String, @Nullable Object> values) {
        List<Map<String, @Nullable Object>> rows = evaluate(values).rows();
        if (Feel.isTooLong(rows)) {
            throw refusal("gives too many rows for another decision to read");
        }
        return rows;
    }

    /** Nulls are left out. Camunda's own aggregators would count them, fail on them, and read "5" as 5. */
    private List<Map<String, @Nullable Object>> aggregated(
            DecisionModel.Aggregation how, List<Map<String, @Nullable Object>> rows) {
        List<Object> given = rows.stream()
                .flatMap(row -> row.values().stream())
                .filter(Objects::nonNull)
                .toList();
        List<Map<String, @Nullable Object>> result = new ArrayList<>();
        if (!given.isEmpty()) {
            DoubleStream numbers = given.stream().mapToDouble(this::number);
            double value = switch (how) {
                case COUNT -> given.size();
                case MIN -> numbers.min().orElseThrow();
                case MAX -> numbers.max().orElseThrow();
                case SUM -> tidied(numbers.reduce(0, Double::sum));
            };
            result.add(row(output -> value));
        }
        return result;
    }

    private double number(Object value) {
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw refusal("can only aggregate numbers");
    }

    /** To 15 digits, so that 0.1 and 0.2 make 0.3. */
    private static double tidied(double sum) {
        return sum % 1 == 0 || Double.isInfinite(sum)
                ? sum
                : new BigDecimal(sum).round(new MathContext(15)).doubleValue();
    }

    private interface Cells {
        @Nullable
        Object of(Output output);
    }

    private Map<String, @Nullable Object> row(Cells cells) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        for (Output output : model.outputs()) {
            Object value = cells.of(output);
            if (model.aggregation() == null) {
                requireType("output " + output.name(), output.type(), value);
            }
            if (value instanceof Number number && number.doubleValue() == number.longValue()) {
                value = number.longValue();
            }
            row.put(output.name(), value);
        }
        return Collections.unmodifiableMap(row);
    }

    /** The row numbers of all the rules that match, for explaining a broken hit policy. */
    private String matchingRows(Map<String, @Nullable Object> values) {
        DecisionModel collecting = new DecisionModel(
                model.id(),
                model.name(),
                DecisionModel.HitPolicy.RULE_ORDER,
                null,
                model.requires(),
                model.inputs(),
                model.outputs(),
                model.rules());
        List<String> ids = model.rules().stream().map(Rule::id).toList();
        return new CamundaTable(collecting, feel, engine(feel))
                .evaluate(values).matchedRules().stream()
                        .map(id -> String.valueOf(ids.indexOf(id) + 1))
                        .collect(Collectors.joining(", "));
    }

    private void requireType(String column, ValueType type, @Nullable Object value) {
        if (!type.admits(value)) {
            String shown = value instanceof String ? "the text \"" + value + "\"" : String.valueOf(value);
            throw refusal("expects %s for %s, but got %s".formatted(type.wording(), column, shown));
        }
    }

    private Refusal refusal(String fault) {
        return Refusal.invalid(List.of(Finding.atElement(model.id(), "\"" + model.name() + "\" " + fault + ".")));
    }

    private static DmnDecisionTableInputImpl input(Input input) {
        DmnDecisionTableInputImpl column = new DmnDecisionTableInputImpl();
        column.setExpression(expression(input.expression()));
        column.setInputVariable(input.variable());
        return column;
    }

    private static DmnDecisionTableOutputImpl output(Output output) {
        DmnDecisionTableOutputImpl column = new DmnDecisionTableOutputImpl();
        column.setOutputName(output.name());
        column.setTypeDefinition(new DefaultTypeDefinition());
        return column;
    }

    private static DmnDecisionTableRuleImpl rule(Rule rule) {
        DmnDecisionTableRuleImpl row = new DmnDecisionTableRuleImpl();
        row.setId(rule.id());
        row.setConditions(rule.tests().stream().map(CamundaTable::expression).toList());
        row.setConclusions(rule.results().stream().map(CamundaTable::expression).toList());
        return row;
    }

    private static DmnExpressionImpl expression(String text) {
        DmnExpressionImpl expression = new DmnExpressionImpl();
        expression.setExpression(text);
        expression.setExpressionLanguage(DefaultDmnEngineConfiguration.FEEL_EXPRESSION_LANGUAGE);
        expression.setTypeDefinition(new DefaultTypeDefinition());
        return expression;
    }
}
