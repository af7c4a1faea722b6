package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;

/** Judges one answer by its question's type, code list and limits. No message repeats the answer. */
final class AnswerChecks {
    private static final int MAX_TEXT_LENGTH = 10_000;
    private static final int MAX_JSON_LENGTH = 200_000;
    private static final double MAX_NUMBER = 1e15;
    private static final Pattern EMAIL = Pattern.compile("[^\\s@]++@[^\\s@.]++(\\.[^\\s@.]++)++");
    private static final String DAY = "(?!0000)\\d{4}-\\d\\d-\\d\\d";
    private static final String CLOCK = "\\d\\d:\\d\\d(:\\d\\d)?";

    private AnswerChecks() {}

    /** Codes as the code list spells and orders them. What does not fit is left for {@link #fault} to find. */
    static JsonNode normal(Question question, JsonNode value) {
        if (question.valueType() == ValueType.CODESET) {
            if (!value.isArray() || value.size() > question.choices().size()) {
                return value;
            }
            List<Choice> chosen = value.valueStream()
                    .flatMap(one -> question.choice(one).stream())
                    .distinct()
                    .toList();
            ArrayNode ordered = Json.MAPPER.createArrayNode();
            question.choices().stream().filter(chosen::contains).forEach(choice -> ordered.add(choice.value()));
            return ordered.size() == value.size() ? ordered : value;
        }
        return question.valueType() == ValueType.CODE
                ? question.choice(value).map(Choice::value).orElse(value)
                : value;
    }

    static Optional<Finding> fault(Question question, @Nullable JsonNode value, Map<String, JsonNode> answers) {
        if (value != null && !hasType(question.valueType(), value)) {
            return fault("E_TYPE", "Expected " + expected(question.valueType()) + ".");
        }
        if (value != null && !question.choices().isEmpty() && !inCodeList(question, value)) {
            return fault("E_CODELIST", "This is not among the choices, or not a set of them that may go together.");
        }
        for (Check check : question.checks()) {
            Condition condition = check.condition();
            Optional<Finding> fault = Optional.empty();
            if (condition != null && !condition.holds(answers)) {
                fault = fault("E_CONDITION", "This does not agree with the other answers.");
            } else if (condition == null && value != null) {
                fault = failed(check, value);
            }
            if (fault.isPresent()) {
                return fault;
            }
        }
        return Optional.empty();
    }

    static boolean isMoment(ValueType type, String text) {
        try {
            return switch (type) {
                case DATE -> text.matches(DAY) && LocalDate.parse(text) != null;
                case TIME -> text.matches(CLOCK) && LocalTime.parse(text) != null;
                default -> text.matches(DAY + "T" + CLOCK) && LocalDateTime.parse(text) != null;
            };
        } catch (DateTimeException e) {
            return false;
        }
    }

    static String expected(ValueType type) {
        return switch (type) {
            case STRING, TEXT -> "text of up to " + MAX_TEXT_LENGTH + " characters";
            case BOOLEAN -> "true or false";
            case CODE -> "one choice";
            case CODESET -> "a list of choices";
            case INTEGER -> "a whole number";
            case DECIMAL -> "a number";
            case DATE -> "a date such as 2027-03-14";
            case DATETIME -> "a date and time such as 2027-03-14T09:30";
            case TIME -> "a time such as 09:30";
            case JSON -> "an answer of up to " + MAX_JSON_LENGTH + " characters";
        };
    }

    /** Dates and times are in ISO order, with or without seconds. */
    static boolean below(JsonNode one, JsonNode other) {
        if (one.isNumber()) {
            return one.asDouble() < other.asDouble();
        }
        return withSeconds(one.asText()).compareTo(withSeconds(other.asText())) < 0;
    }

    private static String withSeconds(String moment) {
        return moment.matches("[^:]*:\\d\\d") ? moment + ":00" : moment;
    }

    static boolean hasType(ValueType type, JsonNode value) {
        boolean number = value.isNumber() && Math.abs(value.asDouble()) < MAX_NUMBER;
        return switch (type) {
            case STRING, TEXT ->
                value.isTextual()
                        && value.asText().length() <= MAX_TEXT_LENGTH
                        && value.asText().indexOf('\0') < 0;
            case BOOLEAN -> value.isBoolean();
            case CODE -> value.isValueNode();
            case CODESET -> value.isArray();
            case INTEGER -> number && value.asDouble() == Math.rint(value.asDouble());
            case DECIMAL -> number;
            case DATE, DATETIME, TIME -> value.isTextual() && isMoment(type, value.asText());
            case JSON -> value.toString().length() <= MAX_JSON_LENGTH;
        };
    }

    static boolean inCodeList(Question question, JsonNode value) {
        if (!value.isArray()) {
            return question.choice(value).isPresent();
        }
        if (value.size() > question.choices().size()) {
            return false;
        }
        List<Choice> chosen = value.valueStream()
                .flatMap(one -> question.choice(one).stream())
                .distinct()
                .toList();
        return chosen.size() == value.size()
                && (chosen.size() == 1 || chosen.stream().noneMatch(Choice::exclusive));
    }

    private static Optional<Finding> failed(Check check, JsonNode value) {
        String text = Answers.text(value);
        return switch (check.kind()) {
            case RANGE -> outside(check, value, "E_RANGE", "The answer");
            case LENGTH -> outside(check, IntNode.valueOf(text.length()), "E_LENGTH", "The number of characters");
            case COUNT -> outside(check, IntNode.valueOf(value.size()), "E_COUNT", "The number of choices");
            case STEP -> {
                JsonNode step = Objects.requireNonNull(check.min());
                double steps = value.asDouble() / step.asDouble();
                yield Math.abs(steps - Math.rint(steps)) < 1e-6
                        ? Optional.empty()
                        : fault("E_RANGE", "The answer must be a multiple of " + Answers.text(step) + ".");
            }
            case EMAIL ->
                EMAIL.matcher(text).matches() ? Optional.empty() : fault("E_PATTERN", "Expected an email address.");
            case PATTERN ->
                Patterns.found(Objects.requireNonNull(check.pattern()), check.ignoreCase(), text)
                        ? Optional.empty()
                        : fault("E_PATTERN", "The answer does not have the form that the question asks for.");
            case CONDITION -> Optional.empty();
        };
    }

    private static Optional<Finding> outside(Check check, JsonNode measure, String code, String what) {
        if (check.min() != null && below(measure, check.min())) {
            return fault(code, what + " must be at least " + Answers.text(check.min()) + ".");
        }
        if (check.max() != null && below(check.max(), measure)) {
            return fault(code, what + " must be at most " + Answers.text(check.max()) + ".");
        }
        return Optional.empty();
    }

    private static Optional<Finding> fault(String code, String message) {
        return Optional.of(Finding.of(message).withCode(code));
    }
}
