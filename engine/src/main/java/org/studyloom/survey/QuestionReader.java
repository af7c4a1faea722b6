package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;

/** Turns a SurveyJS question into one element for each answer that it gives. */
final class QuestionReader {
    private static final String COMMENT = "-Comment";
    private static final Map<String, ValueType> INPUT_TYPES = Map.of(
            "text", ValueType.STRING,
            "tel", ValueType.STRING,
            "email", ValueType.STRING,
            "number", ValueType.DECIMAL,
            "date", ValueType.DATE,
            "datetime-local", ValueType.DATETIME,
            "time", ValueType.TIME);

    private final Reading reading;
    private final Notes notes;
    private final String page;

    /** What a question takes, before it has an item. */
    private record Shape(
            String type, ValueType valueType, @Nullable String inputType, List<Choice> choices, List<Check> checks) {
        static Shape plain(String type, ValueType valueType) {
            return new Shape(type, valueType, null, List.of(), List.of());
        }
    }

    QuestionReader(Reading reading, String page) {
        this.reading = reading;
        this.notes = reading.notes;
        this.page = page;
    }

    List<Element> read(Source source, String type, String name, boolean certain) {
        boolean understood = PropertyRules.understood(source, "\"" + name + "\"");
        Logic logic = Logic.read(source, reading, certain);
        if (Condition.NEVER.equals(logic.visibleIf()) && source.has("defaultValue")) {
            notes.unsupported(
                    Notes.UNSUPPORTED_LOGIC,
                    source.at("defaultValue"),
                    "\"" + name + "\" is a hidden variable, which cannot be transpiled.");
            understood = false;
        }
        ChoiceReader choices = new ChoiceReader(reading, source, name);
        Shape shape = shape(source, type, choices);
        reading.countChoices(shape.choices().size(), source.path());
        understood &= choices.understood() && shape.valueType() != ValueType.JSON && !reading.isShared(name);
        if (reading.bySurveyCore() && (!understood || isCodeOfDigits(source))) {
            return unchecked(source, name);
        }
        List<Element> elements = new ArrayList<>();
        Map<String, String> title = titleOf(source, name);
        elements.add(
                type.equals("matrix")
                        ? matrix(source, name, title, shape, logic)
                        : question(source, name, title, Wordings.plain(title), shape, logic));
        boolean other =
                source.flag("showOtherItem", "hasOther") && !shape.choices().isEmpty();
        if (other || source.flag("showCommentArea", "hasComment")) {
            elements.add(comment(source, name, Wordings.plain(title), other, logic));
        }
        return elements;
    }

    /** For survey-core to play: whatever it gives is stored as it is. */
    List<Element> unchecked(Source source, String name) {
        String stored = source.has("valueName") ? source.text("valueName") : name;
        Map<String, String> title = titleOf(source, name);
        boolean commented = source.flag("showOtherItem", "hasOther", "showCommentArea", "hasComment");
        List<Element> elements = (commented ? Stream.of(stored, stored + COMMENT) : Stream.of(stored))
                .filter(each -> !reading.shared.containsKey(each))
                .map(each -> question(
                        bare(source),
                        each,
                        title,
                        Wordings.plain(title),
                        Shape.plain("json", ValueType.JSON),
                        new Logic(null, null, null, false)))
                .toList();
        if (!reading.isShared(stored)) {
            return elements;
        }
        elements.forEach(element -> reading.shared.put(element.name(), element));
        return List.of();
    }

    private Shape shape(Source source, String type, ChoiceReader choices) {
        List<Choice> list = choices.of(type);
        String input = null;
        ValueType valueType = switch (type) {
            case "comment" -> ValueType.TEXT;
            case "checkbox", "tagbox" -> ValueType.CODESET;
            case "boolean" ->
                list.stream().allMatch(choice -> choice.value().isBoolean()) ? ValueType.BOOLEAN : ValueType.CODE;
            case "rating" ->
                list.stream().allMatch(choice -> choice.value().isInt()) ? ValueType.INTEGER : ValueType.CODE;
            case "text", "number" -> {
                input = inputType(source, type);
                yield INPUT_TYPES.getOrDefault(input, ValueType.JSON);
            }
            default -> ValueType.CODE;
        };
        List<Check> checks = new CheckReader(reading, valueType).read(source, "email".equals(input));
        return new Shape(type.equals("number") ? "text" : type, valueType, input, list, checks);
    }

    private String inputType(Source source, String type) {
        boolean numeric =
                type.equals("number") || (!validators(source, "numeric").isEmpty() && !isCodeOfDigits(source));
        String input = source.text("inputType").toLowerCase(Locale.ROOT);
        if (input.isEmpty() || input.equals("text")) {
            return numeric ? "number" : "text";
        }
        String what = "The input type \"" + input + "\"";
        if (!INPUT_TYPES.containsKey(input)) {
            notes.unsupported(Notes.UNSUPPORTED_TYPE, source.at("inputType"), what + " cannot be transpiled.");
        } else if (List.of("tel", "email", "time").contains(input)) {
            notes.beyondMinimal(Notes.UNSUPPORTED_TYPE, source.at("inputType"), what);
        }
        return input;
    }

    /** Digits of a set form, such as a postal code, are text: as a number they would lose their leading zeros. */
    private static boolean isCodeOfDigits(Source source) {
        List<Source> numeric = validators(source, "numeric");
        boolean formed = source.has("minLength")
                || !validators(source, "regex").isEmpty()
                || !validators(source, "text").isEmpty();
        return formed
                && source.text("type").equalsIgnoreCase("text")
                && !source.text("inputType").equalsIgnoreCase("number")
                && !numeric.isEmpty()
                && numeric.stream().noneMatch(validator -> validator.has("minValue") || validator.has("maxValue"));
    }

    private static List<Source> validators(Source source, String kind) {
        return source.objects("validators").stream()
                .filter(validator -> CheckReader.kindOf(validator).equals(kind))
                .toList();
    }

    private Element matrix(Source source, String name, Map<String, String> title, Shape shape, Logic logic) {
        boolean eachRequired = source.flag("eachRowRequired", "isAllRowRequired");
        Shape rowShape = new Shape("radiogroup", ValueType.CODE, null, shape.choices(), List.of());
        if (!shape.checks().isEmpty()) {
            notes.unsupported(
                    Notes.UNSUPPORTED_FEATURE, source.at("validators"), "Validators on a matrix cannot be transpiled.");
        }
        int columnsLength = Json.write(shape.choices()).length();
        List<Element> rows = new ArrayList<>();
        for (Source entry : source.entries("rows")) {
            Source row = ChoiceReader.asObject(entry);
            if (!row.has("value")) {
                notes.error("E_MISSING_NAME", row.path(), "This row of \"" + name + "\" has no value to name it by.");
                continue;
            }
            String rowName = name + "." + row.text("value");
            reading.claim("element", rowName, row.path());
            Map<String, String> text = row.has("text") ? reading.shown(row, "text") : row.wording("value");
            ObjectNode defaults = Json.MAPPER
                    .createObjectNode()
                    .set("defaultValue", source.json().path("defaultValue").get(row.text("value")));
            Logic rowLogic = Logic.read(row, reading, logic.certain()).requiring(eachRequired);
            String label = Wordings.plain(title) + " – " + Wordings.plain(text);
            reading.countChoices(rows.isEmpty() ? 0 : shape.choices().size(), row.path());
            reading.countRow(label.length() + columnsLength, row.path());
            rows.add(question(new Source(defaults, row.path(), notes), rowName, text, label, rowShape, rowLogic));
        }
        if (!source.has("rows")) {
            source.invalid("rows", "The matrix \"" + name + "\" has no rows.");
        }
        return logic.group("matrix", name, title, reading.shown(source, "description"), rows);
    }

    /** SurveyJS stores the text for "other", or a comment, under the question's name with "-Comment" added. */
    private Element comment(Source source, String name, String label, boolean other, Logic logic) {
        reading.claim("element", name + COMMENT, source.path());
        Condition shown = logic.visibleIf();
        if (other) {
            Condition chosen = Condition.of(
                    Condition.Op.ANYOF,
                    List.of(
                            Condition.answer(name),
                            Condition.constant(Json.MAPPER.createArrayNode().add("other"))));
            shown = shown == null ? chosen : Condition.of(Condition.Op.AND, List.of(shown, chosen));
        }
        Map<String, String> title = Stream.of(other ? "otherPlaceholder" : "commentText", "otherPlaceHolder")
                .filter(source::has)
                .map(key -> reading.shown(source, key))
                .findFirst()
                .orElse(
                        other
                                ? Wordings.of("Please describe", "Veuillez préciser", "Especifique")
                                : Wordings.of("Comment", "Commentaire", "Comentario"));
        Logic own = new Logic(shown, logic.enableIf(), null, logic.certain()).requiring(other);
        return question(
                bare(source),
                name + COMMENT,
                title,
                label + (other ? " (other)" : " (comment)"),
                Shape.plain("comment", ValueType.TEXT),
                own);
    }

    private Element question(
            Source source, String name, Map<String, String> title, String label, Shape shape, Logic logic) {
        boolean coded = shape.valueType() == ValueType.CODE || shape.valueType() == ValueType.CODESET;
        Item item = reading.map.item(name, shape.valueType(), coded, label, source.path());
        reading.items.add(item);
        reading.count(name, item.valueType(), source.path());
        JsonNode given = source.has("defaultValue") ? source.json().get("defaultValue") : null;
        if (given != null && shape.type().equals("boolean") && given.asText().equals("indeterminate")) {
            given = null;
        }
        Question question = new Question(
                reading.form.trialId(page) + ":" + name,
                item.itemOid(),
                item.valueType(),
                shape.inputType(),
                reading.shown(source, source.has("placeHolder") ? "placeHolder" : "placeholder"),
                reading.shown(source, "minRateDescription"),
                reading.shown(source, "maxRateDescription"),
                given == null ? null : defaultOf(source, given, item.valueType(), shape),
                shape.choices(),
                shape.checks());
        return new Element(
                shape.type(),
                name,
                title,
                reading.shown(source, "description"),
                Map.of(),
                logic.visibleIf(),
                logic.enableIf(),
                logic.required(),
                question,
                List.of());
    }

    /** A default of the wrong type would be refused on every submission. */
    private static JsonNode defaultOf(Source source, JsonNode given, ValueType type, Shape shape) {
        JsonNode value = given;
        if (type.numeric() && given.isTextual() && Double.isFinite(Loose.number(given.asText()))) {
            value = Source.number(Loose.number(given.asText()));
        } else if (given.isValueNode() && (type == ValueType.STRING || type == ValueType.TEXT)) {
            value = TextNode.valueOf(Answers.text(given));
        } else if (type == ValueType.BOOLEAN && List.of("true", "false").contains(given.asText())) {
            value = BooleanNode.valueOf(given.asBoolean());
        } else if (given.isValueNode() && type == ValueType.CODESET) {
            value = Json.MAPPER.createArrayNode().add(given);
        }
        Question plain =
                new Question("", "", type, null, Map.of(), Map.of(), Map.of(), null, shape.choices(), List.of());
        AnswerChecks.fault(plain, value, Map.of())
                .ifPresent(fault -> source.invalid("defaultValue", "The default does not fit. " + fault.message()));
        return AnswerChecks.normal(plain, value);
    }

    private Map<String, String> titleOf(Source source, String name) {
        Map<String, String> title = reading.shown(source, source.has("title") ? "title" : "label");
        return title.isEmpty() ? Map.of(Wordings.DEFAULT, name) : title;
    }

    private Source bare(Source source) {
        return new Source(Json.MAPPER.createObjectNode(), source.path(), notes);
    }
}
