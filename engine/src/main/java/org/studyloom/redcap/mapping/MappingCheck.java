package org.studyloom.redcap.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Words;
import org.studyloom.redcap.mapping.Mapping.FieldMapping;

/** What is wrong with a mapping for a dictionary, whatever the session. */
public final class MappingCheck {
    private static final int MAX_FIELDS = 2000;

    private final Mapping mapping;
    private final Dictionary dictionary;
    private final List<Finding> errors = new ArrayList<>();
    private final List<Finding> warnings = new ArrayList<>();
    private final Map<Integer, Field> usable = new LinkedHashMap<>();
    private final Set<String> columns = new HashSet<>();

    public MappingCheck(Mapping mapping, Dictionary dictionary) {
        this.mapping = mapping;
        this.dictionary = dictionary;
        checkForm();
        mapping.status().ifPresent(status -> columns.add(status.getKey()));
        int count = mapping.fieldMappings().size();
        if (count == 0 || count > MAX_FIELDS) {
            errors.add(Finding.atPath(
                    "field_mappings",
                    count == 0 ? "Map at least one field." : "Map at most " + MAX_FIELDS + " fields."));
            return;
        }
        for (int i = 0; i < count; i++) {
            check(i, mapping.fieldMappings().get(i));
        }
    }

    public List<Finding> errors() {
        return errors;
    }

    public List<Finding> warnings() {
        return warnings;
    }

    /** The field of each entry that has no fault, by the entry's position. */
    Map<Integer, Field> usable() {
        return usable;
    }

    static String place(int entry) {
        return "field_mappings[" + entry + "]";
    }

    private void checkForm() {
        String form = mapping.redcapFormName();
        boolean needed = mapping.formStatus() != null || mapping.repeat() == Mapping.Repeat.INSTRUMENT;
        if (form == null && needed) {
            errors.add(Finding.atPath("redcap_form_name", "Name the form, since its status or an instance is sent."));
        } else if (form != null && !dictionary.forms().contains(form)) {
            (needed ? errors : warnings)
                    .add(Finding.atPath("redcap_form_name", "The project has no form named " + form + "."));
        }
        for (int i = 0; i < mapping.events().size(); i++) {
            if (Objects.toString(mapping.events().get(i).redcapEventName(), "").isBlank()) {
                errors.add(Finding.atPath("events[" + i + "]", "Choose the event for this visit or arm."));
            }
        }
    }

    private void check(int position, FieldMapping entry) {
        int before = errors.size();
        String name = entry.redcapField();
        BiConsumer<String, String> fault =
                (key, message) -> errors.add(Finding.atPath(place(position) + "." + key, message));
        String prefix = name.isEmpty() ? "" : name + ": ";
        if (!Values.SOURCE_TYPES.contains(entry.sourceType())) {
            fault.accept(
                    "source_type",
                    prefix + "\"" + entry.sourceType() + "\" is not a source type. Use score, response or metadata.");
        }
        if (entry.sourcePath().isEmpty()) {
            fault.accept("source_path", prefix + "say which value to send.");
        }
        Transform transform = Transform.of(entry).orElse(null);
        int decimals = Transform.decimals(entry);
        if (transform == null) {
            String known = Arrays.stream(Transform.values()).map(Words::of).collect(Collectors.joining(", "));
            fault.accept("transform", prefix + "\"" + entry.transform() + "\" is not a transform. Use " + known + ".");
        } else if (transform == Transform.LOOKUP && Transform.table(entry).isEmpty()) {
            fault.accept("transform_params", prefix + "a lookup needs a table.");
        } else if (transform == Transform.ROUND && (decimals < 0 || decimals > Transform.MAX_DECIMALS)) {
            fault.accept(
                    "transform_params", prefix + "round to between 0 and " + Transform.MAX_DECIMALS + " decimals.");
        }
        Field field = dictionary.field(name).orElse(null);
        if (field == null) {
            fault.accept(
                    "redcap_field",
                    name.isEmpty() ? "Choose a REDCap field." : "The project has no field named " + name + ".");
            return;
        }
        targetFault(field).ifPresent(why -> fault.accept("redcap_field", name + " " + why + "."));
        if (errors.size() == before) {
            usable.put(position, field);
        }
    }

    private Optional<String> targetFault(Field field) {
        if (field.name().equals(dictionary.idField())) {
            return Optional.of("is the record's id, which is always the participant's code");
        }
        if (!Collections.disjoint(columns, field.columns())) {
            return Optional.of("is filled twice");
        }
        columns.addAll(field.columns());
        if (mapping.repeat() == Mapping.Repeat.INSTRUMENT && !field.form().equals(mapping.redcapFormName())) {
            return Optional.of("is on the form " + field.form() + ", and an instance holds only its own form's fields");
        }
        return field.closed();
    }
}
