package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Texts;
import org.studyloom.table.Columns;
import org.studyloom.table.Table;

/** Reads a data dictionary: as downloaded from REDCap's pages, with the API's headings, or as the API's JSON. */
public final class DictionaryFile {
    static final int MAX_MEGABYTES = 20;
    private static final int MAX_FIELDS = 30_000;
    private static final int MAX_CHOICES = 100_000;
    private static final int MAX_NAME_LENGTH = 100;
    private static final int MAX_FINDINGS = 100;
    private static final String NAME = "field_name";
    private static final String FORM = "form_name";
    private static final String TYPE = "field_type";

    /** The API's keys, in order. */
    public static final List<String> KEYS = List.of(
            NAME,
            FORM,
            "section_header",
            TYPE,
            "field_label",
            "select_choices_or_calculations",
            "field_note",
            "text_validation_type_or_show_slider_number",
            "text_validation_min",
            "text_validation_max",
            "identifier",
            "branching_logic",
            "required_field",
            "custom_alignment",
            "question_number",
            "matrix_group_name",
            "matrix_ranking",
            "field_annotation");

    /** The same columns as REDCap's pages head them. */
    static final List<String> HEADINGS = List.of(
            "Variable / Field Name",
            "Form Name",
            "Section Header",
            "Field Type",
            "Field Label",
            "Choices, Calculations, OR Slider Labels",
            "Field Note",
            "Text Validation Type OR Show Slider Number",
            "Text Validation Min",
            "Text Validation Max",
            "Identifier?",
            "Branching Logic (Show field only if...)",
            "Required Field?",
            "Custom Alignment",
            "Question Number (surveys only)",
            "Matrix Group Name",
            "Matrix Ranking?",
            "Field Annotation");

    private static final List<String> TYPES = List.of(
            "text",
            "notes",
            "radio",
            "dropdown",
            "checkbox",
            "yesno",
            "truefalse",
            "calc",
            "slider",
            "file",
            "descriptive",
            "sql");
    private static final Pattern CALCULATED = Pattern.compile("@CALC(TEXT|DATE)\\b", Pattern.CASE_INSENSITIVE);
    private static final Pattern PLAIN_NAME = Pattern.compile("[a-z][a-z0-9_]*");

    private DictionaryFile() {}

    public static Dictionary read(byte[] file) {
        String start = Texts.decode(file).stripLeading();
        boolean json = start.startsWith("{") || start.matches("(?s)\\[\\s*[{\\]].*");
        return json ? read(Json.parse(file)) : fromTable(file);
    }

    public static Dictionary read(JsonNode metadata) {
        if (!metadata.isArray()) {
            throw Refusal.invalid(
                    metadata.path("error").isTextual()
                            ? "This is an error from REDCap, not a dictionary: "
                                    + metadata.path("error").asText()
                            : "A dictionary in JSON is a list with one object for each field.");
        }
        if (metadata.size() > MAX_FIELDS) {
            throw Refusal.invalid("A dictionary has at most " + MAX_FIELDS + " fields.");
        }
        Reading reading = new Reading();
        for (int i = 0; i < metadata.size(); i++) {
            JsonNode row = metadata.get(i);
            String place = "[" + i + "].";
            reading.add(
                    key -> row.path(key).asText("").strip(), (key, message) -> Finding.atPath(place + key, message));
        }
        return reading.dictionary();
    }

    private static Dictionary fromTable(byte[] file) {
        Map<String, String> aliases = new HashMap<>();
        for (int i = 0; i < KEYS.size(); i++) {
            aliases.put(HEADINGS.get(i), KEYS.get(i));
        }
        // Without the last, every value would pass unchecked.
        List<String> required = List.of(NAME, FORM, TYPE, KEYS.get(7));
        List<String> optional =
                KEYS.stream().filter(key -> !required.contains(key)).toList();
        Table table = Table.read(file, new Columns(required, optional, aliases), MAX_FIELDS);
        Reading reading = new Reading();
        reading.errors.addAll(table.errors());
        for (Table.Row row : table.rows()) {
            reading.add(
                    key -> Objects.requireNonNullElse(row.get(key), ""),
                    (key, message) -> Finding.atCell(row.number(), key, message));
        }
        return reading.dictionary();
    }

    private static final class Reading {
        private final Map<String, Field> fields = new LinkedHashMap<>();
        private final List<Finding> errors = new ArrayList<>();
        private int choicesMet;

        void add(Function<String, String> cell, BiFunction<String, String, Finding> fault) {
            String name = cell.apply(NAME).toLowerCase(Locale.ROOT);
            String type = cell.apply(TYPE).toLowerCase(Locale.ROOT);
            String form = cell.apply(FORM).toLowerCase(Locale.ROOT).replaceAll("\\s+", "_");
            if (!PLAIN_NAME.matcher(name).matches()) {
                errors.add(fault.apply(NAME, "\"" + name + "\" is not a field name: use letters, digits and _."));
            } else if (name.length() > MAX_NAME_LENGTH) {
                errors.add(fault.apply(NAME, "A field's name has at most " + MAX_NAME_LENGTH + " characters."));
            } else if (fields.containsKey(name)) {
                errors.add(fault.apply(NAME, "Two fields are named " + name + "."));
            } else if (form.isEmpty()) {
                errors.add(fault.apply(FORM, "The field " + name + " is on no form."));
            } else if (!TYPES.contains(type)) {
                errors.add(fault.apply(
                        TYPE, "\"" + type + "\" is not a field type. REDCap has: " + String.join(", ", TYPES) + "."));
            } else {
                fields.put(
                        name,
                        new Field(
                                name,
                                form,
                                type,
                                cell.apply("field_label"),
                                switch (type) {
                                    case "radio", "dropdown", "checkbox" -> choices(cell.apply(KEYS.get(5)), fault);
                                    case "yesno" -> Field.yesOrNo("Yes", "No");
                                    case "truefalse" -> Field.yesOrNo("True", "False");
                                    default -> Map.of();
                                },
                                type.equals("text") ? validation(cell.apply(KEYS.get(7))) : "",
                                cell.apply("text_validation_min"),
                                cell.apply("text_validation_max"),
                                type.equals("calc")
                                        || CALCULATED
                                                .matcher(cell.apply("field_annotation"))
                                                .find()));
            }
        }

        /** Labels may hold commas, and the spaces around a bar cannot be relied on. Old projects divide by lines. */
        private Map<String, String> choices(String text, BiFunction<String, String, Finding> fault) {
            Map<String, String> choices = new LinkedHashMap<>();
            for (String choice : text.split(text.contains("|") ? "\\|" : "\\\\n|\\R", MAX_CHOICES + 1)) {
                String[] parts = choice.split(",", 2);
                if (++choicesMet > MAX_CHOICES) {
                    throw Refusal.invalid(List.of(
                            fault.apply(KEYS.get(5), "A dictionary has at most " + MAX_CHOICES + " choices in all.")));
                }
                if (!parts[0].isBlank()) {
                    choices.put(parts[0].strip(), parts[parts.length - 1].strip());
                }
            }
            return choices;
        }

        /** Older projects have shorter names for some. */
        private static String validation(String given) {
            String name = given.toLowerCase(Locale.ROOT);
            return switch (name) {
                case "int" -> "integer";
                case "float" -> "number";
                case "date", "datetime", "datetime_seconds" -> name + "_ymd";
                default -> name;
            };
        }

        Dictionary dictionary() {
            fields.values().stream()
                    .filter(Field::checkbox)
                    .flatMap(field -> field.columns().stream())
                    .filter(fields::containsKey)
                    .forEach(name -> errors.add(Finding.atPath(name, "A checkbox has a column of this name too.")));
            if (errors.isEmpty() && fields.isEmpty()) {
                errors.add(Finding.of("The dictionary has no field."));
            }
            if (!errors.isEmpty()) {
                throw Refusal.invalid(errors.stream().limit(MAX_FINDINGS).toList());
            }
            return new Dictionary(List.copyOf(fields.values()));
        }
    }
}
