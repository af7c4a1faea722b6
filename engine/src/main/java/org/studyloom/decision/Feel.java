package org.studyloom.decision;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.camunda.bpm.dmn.feel.impl.FeelEngine;
import org.camunda.bpm.dmn.feel.impl.FeelException;
import org.camunda.bpm.engine.variable.context.VariableContext;
import org.camunda.bpm.engine.variable.value.TypedValue;
import org.camunda.feel.api.EvaluationResult;
import org.camunda.feel.api.FeelEngineApi;
import org.camunda.feel.api.FeelEngineBuilder;
import org.camunda.feel.api.ParseResult;
import org.camunda.feel.syntaxtree.AtLeastOne;
import org.camunda.feel.syntaxtree.ConstBool;
import org.camunda.feel.syntaxtree.Exp;
import org.camunda.feel.syntaxtree.InputEqualTo;
import org.camunda.feel.syntaxtree.Not;
import org.camunda.feel.syntaxtree.ParsedExpression;
import org.camunda.feel.syntaxtree.UnaryTestExpression;
import org.jspecify.annotations.Nullable;

/**
 * The FEEL expressions of one file. Each is parsed and checked once, by {@link #admit}, and only admitted expressions
 * can be evaluated; Camunda's own adapter would parse every cell again on every evaluation.
 */
final class Feel implements FeelEngine {

    enum Kind {
        EXPRESSION,
        TEST
    }

    private static final int MAX_VALUE_LENGTH = 10_000;

    private static final FeelEngineApi ENGINE =
            FeelEngineBuilder.forJava().withEnabledExternalFunctions(false).build();

    private record Source(Kind kind, String text) {}

    private final Map<Source, ParsedExpression> admitted = new ConcurrentHashMap<>();

    private final boolean published;

    private Feel(boolean published) {
        this.published = published;
    }

    static Feel forUpload() {
        return new Feel(false);
    }

    /** Admits whatever parses. It met the rules of its day, and must go on running under any later ones. */
    static Feel forPublished() {
        return new Feel(true);
    }

    boolean isPublished() {
        return published;
    }

    /** Returns why the text is refused, worded to follow the name of its cell, or nothing. */
    Optional<String> admit(Kind kind, String text) {
        if (text.isEmpty() || admitted.containsKey(new Source(kind, text))) {
            return Optional.empty();
        }
        Optional<String> unfit = published ? Optional.empty() : FeelRules.fault(text);
        if (unfit.isPresent()) {
            return unfit;
        }
        ParseResult parsed = kind == Kind.TEST ? ENGINE.parseUnaryTests(text) : ENGINE.parseExpression(text);
        if (parsed.isFailure()) {
            return Optional.of(
                    FeelText.code(text).matches("(?s).*\\bexternal\\b.*")
                            ? "calls an external function, which is not allowed"
                            : "is not valid FEEL: %s. Text needs straight double quotes, and decimals a point"
                                    .formatted(text));
        }
        Optional<String> fault = published ? Optional.empty() : FeelRules.fault(parsed.parsedExpression());
        if (fault.isEmpty()) {
            admitted.put(
                    new Source(kind, text),
                    new ParsedExpression(
                            withBooleansCompared(parsed.parsedExpression().expression()), text));
        }
        return fault;
    }

    /** Within a list or not(), the engine takes true as the verdict: {@code true, null} would match false. */
    private static Exp withBooleansCompared(Exp test) {
        if (test instanceof Not not) {
            return new Not(withBooleansCompared(not.x()));
        }
        if (test instanceof AtLeastOne any) {
            return new AtLeastOne(any.xs().map(Feel::withBooleansCompared));
        }
        return test instanceof UnaryTestExpression free && free.exp() instanceof ConstBool truth
                ? new InputEqualTo(truth)
                : test;
    }

    /** The inputs that an admitted text reads, as dotted paths. */
    Set<String> paths(Kind kind, String text) {
        return text.isEmpty() ? Set.of() : new FeelFacts(parsed(kind, text)).paths();
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The signature is Camunda's.
    public <T> @Nullable T evaluateSimpleExpression(String text, VariableContext context) {
        Object value = value(ENGINE.evaluate(parsed(Kind.EXPRESSION, text), variables(context)));
        if (isTooLong(value)) {
            throw new FeelException("a value is longer than " + MAX_VALUE_LENGTH + " characters");
        }
        if (isInfinite(value)) {
            throw new FeelException("a number is too large");
        }
        return (T) value;
    }

    @Override
    public boolean evaluateSimpleUnaryTests(String text, String inputVariable, VariableContext context) {
        Map<String, @Nullable Object> variables = variables(context);
        return Boolean.TRUE.equals(
                value(ENGINE.evaluateWithInput(parsed(Kind.TEST, text), variables.get(inputVariable), variables)));
    }

    /** A chain of decisions that each doubled a value would otherwise fill the heap. */
    static boolean isTooLong(@Nullable Object value) {
        return String.valueOf(value).length() > MAX_VALUE_LENGTH;
    }

    private static boolean isInfinite(@Nullable Object value) {
        return value instanceof List<?> items
                ? items.stream().anyMatch(Feel::isInfinite)
                : value instanceof Double number && number.isInfinite();
    }

    /** Whether an admitted test that reads no input passes a value. */
    boolean passes(String test, @Nullable Object value) {
        EvaluationResult result = ENGINE.evaluateWithInput(parsed(Kind.TEST, test), value, Map.of());
        return Boolean.TRUE.equals(result.result());
    }

    /** Text as a FEEL literal. */
    static String literal(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }

    ParsedExpression parsed(Kind kind, String text) {
        ParsedExpression parsed = admitted.get(new Source(kind, text));
        if (parsed == null) {
            throw new IllegalStateException("Unchecked FEEL: " + text);
        }
        return parsed;
    }

    private static @Nullable Object value(EvaluationResult result) {
        if (result.isFailure()) {
            // Where a function throws, the engine's message ends in the Java exception.
            throw new FeelException(result.failure()
                    .message()
                    .replaceFirst(
                            "(?s) ?: (java|scala)\\.[\\w.]+Exception\\b.*", ": a function cannot take its value"));
        }
        return result.result();
    }

    private static Map<String, @Nullable Object> variables(VariableContext context) {
        Map<String, @Nullable Object> variables = new HashMap<>();
        for (String name : context.keySet()) {
            TypedValue value = context.resolve(name);
            variables.put(name, value == null ? null : value.getValue());
        }
        return variables;
    }
}
