package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.studyloom.platform.Json;
import org.studyloom.survey.Condition.Op;

/** Reads the part of SurveyJS's expression language that runs the same on a device and on the server. */
final class ConditionParser {
    static final int MAX_LENGTH = 2000;
    static final int MAX_DEPTH = 20;

    private static final Pattern TOKEN = Pattern.compile("\\{[^{}]*+}|'(?:\\\\['\"]|[^'])*+'|\"(?:\\\\['\"]|[^\"])*+\""
            + "|-?\\d++(?:\\.\\d++)?+(?!\\w)|\\w++|\\|\\||&&|<=|=<|>=|=>|==|!=|<>|\\*=|\\S");
    private static final Map<String, Op> COMPARISONS = spellings(Map.of(
            Op.EQUAL, "= == equal equals",
            Op.NOTEQUAL, "!= <> notequal notequals",
            Op.LESS, "< less",
            Op.LESSOREQUAL, "<= =< lessorequal",
            Op.GREATER, "> greater",
            Op.GREATEROREQUAL, ">= => greaterorequal"));
    private static final Map<String, Op> MEMBERSHIPS = spellings(Map.of(
            Op.CONTAINS, "contains contain *=",
            Op.NOTCONTAINS, "notcontains notcontain",
            Op.ANYOF, "anyof",
            Op.NONEOF, "noneof",
            Op.ALLOF, "allof"));

    /** Why an expression cannot be used, with the code to report it under. */
    static final class Unusable extends RuntimeException {
        final String code;
        final String why;

        Unusable(String code, String why) {
            super(why, null, false, false);
            this.code = code;
            this.why = why;
        }
    }

    private final List<String> tokens;
    private final Map<String, ValueType> questions;
    private final boolean surveyCore;
    private int next;
    private int depth;

    private ConditionParser(List<String> tokens, Map<String, ValueType> questions, boolean surveyCore) {
        this.tokens = tokens;
        this.questions = questions;
        this.surveyCore = surveyCore;
    }

    /** @param surveyCore whether survey-core will run it too, which does not know the word "not" */
    static Condition parse(String text, Map<String, ValueType> questions, boolean surveyCore) {
        if (text.length() > MAX_LENGTH) {
            throw new Unusable(Notes.LIMIT, "it is longer than the limit of " + MAX_LENGTH + " characters");
        }
        var parser = new ConditionParser(
                TOKEN.matcher(text).results().map(match -> match.group()).toList(), questions, surveyCore);
        Condition condition = parser.or();
        if (parser.next < parser.tokens.size()) {
            throw parser.unexpected();
        }
        return parser.truth(condition);
    }

    private Condition or() {
        return chain(Op.OR, () -> chain(Op.AND, this::negation, "and", "&&"), "or", "||");
    }

    private Condition chain(Op op, Supplier<Condition> operand, String... signs) {
        List<Condition> args = new ArrayList<>();
        do {
            args.add(operand.get());
        } while (take(signs));
        return args.size() == 1
                ? args.get(0)
                : Condition.of(op, args.stream().map(this::truth).toList());
    }

    private Condition negation() {
        if (!surveyCore && take("not")) {
            return Condition.of(Op.NOT, List.of(truth(nested(this::negation))));
        }
        return binary(COMPARISONS, () -> binary(MEMBERSHIPS, this::factor));
    }

    private Condition binary(Map<String, Op> operators, Supplier<Condition> operand) {
        Condition left = operand.get();
        Op op = operators.get(peek());
        if (op == null) {
            return left;
        }
        next++;
        return Condition.of(op, List.of(left, operand.get()));
    }

    private Condition factor() {
        if (take("(")) {
            Condition inner = nested(this::or);
            expect(")");
            return inner;
        }
        if (take("!", "negate")) {
            return Condition.of(Op.NOT, List.of(truth(nested(this::factor))));
        }
        if (take("[")) {
            ArrayNode list = Json.MAPPER.createArrayNode();
            if (!take("]")) {
                do {
                    list.add(constant());
                } while (take(","));
                expect("]");
            }
            return Condition.constant(list);
        }
        Condition atom = peek().length() > 1 && peek().startsWith("{") ? answer() : Condition.constant(constant());
        if (take("empty")) {
            return Condition.of(Op.EMPTY, List.of(atom));
        }
        return take("notempty") ? Condition.of(Op.NOTEMPTY, List.of(atom)) : atom;
    }

    private Condition answer() {
        String token = tokens.get(next++);
        String wanted = token.substring(1, token.length() - 1).strip();
        String name = questions.containsKey(wanted)
                ? wanted
                : questions.keySet().stream()
                        .filter(wanted::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() ->
                                new Unusable(Notes.UNSUPPORTED_LOGIC, token + " is not a question of this survey"));
        if (surveyCore && questions.get(name) == ValueType.JSON) {
            throw new Unusable(Notes.UNSUPPORTED_LOGIC, "the server does not understand the answer to " + token);
        }
        boolean several = questions.get(name) == ValueType.CODESET;
        return new Condition(Op.ANSWER, null, name, several ? Json.MAPPER.createArrayNode() : null);
    }

    private JsonNode constant() {
        String word = peek();
        boolean quoted = word.length() > 1 && (word.startsWith("'") || word.startsWith("\""));
        if (!quoted && !word.matches("-?\\d+(\\.\\d+)?|[a-z_]\\w*")) {
            throw unexpected();
        }
        String token = tokens.get(next++);
        if (quoted) {
            return TextNode.valueOf(token.substring(1, token.length() - 1).replaceAll("\\\\(['\"])", "$1"));
        }
        if (peek().equals("(")) {
            throw new Unusable(Notes.UNSUPPORTED_LOGIC, "it calls the function " + token + "()");
        }
        return switch (word) {
            case "true", "false" -> BooleanNode.valueOf(word.equals("true"));
            case "null", "undefined" -> NullNode.getInstance();
            default ->
                Double.isFinite(Loose.number(word)) ? Source.number(Loose.number(word)) : TextNode.valueOf(token);
        };
    }

    /** survey-core would take any value as a condition, in ways that designers do not expect. */
    private Condition truth(Condition condition) {
        ValueType type = condition.name() == null ? null : questions.get(condition.name());
        boolean fits = switch (condition.op()) {
            case CONSTANT -> condition.value() != null && condition.value().isBoolean();
            case ANSWER -> type == ValueType.BOOLEAN || type == ValueType.JSON;
            default -> true;
        };
        if (!fits) {
            String what = condition.name() == null ? String.valueOf(condition.value()) : "{" + condition.name() + "}";
            throw new Unusable(Notes.UNSUPPORTED_LOGIC, what + " is not true or false, so compare it with something");
        }
        return condition;
    }

    private Condition nested(Supplier<Condition> inner) {
        if (++depth > MAX_DEPTH) {
            throw new Unusable(Notes.LIMIT, "it nests deeper than the limit of " + MAX_DEPTH + " levels");
        }
        Condition condition = inner.get();
        depth--;
        return condition;
    }

    private String peek() {
        return next < tokens.size() ? tokens.get(next).toLowerCase(Locale.ROOT) : "";
    }

    private boolean take(String... words) {
        boolean found = List.of(words).contains(peek());
        next += found ? 1 : 0;
        return found;
    }

    private void expect(String sign) {
        if (!take(sign)) {
            throw unexpected();
        }
    }

    private Unusable unexpected() {
        if (peek().matches("[-+*/%^]|-\\d.*|power")) {
            return new Unusable(Notes.UNSUPPORTED_LOGIC, "it uses arithmetic (" + peek() + ")");
        }
        return new Unusable(
                Notes.UNSUPPORTED_LOGIC,
                peek().isEmpty() ? "it ends too early" : tokens.get(next) + " is not expected there");
    }

    private static Map<String, Op> spellings(Map<Op, String> words) {
        Map<String, Op> bySpelling = new HashMap<>();
        words.forEach((op, all) -> Stream.of(all.split(" ", -1)).forEach(word -> bySpelling.put(word, op)));
        return Map.copyOf(bySpelling);
    }
}
