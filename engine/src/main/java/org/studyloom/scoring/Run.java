package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at an instrument, as the device reported it.
 *
 * @param form which alternate form, from 0
 * @param trials practice and test trials, unchecked
 * @param deviceScores null if the device gave none, as when the attempt was interrupted
 */
public record Run(
        String seed,
        int form,
        List<JsonNode> trials,
        @Nullable JsonNode deviceScores) {}
