package org.studyloom.instrument;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;

/**
 * One version of a built-in instrument, as its file under {@code instruments/} declares it.
 *
 * @param title what researchers call it
 * @param name what participants see
 */
record InstrumentDefinition(
        String type,
        int version,
        String title,
        LocalisedText name,
        String domain,
        String description,
        List<ParameterDefinition> parameters,
        List<ScoreDefinition> scores) {

    /** A switch if its default is true or false, and otherwise a whole number from min to max. */
    record ParameterDefinition(
            String name,
            String label,
            @JsonProperty("default") JsonNode byDefault,
            int min,
            int max,
            @Nullable String unit) {}

    /** The given values, checked, with a default for each one left out. */
    ObjectNode complete(JsonFields given) {
        ObjectNode values = Json.MAPPER.createObjectNode();
        for (ParameterDefinition parameter : parameters) {
            String key = parameter.name();
            if (parameter.byDefault().isBoolean()) {
                values.put(key, given.flag(key, parameter.byDefault().asBoolean()));
            } else {
                values.put(
                        key,
                        given.number(
                                key,
                                parameter.min(),
                                parameter.max(),
                                parameter.byDefault().asInt()));
            }
        }
        checkOrder(given, values, "min_wait_ms", "max_wait_ms");
        checkOrder(given, values, "start_length", "max_length");
        given.refuseOtherKeys();
        return values;
    }

    private static void checkOrder(JsonFields given, JsonNode values, String lower, String upper) {
        if (values.path(lower).asInt() > values.path(upper).asInt()) {
            given.fault(
                    lower,
                    lower + " (" + values.get(lower) + ") may not be more than " + upper + " (" + values.get(upper)
                            + ").");
        }
    }
}
