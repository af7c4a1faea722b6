package org.studyloom.redcap.mapping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A REDCap project's fields, in order. The first holds the record's id, whatever it is called. */
public final class Dictionary {
    private final List<Field> fields;
    private final Map<String, Field> byName = new HashMap<>();
    private final Map<String, Field> byColumn = new HashMap<>();

    public Dictionary(List<Field> fields) {
        this.fields = List.copyOf(fields);
        forms().stream().map(Field::statusOf).forEach(this::index);
        fields.forEach(this::index);
    }

    private void index(Field field) {
        byName.put(field.name(), field);
        if (field.checkbox()) {
            field.choices().keySet().forEach(code -> byName.putIfAbsent(field.column(code), field.box(code)));
        }
        field.columns().forEach(column -> byColumn.put(column, field));
    }

    public List<Field> fields() {
        return fields;
    }

    public String idField() {
        return fields.get(0).name();
    }

    public List<String> forms() {
        return fields.stream().map(Field::form).distinct().toList();
    }

    /** Also finds a form's status, and a single box of a checkbox such as {@code race___1}. */
    public Optional<Field> field(@Nullable String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** The field that a record's column belongs to. */
    public Optional<Field> owner(String column) {
        return Optional.ofNullable(byColumn.get(column));
    }
}
