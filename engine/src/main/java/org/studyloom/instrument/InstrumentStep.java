package org.studyloom.instrument;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A step that gives trials and scores.
 *
 * @param version of the instrument's code, on the device and in the scorer
 * @param parameters checked and complete, so that a later change of a default cannot reach a published battery
 */
public record InstrumentStep(
        String key, String type, int version, LocalisedText name, boolean optional, JsonNode parameters)
        implements Step {}
