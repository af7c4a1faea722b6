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
import org.camunda.feel.syntaxtree.ConstNumber;
import org.camunda.feel.syntaxtree.ConstString;
import org.camunda.feel.syntaxtree.ParsedExpression;
import org.camunda.feel.syntaxtree.PathExpression;
import org.camunda.feel.syntaxtree.Ref;

/** What a parsed FEEL expression reads, and what it compares with. */
final class FeelFacts {
    private static final Pattern COMPUTING = Pattern.compile(
            "FunctionInvocation|Addition|Subtraction|Multiplication|Division|Exponentiation|Const.*(Date|Time|Duration)");

    private final Set<String> paths = new TreeSet<>();
    private final List<Object> constants = new ArrayList<>();
    private boolean computes;

    FeelFacts(ParsedExpression parsed) {
        visit(parsed.expression());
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

        parts(node).forEach(this::visit);
    }

    /** The nodes and values right below one. */
    static List<Object> parts(Object node) {
        List<Object> parts = new ArrayList<>();
        if (node instanceof Iterable<?> items) {
            for (var each = items.iterator(); each.hasNext(); ) {
                parts.add(each.next());
            }
        } else if (node instanceof Product product) {
            for (int i = 0; i < product.productArity(); i++) {
                parts.add(product.productElement(i));
            }
        }
        return parts;
    }

    private static Optional<String> path(Object node) {
        if (node instanceof Ref ref) {
            return Optional.of(ref.names().mkString("."));
        }
        return node instanceof PathExpression member
                ? path(member.path()).map(owner -> owner + "." + member.key())
                : Optional.empty();
    }
}
