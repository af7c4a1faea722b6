package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.databind.JsonNode;

/** A value that a transform or a field cannot take. It can be told without the value, for tasks and the trail. */
final class Misfit extends RuntimeException {
    private static final int MAX_QUOTED = 60;

    private final String value;
    private final String fault;

    /** @param fault follows the value in a sentence */
    Misfit(JsonNode value, String fault) {
        super(fault, null, false, false);
        this.value = value.toString();
        this.fault = fault;
    }

    String describe(boolean quoting) {
        String quoted = value.length() > MAX_QUOTED ? value.substring(0, MAX_QUOTED) + "…" : value;
        return (quoting ? "the value " + quoted : "the value") + " " + fault + ".";
    }
}
