package org.studyloom.decision;

import camundajar.impl.scala.Product;
import camundajar.impl.scala.collection.Iterable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.camunda.feel.syntaxtree.ArithmeticNegation;
import org.camunda.feel.syntaxtree.ConstBool;
import org.camunda.feel.syntaxtree.ConstContext;
import org.camunda.feel.syntaxtree.ConstNumber;
import org.camunda.feel.syntaxtree.ConstString;
import org.camunda.feel.syntaxtree.EveryItem;
import org.camunda.feel.syntaxtree.Exponentiation;
import org.camunda.feel.syntaxtree.Filter;
import org.camunda.feel.syntaxtree.For;
import org.camunda.feel.syntaxtree.FunctionDefinition;
import org.camunda.feel.syntaxtree.FunctionInvocation;
import org.camunda.feel.syntaxtree.JavaFunctionInvocation;
import org.camunda.feel.syntaxtree.ParsedExpression;
import org.camunda.feel.syntaxtree.PathExpression;
import org.camunda.feel.syntaxtree.QualifiedFunctionInvocation;
import org.camunda.feel.syntaxtree.Ref;
import org.camunda.feel.syntaxtree.SomeItem;

/** Looks through a parsed FEEL expression for what could run code, read the clock or fail to end. */
final class FeelCheck {

    private static final int MAX_EXPONENT = 10;
    private static final Pattern COMPUTING = Pattern.compile(
            "FunctionInvocation|Addition|Subtraction|Multiplication|Division|Exponentiation|Const.*(Date|Time|Duration)");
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

    private final List<String> faults = new ArrayList<>();
    private final Set<String> paths = new TreeSet<>();
    private final List<Object> constants = new ArrayList<>();
    private boolean computes;

    FeelCheck(ParsedExpression parsed) {
        visit(parsed.expression());
    }

    /** Why the expression may not be used, worded to follow the name of its cell. */
    Optional<String> fault() {
        return faults.stream().findFirst();
    }

    /** The inputs it reads, as dotted paths. */
    Set<String> paths() {
        return paths;
    }

    /** Its numbers, texts and booleans. */
    List<Object> constants() {
        return constants;
    }

    boolean onlyComparesWithConstants() {
        return paths.isEmpty() && !computes;
    }

    private void note(Object node) {
        if (node instanceof ConstNumber number) {
            constants.add(number.value().bigDecimal());
        } else if (node instanceof ArithmeticNegation minus && minus.x() instanceof ConstNumber number) {
            constants.add(number.value().bigDecimal().negate());
        } else if (node instanceof ConstString text) {
            constants.add(text.value());
        } else if (node instanceof ConstBool truth) {
            constants.add(truth.value());
        } else if (node instanceof Product part
                && COMPUTING.matcher(part.productPrefix()).matches()) {
            computes = true;
        }
    }

    private void visit(Object node) {
        note(node);
        Optional<String> path = path(node);
        if (path.isPresent()) {
            paths.add(path.get());
            return;
        }
        judge(node).ifPresent(faults::add);
        if (node instanceof Iterable<?> items) {
            for (var each = items.iterator(); each.hasNext(); ) {
                visit(each.next());
            }
        } else if (node instanceof Product parts) {
            for (int i = 0; i < parts.productArity(); i++) {
                visit(parts.productElement(i));
            }
        }
    }

    private static Optional<String> path(Object node) {
        if (node instanceof Ref ref) {
            return Optional.of(ref.names().mkString("."));
        }
        return node instanceof PathExpression member
                ? path(member.path()).map(owner -> owner + "." + member.key())
                : Optional.empty();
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
        if (node instanceof Exponentiation power
                && !(power.y() instanceof ConstNumber exponent
                        && Math.abs(exponent.value().toDouble()) <= MAX_EXPONENT)) {
            return Optional.of("has an exponent that is not a plain number of at most " + MAX_EXPONENT);
        }
        return Optional.empty();
    }
}
