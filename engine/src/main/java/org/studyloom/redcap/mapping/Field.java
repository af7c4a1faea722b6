package org.studyloom.redcap.mapping;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A row of a REDCap data dictionary. "Nothing" is the empty string, as it is in REDCap.
 *
 * @param choices code to label, in order
 * @param validation such as {@code number_1dp}; empty unless it is a text field
 * @param calculated REDCap works it out, so it cannot be imported
 */
public record Field(
        String name,
        String form,
        String type,
        String label,
        Map<String, String> choices,
        String validation,
        String min,
        String max,
        boolean calculated) {

    /** The field that REDCap adds to each form, and leaves out of the dictionary. */
    static Field statusOf(String form) {
        Map<String, String> choices = new LinkedHashMap<>();
        choices.put("0", "Incomplete");
        choices.put("1", "Unverified");
        choices.put("2", "Complete");
        return new Field(form + "_complete", form, "dropdown", "Form status", choices, "", "", "", false);
    }

    public boolean checkbox() {
        return type.equals("checkbox");
    }

    boolean numeric() {
        return type.equals("slider") || validation.equals("integer") || validation.startsWith("number");
    }

    /** Why nothing can be imported into it, to follow its name. */
    public Optional<String> closed() {
        if (calculated) {
            return Optional.of("is calculated by REDCap, and cannot be sent");
        }
        return switch (type) {
            case "file" -> Optional.of("holds an uploaded file, and cannot be sent");
            case "descriptive" -> Optional.of("is only descriptive text, and holds no value");
            case "radio", "dropdown", "checkbox" ->
                choices.isEmpty() ? Optional.of("has no choices in the dictionary") : Optional.empty();
            default -> Optional.empty();
        };
    }

    /** Its columns in a record: one, or one for each choice of a checkbox. */
    public List<String> columns() {
        return checkbox() ? choices.keySet().stream().map(this::column).toList() : List.of(name);
    }

    String column(String code) {
        return name + "___" + code.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "_");
    }

    /** One choice of a checkbox, as a field of its own. */
    Field box(String code) {
        return new Field(column(code), form, "yesno", label, yesOrNo("Checked", "Unchecked"), "", "", "", false);
    }

    static Map<String, String> yesOrNo(String yes, String no) {
        Map<String, String> choices = new LinkedHashMap<>();
        choices.put("1", yes);
        choices.put("0", no);
        return choices;
    }
}
