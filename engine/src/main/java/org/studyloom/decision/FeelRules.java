package org.studyloom.decision;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.camunda.feel.syntaxtree.ArithmeticNegation;
import org.camunda.feel.syntaxtree.ConstContext;
import org.camunda.feel.syntaxtree.ConstNumber;
import org.camunda.feel.syntaxtree.EveryItem;
import org.camunda.feel.syntaxtree.Exp;
import org.camunda.feel.syntaxtree.Exponentiation;
import org.camunda.feel.syntaxtree.Filter;
import org.camunda.feel.syntaxtree.For;
import org.camunda.feel.syntaxtree.FunctionDefinition;
import org.camunda.feel.syntaxtree.FunctionInvocation;
import org.camunda.feel.syntaxtree.JavaFunctionInvocation;
import org.camunda.feel.syntaxtree.ParsedExpression;
import org.camunda.feel.syntaxtree.PositionalFunctionParameters;
import org.camunda.feel.syntaxtree.QualifiedFunctionInvocation;
import org.camunda.feel.syntaxtree.SomeItem;

/** What a new cell may not be: too large, or able to run code, read the clock or fail to end. */
final class FeelRules {
    static final int MAX_LENGTH = 1000;
    private static final int MAX_NESTING = 6;
    private static final int MAX_EXPONENT = 10;
    /** The engine evaluates by recursion. */
    private static final int MAX_DEPTH = 100;

    /** As many as the engine's numbers have digits. */
    private static final int MAX_DECIMALS = 34;

    private static final Set<String> ROUNDING = Set.of("ceiling", "decimal", "floor");
    private static final Set<String> CLOCK = Set.of("now", "today");
    private static final Set<String> FUNCTIONS = Set.of(
            "abs",
            "all",
            "any",
            "ceiling",
            "contains",
            "count",
            "date",
            "date and time",
            "decimal",
            "duration",
            "ends with",
            "even",
            "floor",
            "list contains",
            "lower case",
            "max",
            "mean",
            "median",
            "min",
            "modulo",
            "not",
            "number",
            "odd",
            "sqrt",
            "starts with",
            "string",
            "string length",
            "substring",
            "sum",
            "time",
            "upper case",
            "years and months duration");

    private FeelRules() {}

    /** Why the text is not even to be parsed, worded to follow the name of its cell. */
    static Optional<String> fault(String text) {
        if (text.length() > MAX_LENGTH || FeelText.nesting(text) > MAX_NESTING) {
            return Optional.of("is too complex: a cell may have %d characters and %d levels of brackets"
                    .formatted(MAX_LENGTH, MAX_NESTING));
        }
        String code = FeelText.code(text);
        return code.contains("${") || code.contains("#{")
                ? Optional.of("is a JUEL expression. Write it in FEEL")
                : Optional.empty();
    }

    /** Why the expression may not be used, worded to follow the name of its cell. */
    static Optional<String> fault(ParsedExpression parsed) {
        return fault(parsed.expression(), 0);
    }

    private static Optional<String> fault(Object node, int depth) {
        if (depth > MAX_DEPTH) {
            return Optional.of("chains more than " + MAX_DEPTH + " operations. Use sum(), or several decisions");
        }
        Optional<String> fault = judge(node);
        for (Iterator<Object> parts = FeelFacts.parts(node).iterator(); fault.isEmpty() && parts.hasNext(); ) {
            Object part = parts.next();
            fault = fault(part, part instanceof Exp ? depth + 1 : depth);
        }
        return fault;
    }

    private static Optional<String> judge(Object node) {
        if (node instanceof FunctionInvocation call && CLOCK.contains(call.function())) {
            return Optional.of(
                    "reads the clock with %s(), so its result could not be repeated. Pass the date as an input"
                            .formatted(call.function()));
        }
        if (node instanceof FunctionInvocation call && !FUNCTIONS.contains(call.function())) {
            return Optional.of("calls %s(), which is not a supported function".formatted(call.function()));
        }
        if (node instanceof FunctionInvocation call && ROUNDING.contains(call.function())) {
            return judgeRounding(call);
        }
        if (node instanceof JavaFunctionInvocation
                || node instanceof FunctionDefinition
                || node instanceof QualifiedFunctionInvocation) {
            return Optional.of("defines or calls its own or an external function, which is not allowed");
        }
        if (node instanceof For
                || node instanceof SomeItem
                || node instanceof EveryItem
                || (node instanceof Filter filter && !(filter.filter() instanceof ConstNumber))) {
            return Optional.of("loops over or filters a list, which is not allowed");
        }
        if (node instanceof ConstContext) {
            return Optional.of("builds a context in braces, which is not allowed. Use several outputs");
        }
        if (node instanceof Exponentiation power && size(power.y()) > MAX_EXPONENT) {
            return Optional.of("has an exponent that is not a plain number of at most " + MAX_EXPONENT);
        }
        return Optional.empty();
    }

    /** Rounding writes a number out in full, and 1e99999999 or as many decimals would take hours. */
    private static Optional<String> judgeRounding(FunctionInvocation call) {
        List<Object> arguments = call.params() instanceof PositionalFunctionParameters given
                ? FeelFacts.parts(given.params())
                : List.of();
        boolean fixed = arguments.size() == 1 || (arguments.size() == 2 && size(arguments.get(1)) <= MAX_DECIMALS);
        if (!fixed) {
            return Optional.of("must give %s() a value, and then any decimals as a plain number of at most %d"
                    .formatted(call.function(), MAX_DECIMALS));
        }
        return growth(arguments.get(0)) > MAX_EXPONENT
                ? Optional.of(
                        "rounds the result of number() or of several powers. Work that out in a decision of its own")
                : Optional.empty();
    }

    /** How many times the digits of its operands the value may have. */
    private static double growth(Object node) {
        if (node instanceof FunctionInvocation call && call.function().equals("number")) {
            return Double.POSITIVE_INFINITY;
        }
        double inner = FeelFacts.parts(node).stream()
                .mapToDouble(FeelRules::growth)
                .max()
                .orElse(1);
        return node instanceof Exponentiation power ? inner * Math.max(1, size(power.y())) : inner;
    }

    /** A plain number without its sign. Anything else may be of any size. */
    private static double size(Object node) {
        return (node instanceof ArithmeticNegation minus ? minus.x() : node) instanceof ConstNumber number
                ? Math.abs(number.value().toDouble())
                : Double.POSITIVE_INFINITY;
    }
}
