package org.studyloom.decision;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A column's declared type. Values are checked against it and never converted, so "5" cannot pass for 5. */
public enum ValueType {
    TEXT("text"),
    BOOLEAN("true or false"),
    WHOLE_NUMBER("a whole number"),
    NUMBER("a number"),
    ANY("any value");

    private final String wording;

    ValueType(String wording) {
        this.wording = wording;
    }

    /** DMN 1.1 files qualify type names, as in {@code feel:number}. */
    static ValueType of(String typeRef) {
        return switch (typeRef.substring(typeRef.indexOf(':') + 1).toLowerCase(Locale.ROOT)) {
            case "string" -> TEXT;
            case "boolean" -> BOOLEAN;
            case "integer", "long" -> WHOLE_NUMBER;
            case "number", "double" -> NUMBER;
            default -> ANY;
        };
    }

    boolean admits(@Nullable Object value) {
        return value == null
                || switch (this) {
                    case TEXT -> value instanceof String;
                    case BOOLEAN -> value instanceof Boolean;
                    case WHOLE_NUMBER -> value instanceof Number number && number.doubleValue() % 1 == 0;
                    case NUMBER -> value instanceof Number;
                    case ANY -> true;
                };
    }

    boolean mayHold(ValueType given) {
        return this == given || this == ANY || given == ANY || (this == NUMBER && given == WHOLE_NUMBER);
    }

    public String wording() {
        return wording;
    }
}
