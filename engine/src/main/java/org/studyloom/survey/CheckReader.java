package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.studyloom.survey.Check.Kind;

/** Reads the limits on one question, from its own properties and from its validators. */
final class CheckReader {
    private final Reading reading;
    private final ValueType type;
    private final List<Check> checks = new ArrayList<>();

    CheckReader(Reading reading, ValueType type) {
        this.reading = reading;
        this.type = type;
    }

    static String kindOf(Source validator) {
        return validator.text("type").toLowerCase(Locale.ROOT).replaceFirst("validator$", "");
    }

    List<Check> read(Source question, boolean email) {
        if (type.numeric()) {
            between(Kind.RANGE, question, "min", "max", null);
            if (question.has("step") && !question.text("step").equals("any") && question.numberOr("step", 0) > 0) {
                checks.add(new Check(
                        Kind.STEP, Source.number(question.numberOr("step", 1)), null, null, false, null, null));
            }
        } else if (type == ValueType.DATE || type == ValueType.DATETIME || type == ValueType.TIME) {
            add(Kind.RANGE, question, "min", moment(question, "min"), moment(question, "max"), null);
        } else if (textual()) {
            between(Kind.LENGTH, question, "minLength", "maxLength", null);
        } else if (type == ValueType.CODESET) {
            between(Kind.COUNT, question, "minSelectedChoices", "maxSelectedChoices", null);
        }
        if (email) {
            checks.add(new Check(Kind.EMAIL, null, null, null, false, null, null));
        }
        question.objects("validators").forEach(this::validator);
        return checks;
    }

    private void validator(Source validator) {
        String kind = kindOf(validator);
        Map<String, String> message = validator.has("text") ? reading.shown(validator, "text") : null;
        boolean fits = switch (kind) {
            case "numeric" -> type.numeric() || (textual() && !validator.has("minValue") && !validator.has("maxValue"));
            case "text", "email" -> textual();
            case "regex" -> textual() || type.numeric();
            case "answercount" -> type == ValueType.CODESET;
            default -> kind.equals("expression");
        };
        if (!fits || !List.of("", "error").contains(validator.text("notificationType"))) {
            reading.notes.unsupported(
                    Notes.UNSUPPORTED_FEATURE,
                    validator.path(),
                    "This \"" + kind + "\" validator cannot be transpiled for this question.");
            return;
        }
        switch (kind) {
            case "numeric" -> {
                between(Kind.RANGE, validator, "minValue", "maxValue", message);
                if (textual()) {
                    checks.add(new Check(Kind.PATTERN, null, null, "^-?[0-9]+([.,][0-9]+)?$", false, null, message));
                }
            }
            case "answercount" -> between(Kind.COUNT, validator, "minCount", "maxCount", message);
            case "email" -> checks.add(new Check(Kind.EMAIL, null, null, null, false, null, message));
            case "regex" -> pattern(validator, message);
            case "text" -> {
                between(Kind.LENGTH, validator, "minLength", "maxLength", message);
                if (validator.has("allowDigits") && !validator.flag("allowDigits") && !reading.bySurveyCore()) {
                    checks.add(new Check(Kind.PATTERN, null, null, "^[^0-9]*$", false, null, message));
                }
            }
            default ->
                reading.condition(validator, "expression")
                        .ifPresent(condition ->
                                checks.add(new Check(Kind.CONDITION, null, null, null, false, condition, message)));
        }
    }

    private void pattern(Source validator, @Nullable Map<String, String> message) {
        String pattern = validator.json().path("regex").asText("");
        Optional<String> fault = Patterns.fault(pattern);
        if (fault.isPresent()) {
            reading.notes.unsupported(
                    Notes.UNSUPPORTED_FEATURE,
                    validator.at("regex"),
                    "This pattern cannot be transpiled: " + fault.get() + ".");
        } else {
            reading.countPattern(pattern, validator.at("regex"));
            checks.add(new Check(
                    Kind.PATTERN,
                    null,
                    null,
                    pattern,
                    validator.flag("caseInsensitive", "insensitive"),
                    null,
                    message));
        }
    }

    private void between(Kind kind, Source source, String low, String high, @Nullable Map<String, String> message) {
        add(kind, source, low, bound(kind, source, low), bound(kind, source, high), message);
    }

    /** For a length or a count, SurveyJS takes 0 and -1 to mean no limit. */
    private static @Nullable JsonNode bound(Kind kind, Source source, String key) {
        Double number = source.numberOrNull(key);
        return number == null || (kind != Kind.RANGE && number <= 0) ? null : Source.number(number);
    }

    private @Nullable JsonNode moment(Source source, String key) {
        if (!source.has(key)) {
            return null;
        }
        String text = source.text(key);
        if (type == ValueType.DATETIME && AnswerChecks.isMoment(ValueType.DATE, text)) {
            text += "T00:00";
        }
        if (!AnswerChecks.isMoment(type, text)) {
            source.invalid(key, key + " must be " + AnswerChecks.expected(type) + ".");
            return null;
        }
        return TextNode.valueOf(text);
    }

    private void add(
            Kind kind,
            Source source,
            String key,
            @Nullable JsonNode min,
            @Nullable JsonNode max,
            @Nullable Map<String, String> message) {
        if (min != null && max != null && AnswerChecks.below(max, min)) {
            source.invalid(key, key + " is above the upper limit, so no answer could be given.");
        } else if (min != null || max != null) {
            checks.add(new Check(kind, min, max, null, false, null, message));
        }
    }

    private boolean textual() {
        return type == ValueType.STRING || type == ValueType.TEXT;
    }
}
