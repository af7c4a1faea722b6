package org.studyloom.survey;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A limit on an answer.
 *
 * @param min a number, or for a date or time its ISO text; for a step, its size
 * @param message the designer's words for when it fails
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Check(
        Kind kind,
        @Nullable JsonNode min,
        @Nullable JsonNode max,
        @Nullable String pattern,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean ignoreCase,
        @Nullable Condition condition,
        @Nullable Map<String, String> message) {

    enum Kind {
        RANGE,
        STEP,
        LENGTH,
        COUNT,
        PATTERN,
        EMAIL,
        CONDITION
    }
}
