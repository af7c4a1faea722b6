package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A parsed SurveyJS expression.
 *
 * @param name the question that an {@code answer} reads
 * @param value of a {@code constant}, or what an {@code answer} is until it is given
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Condition(
        Op op,
        @Nullable List<Condition> args,
        @Nullable String name,
        @Nullable JsonNode value) {

    static final Condition ALWAYS = constant(BooleanNode.TRUE);
    static final Condition NEVER = constant(BooleanNode.FALSE);

    enum Op {
        CONSTANT,
        ANSWER,
        AND,
        OR,
        NOT,
        EMPTY,
        NOTEMPTY,
        EQUAL,
        NOTEQUAL,
        LESS,
        LESSOREQUAL,
        GREATER,
        GREATEROREQUAL,
        CONTAINS,
        NOTCONTAINS,
        ANYOF,
        NONEOF,
        ALLOF
    }

    static Condition constant(JsonNode value) {
        return new Condition(Op.CONSTANT, null, null, value);
    }

    static Condition answer(String name) {
        return new Condition(Op.ANSWER, null, name, null);
    }

    static Condition of(Op op, List<Condition> args) {
        return new Condition(op, args, null, null);
    }

    boolean holds(Map<String, JsonNode> answers) {
        return Boolean.TRUE.equals(evaluate(answers));
    }

    private @Nullable Object evaluate(Map<String, JsonNode> answers) {
        List<Condition> given = Objects.requireNonNullElse(args, List.of());
        return switch (op) {
            case CONSTANT -> Loose.of(value);
            case ANSWER -> Loose.converted(Loose.of(answers.getOrDefault(name, value)));
            case AND -> given.stream().allMatch(arg -> arg.holds(answers));
            case OR -> given.stream().anyMatch(arg -> arg.holds(answers));
            case NOT -> !given.get(0).holds(answers);
            case EMPTY -> Loose.empty(given.get(0).evaluate(answers));
            case NOTEMPTY -> !Loose.empty(given.get(0).evaluate(answers));
            default ->
                Comparisons.hold(
                        op, given.get(0).evaluate(answers), given.get(1).evaluate(answers));
        };
    }
}
