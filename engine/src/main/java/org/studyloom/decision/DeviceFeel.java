package org.studyloom.decision;

import camundajar.impl.scala.Product;
import camundajar.impl.scala.jdk.javaapi.CollectionConverters;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.camunda.feel.syntaxtree.Addition;
import org.camunda.feel.syntaxtree.ArithmeticNegation;
import org.camunda.feel.syntaxtree.AtLeastOne;
import org.camunda.feel.syntaxtree.Conjunction;
import org.camunda.feel.syntaxtree.ConstBool;
import org.camunda.feel.syntaxtree.ConstNumber;
import org.camunda.feel.syntaxtree.ConstRange;
import org.camunda.feel.syntaxtree.ConstString;
import org.camunda.feel.syntaxtree.Disjunction;
import org.camunda.feel.syntaxtree.Division;
import org.camunda.feel.syntaxtree.Equal;
import org.camunda.feel.syntaxtree.Exp;
import org.camunda.feel.syntaxtree.Exponentiation;
import org.camunda.feel.syntaxtree.FunctionInvocation;
import org.camunda.feel.syntaxtree.GreaterOrEqual;
import org.camunda.feel.syntaxtree.GreaterThan;
import org.camunda.feel.syntaxtree.If;
import org.camunda.feel.syntaxtree.In;
import org.camunda.feel.syntaxtree.InputEqualTo;
import org.camunda.feel.syntaxtree.InputGreaterOrEqual;
import org.camunda.feel.syntaxtree.InputGreaterThan;
import org.camunda.feel.syntaxtree.InputInRange;
import org.camunda.feel.syntaxtree.InputLessOrEqual;
import org.camunda.feel.syntaxtree.InputLessThan;
import org.camunda.feel.syntaxtree.LessOrEqual;
import org.camunda.feel.syntaxtree.LessThan;
import org.camunda.feel.syntaxtree.Multiplication;
import org.camunda.feel.syntaxtree.Not;
import org.camunda.feel.syntaxtree.OpenConstRangeBoundary;
import org.camunda.feel.syntaxtree.ParsedExpression;
import org.camunda.feel.syntaxtree.PathExpression;
import org.camunda.feel.syntaxtree.PositionalFunctionParameters;
import org.camunda.feel.syntaxtree.Ref;
import org.camunda.feel.syntaxtree.Subtraction;
import org.camunda.feel.syntaxtree.UnaryTestExpression;
import org.studyloom.decision.DeviceTable.Formula;

/**
 * Rewrites a parsed cell for feelin. Left alone, feelin would compare "5" with 10, take [5] for 5, read a missing
 * {@code count} as the function, and let null pass {@code not(< 5)}. So every operand's type is tested, names become
 * numbered slots, and what no rewriting could make equal is refused.
 */
final class DeviceFeel {
    /** Decimals of up to this many digits keep their order when they become doubles. */
    private static final int MAX_DIGITS = 15;

    private static final int MAX_LENGTH = 20_000;
    private static final String COLUMN = "x";
    private static final String FUNCTIONS = "abs, contains, count, ends with, list contains, not and starts with";

    /** Its message follows the name of the cell. */
    static final class ServerOnly extends RuntimeException {
        private static final long serialVersionUID = 1;

        ServerOnly(String why) {
            super(why, null, false, false);
        }
    }

    private final List<List<String>> reads = new ArrayList<>();
    private final ValueType column;
    private boolean readsColumn;

    private DeviceFeel(ValueType column) {
        this.column = column;
    }

    /** @param column the type of a test's column */
    static Formula of(ParsedExpression parsed, Feel.Kind kind, ValueType column) {
        DeviceFeel writer = new DeviceFeel(column);
        Exp root = parsed.expression();
        String feel = kind == Feel.Kind.TEST ? writer.test(root) : writer.value(root);
        if (kind == Feel.Kind.EXPRESSION && writer.readsColumn) {
            throw new ServerOnly("uses ? outside a test");
        }
        return new Formula(feel, List.copyOf(writer.reads));
    }

    private String test(Exp node) {
        if (node instanceof Not not) {
            return negation(test(not.x()));
        }
        return test(COLUMN, node);
    }

    private String test(String subject, Exp node) {
        if (node instanceof AtLeastOne any) {
            return joined(subject, CollectionConverters.asJava(any.xs()));
        } else if (node instanceof InputLessThan less) {
            return order(subject, "<", less.x());
        } else if (node instanceof InputLessOrEqual less) {
            return order(subject, "<=", less.x());
        } else if (node instanceof InputGreaterThan more) {
            return order(subject, ">", more.x());
        } else if (node instanceof InputGreaterOrEqual more) {
            return order(subject, ">=", more.x());
        } else if (node instanceof InputInRange within) {
            return range(subject, within.range());
        } else if (node instanceof InputEqualTo equal) {
            return equality(subject, equal.x());
        } else if (node instanceof UnaryTestExpression free) {
            return free(subject, free.exp());
        }
        throw new ServerOnly("is a kind of test that the participant app does not have");
    }

    private String joined(String subject, List<Exp> tests) {
        return bounded(tests.stream().map(each -> test(subject, each)).collect(Collectors.joining(" or ", "(", ")")));
    }

    /** A cell that is a plain expression: a value to equal, or a condition on {@code ?}. */
    private String free(String subject, Exp node) {
        if (node instanceof ConstBool) {
            throw new ServerOnly("has true or false after in. Compare with = instead");
        }
        if (constant(node).isPresent()) {
            return equality(subject, node);
        }
        readsColumn = false;
        String condition = value(node);
        if (!readsColumn || !subject.equals(COLUMN) || is(node, "ConstInputValue") || node instanceof If) {
            throw new ServerOnly("must be a fixed value, a comparison, a range or a condition on ?");
        }
        return guarded(condition, "boolean", condition);
    }

    private String range(String subject, ConstRange range) {
        String from = range.start() instanceof OpenConstRangeBoundary ? ">" : ">=";
        String to = range.end() instanceof OpenConstRangeBoundary ? "<" : "<=";
        String start = number(range.start().value()).orElseThrow(DeviceFeel::looseRange);
        String end = number(range.end().value()).orElseThrow(DeviceFeel::looseRange);
        return onNumber(subject, "((%s %s %s) and (%s %s %s))".formatted(subject, from, start, subject, to, end));
    }

    private static ServerOnly looseRange() {
        return new ServerOnly("has a range whose ends are not fixed numbers");
    }

    private String value(Exp node) {
        return bounded(constant(node).or(() -> path(node).map(this::slot)).orElseGet(() -> operation(node)));
    }

    private String operation(Exp node) {
        if (is(node, "ConstInputValue")) {
            readsColumn = true;
            return COLUMN;
        } else if (node instanceof LessThan less) {
            return order(value(less.x()), "<", less.y());
        } else if (node instanceof LessOrEqual less) {
            return order(value(less.x()), "<=", less.y());
        } else if (node instanceof GreaterThan more) {
            return order(value(more.x()), ">", more.y());
        } else if (node instanceof GreaterOrEqual more) {
            return order(value(more.x()), ">=", more.y());
        } else if (node instanceof Equal equal) {
            return constant(equal.y()).isPresent()
                    ? equality(value(equal.x()), equal.y())
                    : equality(value(equal.y()), equal.x());
        } else if (node instanceof Not not) {
            return negation(value(not.x()));
        } else if (node instanceof Conjunction both) {
            return "(%s and %s)".formatted(value(both.x()), value(both.y()));
        } else if (node instanceof Disjunction either) {
            return "(%s or %s)".formatted(value(either.x()), value(either.y()));
        } else if (node instanceof If choice) {
            return "(if %s then %s else %s)"
                    .formatted(
                            equality(value(choice.condition()), new ConstBool(true)),
                            value(choice.statement()),
                            value(choice.elseStatement()));
        } else if (node instanceof In in) {
            return test(value(in.x()), in.test());
        } else if (node instanceof FunctionInvocation call) {
            return call(call);
        } else if (node instanceof Addition
                || node instanceof Subtraction
                || node instanceof Multiplication
                || node instanceof Division
                || node instanceof Exponentiation
                || node instanceof ArithmeticNegation) {
            throw new ServerOnly("calculates, which the server does in decimal and a browser in binary");
        }
        throw new ServerOnly("uses a date, a list or a type test, on which the server and a browser differ");
    }

    private String call(FunctionInvocation call) {
        List<Exp> arguments = call.params() instanceof PositionalFunctionParameters given
                ? CollectionConverters.asJava(given.params())
                : List.of();
        String name = call.function();
        String first = arguments.isEmpty() ? "" : value(arguments.get(0));
        if (arguments.size() == 1 && name.equals("not")) {
            return negation(first);
        }
        if (arguments.size() == 1 && Set.of("abs", "count").contains(name)) {
            return guarded(first, name.equals("abs") ? "number" : "list", "%s(%s)".formatted(name, first));
        }
        if (arguments.size() == 2) {
            Exp second = arguments.get(1);
            boolean onText = Set.of("contains", "starts with", "ends with").contains(name);
            if (onText
                    ? second instanceof ConstString
                    : name.equals("list contains") && constant(second).isPresent()) {
                return guarded(first, onText ? "string" : "list", "%s(%s, %s)".formatted(name, first, value(second)));
            }
        }
        throw new ServerOnly("calls %s() in a way that a browser may not match. It has %s, with any second value fixed"
                .formatted(name, FUNCTIONS));
    }

    private String order(String left, String operator, Exp other) {
        String right = value(other);
        String comparison = "(%s %s %s)".formatted(left, operator, right);
        if (number(other).isPresent()) {
            return onNumber(left, comparison);
        }
        if (other instanceof ConstString) {
            return guarded(left, "string", comparison);
        }
        // Two inputs of unknown type might both be lists, which the server fails on and feelin compares.
        if (!isNumberColumn(left)) {
            throw new ServerOnly("compares two inputs. Put one in a column of type number, and the other in its cell");
        }
        return guarded(right, "number", comparison);
    }

    /** feelin parses a cell each time it runs it, so a guard that the column's type makes needless is left out. */
    private String onNumber(String operand, String comparison) {
        return isNumberColumn(operand) ? comparison : guarded(operand, "number", comparison);
    }

    private boolean isNumberColumn(String operand) {
        return operand.equals(COLUMN) && (column == ValueType.NUMBER || column == ValueType.WHOLE_NUMBER);
    }

    private String equality(String subject, Exp other) {
        String fixed = constant(other)
                .orElseThrow(() -> new ServerOnly("tests two inputs for equality. Compare with a fixed value"));
        return fixed.equals("null") || (subject.equals(COLUMN) && column != ValueType.ANY)
                ? "(%s = %s)".formatted(subject, fixed)
                : "(if (%s instance of list) then null else (%s = %s))".formatted(subject, subject, fixed);
    }

    private static String negation(String operand) {
        return guarded(operand, "boolean", "(%s = false)".formatted(operand));
    }

    private static String guarded(String operand, String type, String result) {
        return bounded("(if (%s instance of %s) then %s else null)".formatted(operand, type, result));
    }

    /** A guard repeats its operand, so nesting doubles the text. */
    private static String bounded(String feel) {
        if (feel.length() > MAX_LENGTH) {
            throw new ServerOnly("is too complex for the participant app. Spread it over several columns");
        }
        return feel;
    }

    private String slot(List<String> path) {
        if (!reads.contains(path)) {
            reads.add(path);
        }
        return "v" + reads.indexOf(path);
    }

    private static Optional<List<String>> path(Exp node) {
        if (node instanceof Ref ref) {
            return Optional.of(List.copyOf(CollectionConverters.asJava(ref.names())));
        }
        return node instanceof PathExpression member
                ? path(member.path())
                        .map(owner -> Stream.concat(owner.stream(), Stream.of(member.key()))
                                .toList())
                : Optional.empty();
    }

    private static Optional<String> constant(Exp node) {
        if (node instanceof ConstString text) {
            return Optional.of(Feel.literal(text.value()));
        } else if (node instanceof ConstBool truth) {
            return Optional.of(String.valueOf(truth.value()));
        }
        return is(node, "ConstNull") ? Optional.of("null") : number(node);
    }

    /** For the nodes that are Scala objects, which have no type of their own in Java. */
    private static boolean is(Exp node, String name) {
        return node instanceof Product object && object.productPrefix().equals(name);
    }

    private static Optional<String> number(Exp node) {
        boolean negated = node instanceof ArithmeticNegation;
        if (!((node instanceof ArithmeticNegation minus ? minus.x() : node) instanceof ConstNumber number)) {
            return Optional.empty();
        }
        BigDecimal value = number.value().bigDecimal().stripTrailingZeros();
        if (Math.max(value.precision(), value.precision() - value.scale()) > MAX_DIGITS || value.scale() > 100) {
            throw new ServerOnly("has a number of more than " + MAX_DIGITS + " digits, which a browser would round");
        }
        return Optional.of("(" + (negated ? value.negate() : value).toPlainString() + ")");
    }
}
