package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.studyloom.platform.Json;

/** What a mapping may do to a value on its way. */
enum Transform {
    NONE,
    DATE_ONLY,
    THETA_TO_TSCORE,
    ROUND,
    BOOLEAN_TO_INT,
    LOOKUP;

    static final int DEFAULT_DECIMALS = 2;
    static final int MAX_DECIMALS = 10;

    static Optional<Transform> of(Mapping.FieldMapping entry) {
        String name = entry.transform();
        return name == null || name.isBlank()
                ? Optional.of(NONE)
                : Arrays.stream(values())
                        .filter(transform -> transform.name().equalsIgnoreCase(name.strip()))
                        .findFirst();
    }

    static int decimals(Mapping.FieldMapping entry) {
        Mapping.TransformParams params = entry.transformParams();
        return Objects.requireNonNullElse(params == null ? null : params.decimals(), DEFAULT_DECIMALS);
    }

    static Map<String, String> table(Mapping.FieldMapping entry) {
        Mapping.TransformParams params = entry.transformParams();
        return Objects.requireNonNullElse(params == null ? null : params.table(), Map.of());
    }

    JsonNode apply(JsonNode value, Mapping.FieldMapping entry, ZoneId zone) {
        return switch (this) {
            case NONE -> value;
            case DATE_ONLY -> TextNode.valueOf(Scalars.date(value, zone).toString());
            case THETA_TO_TSCORE ->
                rounded(Scalars.number(value).movePointRight(1).add(BigDecimal.valueOf(50)), 1);
            case ROUND -> rounded(Scalars.number(value), decimals(entry));
            case BOOLEAN_TO_INT ->
                switch (Scalars.key(value).toLowerCase(Locale.ROOT)) {
                    case "true", "1" -> IntNode.valueOf(1);
                    case "false", "0" -> IntNode.valueOf(0);
                    default -> throw new Misfit(value, "is neither true nor false");
                };
            case LOOKUP ->
                value.isArray()
                        ? Json.MAPPER
                                .createArrayNode()
                                .addAll(value.valueStream()
                                        .map(one -> lookUp(one, entry))
                                        .toList())
                        : lookUp(value, entry);
        };
    }

    private static JsonNode rounded(BigDecimal number, int decimals) {
        return DecimalNode.valueOf(number.setScale(decimals, RoundingMode.HALF_UP));
    }

    private static JsonNode lookUp(JsonNode value, Mapping.FieldMapping entry) {
        String key = Scalars.key(value);
        return table(entry).entrySet().stream()
                .filter(row -> value.isBoolean()
                        ? row.getKey().equalsIgnoreCase(key)
                        : row.getKey().equals(key))
                .flatMap(row -> Stream.ofNullable(row.getValue()))
                .<JsonNode>map(TextNode::valueOf)
                .findFirst()
                .orElseThrow(() -> new Misfit(value, "is not in the lookup table"));
    }
}
