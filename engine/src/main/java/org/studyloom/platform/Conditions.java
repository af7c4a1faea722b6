package org.studyloom.platform;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An SQL condition that grows with each filter that is set, and its named parameters. */
public final class Conditions {
    private final StringBuilder sql;
    private final Map<String, Object> parameters = new HashMap<>();

    public Conditions(String always) {
        sql = new StringBuilder(always);
    }

    /** Adds the condition, which refers to the value by this name, unless the value is null or blank. */
    public Conditions and(String condition, String name, @Nullable Object value) {
        if (value == null || (value instanceof String text && text.isBlank())) {
            return this;
        }
        return and(condition).with(name, value);
    }

    public Conditions and(String condition) {
        sql.append(" and ").append(condition);
        return this;
    }

    public Conditions with(String name, Object value) {
        Object plain = value;
        if (value instanceof String text) {
            plain = text.replace("\0", "").strip();
        } else if (value instanceof Enum<?> constant) {
            plain = Words.of(constant);
        } else if (value instanceof Instant instant) {
            plain = Objects.requireNonNull(Sql.time(instant));
        }
        parameters.put(name, plain);
        return this;
    }

    public String sql() {
        return " " + sql + " ";
    }

    public Map<String, Object> parameters() {
        return Map.copyOf(parameters);
    }
}
