package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.redcap.mapping.Mapping.FieldMapping;

/**
 * One row for REDCap's import. With any error it must not be sent, and holds only the cells that have none.
 *
 * @param record column to text: the id, where the row belongs, and the mapped fields that have a value
 */
public record MappedRecord(Map<String, String> record, List<Finding> errors, List<Finding> warnings) {
    public static final String EVENT = "redcap_event_name";
    public static final String INSTRUMENT = "redcap_repeat_instrument";
    public static final String INSTANCE = "redcap_repeat_instance";
    public static final String GROUP = "redcap_data_access_group";

    /** @param quoting whether a finding may quote the value at fault */
    public static MappedRecord of(Mapping mapping, Dictionary dictionary, Values values, boolean quoting) {
        MappingCheck check = new MappingCheck(mapping, dictionary);
        MappedRecord mapped = new MappedRecord(
                new LinkedHashMap<>(), new ArrayList<>(check.errors()), new ArrayList<>(check.warnings()));
        mapped.place(mapping, dictionary, values);
        check.usable()
                .forEach((position, field) -> mapped.fill(
                        MappingCheck.place(position), mapping.fieldMappings().get(position), field, values, quoting));
        mapping.status().ifPresent(status -> mapped.record.put(status.getKey(), status.getValue()));
        return mapped;
    }

    /** Whether two cells hold the same, given that REDCap may export 1,5 for 1.50. */
    public static boolean same(Field field, String ours, String theirs) {
        if (ours.strip().lines().toList().equals(theirs.strip().lines().toList())) {
            return true;
        }
        Optional<BigDecimal> number = field.numeric() ? Cells.parse(ours) : Optional.empty();
        return number.isPresent()
                && Cells.parse(theirs)
                        .filter(other -> other.compareTo(number.get()) == 0)
                        .isPresent();
    }

    private void place(Mapping mapping, Dictionary dictionary, Values values) {
        record.put(dictionary.idField(), values.participant());
        Optional<String> event = mapping.eventFor(values.visit(), values.arm());
        event.ifPresent(name -> record.put(EVENT, name));
        if (event.isEmpty() && !mapping.events().isEmpty()) {
            errors.add(Finding.atPath(
                    "events",
                    "The mapping has no event for the visit " + Objects.toString(values.visit(), "(none)")
                            + " in the arm " + Objects.toString(values.arm(), "(none)") + "."));
        }
        if (mapping.repeat() != null) {
            record.put(INSTRUMENT, mapping.instrument());
            Integer instance = values.instance();
            if (instance == null || instance < 1) {
                errors.add(Finding.atPath("instance", "The mapping repeats, so give an instance, counted from 1."));
            } else {
                record.put(INSTANCE, instance.toString());
            }
        }
        if (values.dataAccessGroup() != null) {
            record.put(GROUP, values.dataAccessGroup());
        }
    }

    private void fill(String place, FieldMapping entry, Field field, Values values, boolean quoting) {
        Optional<JsonNode> given = values.at(entry.sourceType(), entry.sourcePath());
        if (given.isEmpty() && Boolean.TRUE.equals(entry.required())) {
            errors.add(
                    Finding.atPath(place, field.name() + " is required, and " + entry.sourcePath() + " has no value."));
            return;
        }
        JsonNode value = given.orElse(entry.defaultValue());
        if (value == null || (value.isTextual() && value.asText().isBlank())) {
            return;
        }
        try {
            Map<String, String> cells = cells(entry, field, value, ZoneId.of(values.timezone()));
            record.putAll(cells);
            if (cells.values().stream().anyMatch(cell -> Cells.outOfRange(field, cell))) {
                warnings.add(Finding.atPath(place, field.name() + ": the value is outside the field's range."));
            }
        } catch (Misfit misfit) {
            errors.add(Finding.atPath(
                    place, field.name() + " (from " + entry.sourcePath() + "): " + misfit.describe(quoting)));
        }
    }

    /** A lookup may give the empty text, for an answer such as "prefer not to say" that has no place in REDCap. */
    static Map<String, String> cells(FieldMapping entry, Field field, JsonNode value, ZoneId zone) {
        JsonNode transformed = Transform.of(entry).orElseThrow().apply(value, entry, zone);
        Predicate<JsonNode> filled = one -> !one.isTextual() || !one.asText().isEmpty();
        if (transformed.isArray()) {
            return Cells.of(
                    field,
                    Json.MAPPER
                            .createArrayNode()
                            .addAll(transformed.valueStream().filter(filled).toList()),
                    zone);
        }
        return filled.test(transformed) ? Cells.of(field, transformed, zone) : Map.of();
    }
}
