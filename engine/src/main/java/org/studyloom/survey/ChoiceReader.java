package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;

/** Reads one question's code list. */
final class ChoiceReader {
    private static final int MAX_CHOICES = 1000;

    private final Reading reading;
    private final Source question;
    private final String name;
    private final Map<String, Choice> choices = new LinkedHashMap<>();
    private boolean understood = true;

    ChoiceReader(Reading reading, Source question, String name) {
        this.reading = reading;
        this.question = question;
        this.name = name;
    }

    /** A bare entry stands for its value, or for "value|text". */
    static Source asObject(Source entry) {
        if (entry.json().isObject()) {
            return entry;
        }
        ObjectNode object = Json.MAPPER.createObjectNode().set("value", entry.json());
        String text = entry.json().asText();
        int bar = text.indexOf('|');
        if (bar > 0) {
            object.put("value", text.substring(0, bar)).put("text", text.substring(bar + 1));
        }
        return new Source(object, entry.path(), entry.notes());
    }

    boolean understood() {
        return understood;
    }

    List<Choice> of(String type) {
        switch (type) {
            case "boolean" -> {
                truth("valueTrue", "labelTrue", true);
                truth("valueFalse", "labelFalse", false);
            }
            case "rating" -> rating();
            case "matrix" -> listed("columns");
            case "radiogroup", "dropdown", "checkbox", "tagbox" -> select();
            default -> {
                return List.of();
            }
        }
        if (choices.isEmpty() && !question.has("choicesFromQuestion") && !question.has("choicesByUrl")) {
            question.notes().error(Notes.INVALID, question.path(), "\"" + name + "\" has nothing to choose from.");
        }
        return List.copyOf(choices.values());
    }

    private void select() {
        listed("choices");
        if (question.numberOr("choicesMax", 0) > question.numberOr("choicesMin", 0)) {
            series(
                    question.numberOr("choicesMin", 0),
                    question.numberOr("choicesMax", 0),
                    question.numberOr("choicesStep", 1));
        }
        if (question.flag("showNoneItem", "hasNone")) {
            special("none", "noneText", Wordings.of("None", "Aucun", "Ninguno"), true);
        }
        if (question.flag("showRefuseItem")) {
            special(
                    "refused",
                    "refuseText",
                    Wordings.of("Prefer not to answer", "Je préfère ne pas répondre", "Prefiero no responder"),
                    true);
        }
        if (question.flag("showDontKnowItem")) {
            special("dontknow", "dontKnowText", Wordings.of("Don't know", "Je ne sais pas", "No lo sé"), true);
        }
        if (question.flag("showOtherItem", "hasOther")) {
            special("other", "otherText", Wordings.of("Other", "Autre", "Otro"), false);
        }
    }

    private void rating() {
        if (question.has("rateValues")) {
            listed("rateValues");
            return;
        }
        double step = question.numberOr("rateStep", 1);
        double span = step * (question.numberOr("rateCount", 5) - 1);
        boolean countedBack = question.has("rateCount") && question.has("rateMax");
        double min = question.numberOr("rateMin", countedBack ? question.numberOr("rateMax", 5) - span : 1);
        series(min, question.numberOr("rateMax", question.has("rateCount") ? min + span : 5), step);
    }

    private void truth(String valueKey, String labelKey, boolean truth) {
        boolean own = question.has(valueKey) && question.json().get(valueKey).isValueNode();
        JsonNode value = own ? question.json().get(valueKey) : BooleanNode.valueOf(truth);
        Map<String, String> text = question.has(labelKey)
                ? reading.shown(question, labelKey)
                : truth ? Wordings.of("Yes", "Oui", "Sí") : Wordings.of("No", "Non", "No");
        add(
                new Choice(value, text, false, Objects.requireNonNullElse(worth(value), truth ? 1.0 : 0.0)),
                question.at(valueKey));
    }

    private void listed(String key) {
        for (Source entry : question.entries(key)) {
            Source choice = asObject(entry);
            if (!choice.has("value")
                    || choice.json().get("value").isContainerNode()
                    || choice.text("value").indexOf('\0') >= 0) {
                choice.invalid("value", "A choice of \"" + name + "\" needs a value, as text or a number.");
                continue;
            }
            for (String logic : List.of("visibleIf", "enableIf", "elements", "showCommentArea")) {
                if (choice.has(logic) && !choice.json().get(logic).asText().equals("false")) {
                    choice.notes()
                            .unsupported(
                                    Notes.UNSUPPORTED_LOGIC,
                                    choice.at(logic),
                                    "A choice of \"" + name + "\" uses " + logic + ", which cannot be transpiled.");
                    understood = false;
                }
            }
            JsonNode value = choice.json().get("value");
            Double score = choice.json().has("score") ? choice.numberOrNull("score") : worth(value);
            add(new Choice(value, reading.shown(choice, "text"), choice.flag("isExclusive"), score), choice.path());
        }
    }

    private void series(double min, double max, double step) {
        if (step <= 0) {
            question.notes().error(Notes.INVALID, question.path(), "The step of \"" + name + "\" must be more than 0.");
            return;
        }
        BigDecimal last = BigDecimal.valueOf(max);
        int count = 0;
        for (BigDecimal at = BigDecimal.valueOf(min); at.compareTo(last) <= 0; at = at.add(BigDecimal.valueOf(step))) {
            JsonNode value = Source.number(at.doubleValue());
            choices.putIfAbsent(Answers.text(value), new Choice(value, Map.of(), false, at.doubleValue()));
            limit(++count);
        }
    }

    private void special(String value, String textKey, Map<String, String> byDefault, boolean exclusive) {
        Map<String, String> text = question.has(textKey) ? reading.shown(question, textKey) : byDefault;
        add(new Choice(TextNode.valueOf(value), text, exclusive, null), question.path());
    }

    private void add(Choice choice, String path) {
        String code = Answers.text(choice.value());
        if (choices.putIfAbsent(code, choice) != null) {
            question.notes()
                    .error(Notes.INVALID, path, "Two choices of \"" + name + "\" have the value \"" + code + "\".");
        }
        limit(choices.size());
    }

    private void limit(int count) {
        if (count > MAX_CHOICES) {
            throw Notes.overLimit(question.path(), "A question may have " + MAX_CHOICES + " choices at most.");
        }
    }

    private static @Nullable Double worth(JsonNode value) {
        double number = value.isBoolean() ? (value.asBoolean() ? 1 : 0) : Loose.number(Answers.text(value));
        return Double.isFinite(number) ? number : null;
    }
}
