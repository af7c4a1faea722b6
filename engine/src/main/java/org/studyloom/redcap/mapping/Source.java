package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.studyloom.platform.Json;

/**
 * A value that a battery's sessions offer to a mapping.
 *
 * @param group the instrument's title, or "Session"
 * @param choices for a code or a list of codes: value to label
 */
public record Source(
        String sourceType,
        String sourcePath,
        String group,
        String label,
        SourceKind kind,
        Map<String, String> choices) {

    public enum SourceKind {
        INTEGER,
        NUMBER,
        BOOLEAN,
        CODE,
        CODES,
        TEXT,
        DATE,
        DATETIME,
        TIME
    }

    boolean feeds(Mapping.FieldMapping entry) {
        return sourceType.equals(entry.sourceType()) && sourcePath.equals(entry.sourcePath());
    }

    /** Every value it can have where those are few, and otherwise one of each shape. */
    List<JsonNode> samples() {
        Stream<Object> values = switch (kind) {
            case INTEGER -> Stream.of(1, 37);
            case NUMBER -> Stream.of(1, 1.375);
            case BOOLEAN -> Stream.of(true, false);
            case CODE -> choices.keySet().stream().map(code -> code);
            case CODES -> choices.keySet().stream().map(List::of);
            case TEXT -> Stream.of("some text");
            case DATE -> Stream.of("2027-03-14");
            case DATETIME -> Stream.of("2027-03-14T09:00:00Z");
            case TIME -> Stream.of("09:30");
        };
        return values.map(Json.MAPPER::<JsonNode>valueToTree).toList();
    }
}
