package org.studyloom.redcap.standin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.redcap.mapping.DictionaryFile;
import org.studyloom.redcap.mapping.Field;

/**
 * The stand-in's project: its structure and its records. It judges values by rules of its own, and shares none with
 * the code that writes them.
 */
public final class StandInProject {
    private static final String EVENT = "redcap_event_name";
    private static final String INSTRUMENT = "redcap_repeat_instrument";
    private static final String INSTANCE = "redcap_repeat_instance";
    private static final String GROUP = "redcap_data_access_group";
    private static final String DATE = "\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])";
    private static final String TIME = "([01]\\d|2[0-3]):[0-5]\\d";

    private final Dictionary dictionary;
    private final Map<String, List<String>> formsByEvent = new LinkedHashMap<>();
    private final List<List<String>> repeats = new ArrayList<>();
    private final List<String> groups = new ArrayList<>();
    private final Set<String> locked = new HashSet<>();
    private final Set<String> withheld = new HashSet<>();

    /** By id, event, instrument and instance. */
    private final Map<List<String>, Map<String, String>> rows = new LinkedHashMap<>();

    private final Map<String, String> groupOf = new HashMap<>();

    /** An error reply with status 400. */
    static final class Refused extends RuntimeException {
        Refused(String error) {
            super(error);
        }
    }

    public StandInProject(Dictionary dictionary) {
        this.dictionary = dictionary;
    }

    /** Makes the project longitudinal. The name ends in its arm, as in {@code baseline_arm_1}. */
    public synchronized StandInProject event(String name, String... forms) {
        formsByEvent.put(name, List.of(forms));
        return this;
    }

    /** The event is empty in a classic project, and the form is empty for an event that repeats as a whole. */
    public synchronized StandInProject repeating(String event, String form) {
        repeats.add(List.of(event, form));
        return this;
    }

    public synchronized StandInProject groups(String... names) {
        groups.addAll(List.of(names));
        return this;
    }

    public synchronized void lock(String record, boolean on) {
        if (on) {
            locked.add(record);
        } else {
            locked.remove(record);
        }
    }

    /** Leaves a field out of exports without a word, as a token's export rights do. */
    public synchronized void withhold(String field) {
        withheld.add(field);
    }

    /** The cells that hold a value, with each row's key and group, in a form that {@link #store} takes. */
    public synchronized List<Map<String, String>> rows() {
        List<Map<String, String>> all = new ArrayList<>();
        rows.forEach((key, cells) -> {
            Map<String, String> row = keyCells(key);
            row.put(GROUP, groupOf.getOrDefault(key.get(0), ""));
            row.putAll(cells);
            row.values().removeIf(String::isEmpty);
            all.add(row);
        });
        return all;
    }

    /** Stores all the rows or none, and gives the ids of the records. */
    public synchronized List<String> store(List<Map<String, String>> given, boolean blanksErase) {
        List<String> unknown = given.stream()
                .flatMap(row -> row.keySet().stream())
                .filter(column -> !isKey(column)
                        && dictionary
                                .owner(column)
                                .filter(field -> field.closed().isEmpty())
                                .isEmpty())
                .distinct()
                .toList();
        if (!unknown.isEmpty()) {
            throw new Refused("The following fields were not found in the project as real data fields: "
                    + String.join(", ", unknown));
        }
        List<String> faults = new ArrayList<>();
        for (Map<String, String> row : given) {
            List<String> key = key(row);
            String record = key.get(0) + (formsByEvent.isEmpty() ? "" : " (" + key.get(1) + ")");
            Map<String, String> cells = keyCells(key);
            cells.putAll(row);
            cells.forEach((column, value) -> fault(key, column, value)
                    .ifPresent(message -> faults.add(Stream.of(record, column, value, message)
                            .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                            .collect(Collectors.joining(",")))));
        }
        if (!faults.isEmpty()) {
            throw new Refused(String.join("\n", faults));
        }
        for (Map<String, String> row : given) {
            Map<String, String> cells = rows.computeIfAbsent(key(row), key -> new LinkedHashMap<>());
            row.forEach((column, value) -> {
                if (column.equals(GROUP)) {
                    groupOf.put(key(row).get(0), value);
                } else if (!isKey(column) && (blanksErase || !value.isEmpty())) {
                    cells.put(column, value);
                }
            });
        }
        return given.stream().map(row -> key(row).get(0)).distinct().toList();
    }

    synchronized List<Map<String, Object>> export(List<String> records, List<String> fields, boolean withGroups) {
        for (String name : fields) {
            if (dictionary.field(name).isEmpty()) {
                throw new Refused("The following values in the parameter \"fields\" are not valid: '" + name + "'");
            }
        }
        List<Field> wanted = fields.isEmpty()
                ? dictionary.fields()
                : fields.stream()
                        .map(name -> dictionary.field(name).orElseThrow())
                        .toList();
        List<Map<String, Object>> exported = new ArrayList<>();
        rows.forEach((key, cells) -> {
            String instrument = key.get(2);
            if ((records.isEmpty() || records.contains(key.get(0)))
                    && (instrument.isEmpty()
                            || wanted.stream().anyMatch(field -> field.form().equals(instrument)))) {
                Map<String, Object> row = new LinkedHashMap<>();
                wanted.stream()
                        .filter(field -> !withheld.contains(field.name()))
                        .flatMap(field -> field.columns().stream())
                        .forEach(column -> row.put(column, cells.getOrDefault(column, "")));
                if (row.containsKey(dictionary.idField())) {
                    row.putAll(keyCells(key));
                    row.computeIfPresent(
                            INSTANCE, (column, text) -> key.get(3).isEmpty() ? "" : Integer.valueOf(key.get(3)));
                }
                if (withGroups && !groups.isEmpty()) {
                    row.put(GROUP, groupOf.getOrDefault(key.get(0), ""));
                }
                exported.add(row);
            }
        });
        return exported;
    }

    /** The reply to any other {@code content}. */
    synchronized Object describe(String content) {
        if (formsByEvent.isEmpty()
                && List.of("arm", "event", "formEventMapping").contains(content)) {
            String what = content.equals("formEventMapping") ? "form/event mappings" : content + "s";
            throw new Refused("You cannot export " + what + " for classic projects");
        }
        if (repeats.isEmpty() && content.equals("repeatingFormsEvents")) {
            throw new Refused("You cannot export repeating instruments and events because the project does not contain"
                    + " any repeating instruments and events");
        }
        return switch (content) {
            case "project" ->
                Map.of(
                        "project_id",
                        1,
                        "project_title",
                        StandIn.TITLE,
                        "is_longitudinal",
                        formsByEvent.isEmpty() ? 0 : 1,
                        "has_repeating_instruments_or_events",
                        repeats.isEmpty() ? 0 : 1);
            case "metadata" ->
                dictionary.fields().stream().map(StandInProject::metadata).toList();
            case "instrument" ->
                list(dictionary.forms(), form -> Map.of("instrument_name", form, "instrument_label", form));
            case "arm" ->
                list(
                        formsByEvent.keySet().stream()
                                .map(StandInProject::arm)
                                .distinct()
                                .toList(),
                        arm -> Map.of("arm_num", arm, "name", "Arm " + arm));
            case "event" ->
                list(
                        formsByEvent.keySet(),
                        event -> Map.of("event_name", label(event), "arm_num", arm(event), "unique_event_name", event));
            case "formEventMapping" ->
                formsByEvent.entrySet().stream()
                        .flatMap(event -> event.getValue().stream()
                                .map(form -> Map.of(
                                        "arm_num",
                                        arm(event.getKey()),
                                        "unique_event_name",
                                        event.getKey(),
                                        "form",
                                        form)))
                        .toList();
            case "repeatingFormsEvents" ->
                list(repeats, pair -> Map.of("event_name", pair.get(0), "form_name", pair.get(1)));
            case "dag" -> list(groups, group -> Map.of("data_access_group_name", group, "unique_group_name", group));
            default -> throw new Refused("The value of the parameter \"content\" is not valid");
        };
    }

    private Optional<String> fault(List<String> key, String column, String value) {
        String event = key.get(1);
        if (isKey(column)) {
            boolean valid = switch (column) {
                case EVENT -> formsByEvent.containsKey(value);
                case GROUP -> value.isEmpty() || groups.contains(value);
                case INSTRUMENT -> value.isEmpty() || repeats.contains(List.of(event, value));
                case INSTANCE ->
                    repeats.contains(List.of(event, key.get(2))) ? value.matches("[1-9]\\d{0,4}") : value.isEmpty();
                default -> !value.isEmpty();
            };
            return valid ? Optional.empty() : Optional.of("The value is not valid for " + column + " in this project.");
        }
        Field field = dictionary.owner(column).orElseThrow();
        if (locked.contains(key.get(0))) {
            return Optional.of(
                    "This field is located on a form that is locked. You must first unlock this form for this record.");
        }
        if (value.isEmpty()) {
            return Optional.empty();
        }
        if (!formsByEvent.isEmpty()
                && !formsByEvent.getOrDefault(event, List.of()).contains(field.form())) {
            return Optional.of("This field ('" + column
                    + "') exists on an instrument that is not designated for the event" + " named '" + event
                    + "'. You are not allowed to import data for this field into this event.");
        }
        if (!key.get(2).equals(repeats.contains(List.of(event, field.form())) ? field.form() : "")) {
            return Optional.of("The row's redcap_repeat_instrument does not fit this field's instrument.");
        }
        return accepts(field, value)
                ? Optional.empty()
                : Optional.of("The value you provided could not be validated because it does not follow the expected"
                        + " format. Please try again.");
    }

    private static boolean accepts(Field field, String value) {
        if (!field.choices().isEmpty()) {
            return field.checkbox() ? value.matches("[01]") : field.choices().containsKey(value);
        }
        String validation = field.type().equals("slider") ? "integer" : field.validation();
        String point = validation.endsWith("_comma_decimal") ? "," : "\\.";
        return value.matches(
                switch (validation.replaceFirst("_(comma_decimal|ymd|mdy|dmy)$", "")) {
                    case "integer" -> "[-+]?\\d+";
                    case "number" -> "[-+]?\\d*" + point + "?\\d+";
                    case "number_1dp", "number_2dp", "number_3dp", "number_4dp" ->
                        "-?\\d+" + point + "\\d{" + validation.charAt("number_".length()) + "}";
                    case "date" -> DATE;
                    case "datetime" -> DATE + " " + TIME;
                    case "datetime_seconds" -> DATE + " " + TIME + ":[0-5]\\d";
                    case "time" -> TIME;
                    case "time_hh_mm_ss" -> TIME + ":[0-5]\\d";
                    case "email" -> "\\S+@\\S+\\.\\S+";
                    default -> "(?s).*";
                });
    }

    private boolean isKey(String column) {
        return List.of(dictionary.idField(), EVENT, INSTRUMENT, INSTANCE, GROUP).contains(column);
    }

    private List<String> key(Map<String, String> row) {
        return Stream.of(dictionary.idField(), EVENT, INSTRUMENT, INSTANCE)
                .map(column -> row.getOrDefault(column, ""))
                .toList();
    }

    private Map<String, String> keyCells(List<String> key) {
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put(dictionary.idField(), key.get(0));
        if (!formsByEvent.isEmpty()) {
            cells.put(EVENT, key.get(1));
        }
        if (!repeats.isEmpty()) {
            cells.put(INSTRUMENT, key.get(2));
            cells.put(INSTANCE, key.get(3));
        }
        return cells;
    }

    private static Map<String, String> metadata(Field field) {
        Map<String, String> row = new LinkedHashMap<>();
        DictionaryFile.KEYS.forEach(key -> row.put(key, ""));
        row.put("field_name", field.name());
        row.put("form_name", field.form());
        row.put("field_type", field.type());
        row.put("field_label", field.label());
        if (List.of("radio", "dropdown", "checkbox").contains(field.type())) {
            row.put(
                    "select_choices_or_calculations",
                    field.choices().entrySet().stream()
                            .map(choice -> choice.getKey() + ", " + choice.getValue())
                            .collect(Collectors.joining(" | ")));
        }
        row.put("text_validation_type_or_show_slider_number", field.validation());
        row.put("text_validation_min", field.min());
        row.put("text_validation_max", field.max());
        row.put("field_annotation", field.calculated() && field.type().equals("text") ? "@CALCTEXT('')" : "");
        return row;
    }

    private static <T> List<Map<String, Object>> list(Collection<T> items, Function<T, Map<String, Object>> row) {
        return items.stream().map(row).toList();
    }

    private static int arm(String event) {
        return Integer.parseInt(event.substring(event.lastIndexOf('_') + 1));
    }

    private static String label(String event) {
        String words = event.replaceFirst("_arm_\\d+$", "").replace('_', ' ');
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }
}
