package org.studyloom.redcap;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.studyloom.redcap.mapping.Dictionary;
import org.studyloom.redcap.mapping.MappedRecord;

/** What a project already holds of the records that are about to be sent. */
record Existing(Dictionary dictionary, List<JsonNode> rows) {
    /** REDCap compares ids without regard to case. */
    List<JsonNode> of(String code) {
        return rows.stream()
                .filter(row -> row.path(dictionary.idField()).asText().equalsIgnoreCase(code))
                .toList();
    }

    /** Empty if it is in none, or the token cannot tell. */
    Optional<String> group(String code) {
        return of(code).stream()
                .map(row -> row.path(MappedRecord.GROUP).asText(""))
                .filter(group -> !group.isEmpty())
                .findFirst();
    }

    /** A token that is itself in a group gets no such column, and REDCap puts its records in that group. */
    boolean hidesGroups(String code) {
        return of(code).stream().anyMatch(row -> !row.has(MappedRecord.GROUP));
    }

    int lastInstance(String code, String event, String instrument) {
        return of(code).stream()
                .filter(row -> row.path(MappedRecord.EVENT).asText("").equals(event))
                .filter(row -> row.path(MappedRecord.INSTRUMENT).asText("").equals(instrument))
                .mapToInt(row -> row.path(MappedRecord.INSTANCE).asInt(0))
                .max()
                .orElse(0);
    }
}
