package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** Answers as JSON values. */
public final class Answers {
    private Answers() {}

    /** Zero and false are answers. */
    public static boolean blank(@Nullable JsonNode value) {
        return value == null
                || value.isNull()
                || value.isMissingNode()
                || (value.isTextual() && Loose.trim(value.asText()).isEmpty())
                || (value.isContainerNode() && value.isEmpty());
    }

    /** A number has no exponent and no trailing zeros, and a list or an object is its JSON. */
    public static String text(JsonNode value) {
        if (value.isNumber()) {
            return Loose.text(value.asDouble());
        }
        return value.isContainerNode() ? value.toString() : value.asText();
    }

    public static boolean same(@Nullable JsonNode one, @Nullable JsonNode other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        return one.equals(
                (a, b) -> a.equals(b) || (a.isNumber() && b.isNumber() && a.asDouble() == b.asDouble()) ? 0 : 1, other);
    }
}
