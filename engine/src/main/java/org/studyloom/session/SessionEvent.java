package org.studyloom.session;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.NullNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;

/**
 * One thing that happened in a session, as the device recorded it.
 *
 * @param part how often the session had been resumed
 * @param index the place in its part, from 0
 * @param type such as {@code trial}; a type that the server does not know is stored like any other
 * @param at by the device's clock
 * @param data JSON text
 */
public record SessionEvent(
        int part,
        int index,
        String type,
        @Nullable String step,
        Instant at,
        @JsonRawValue String data) {
    public static final String TRIAL = "trial";
    static final String INSTRUMENT_STARTED = "instrument_started";
    static final String INSTRUMENT_FINISHED = "instrument_finished";
    static final String INSTRUMENT_SKIPPED = "instrument_skipped";
    static final String BRANCH_TAKEN = "branch_taken";
    static final String BRANCH_PASSED_OVER = "branch_passed_over";
    static final String STEP_FINISHED = "step_finished";
    static final String FULLSCREEN_MISSING = "fullscreen_missing";

    private static final int MAX_TREE_LENGTH = 256 * 1024;

    /** A tree notices a repeated key by itself, for less than the parser's own check costs. */
    private static final ObjectReader TREES = Json.MAPPER
            .reader()
            .without(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .with(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

    /** What names an event within its session. */
    public record Key(int part, int index) {}

    Key key() {
        return new Key(part, index);
    }

    /** The data, or JSON null if it is far too large for a trial or repeats a key. It is stored whole either way. */
    public JsonNode tree() {
        try {
            return data.length() > MAX_TREE_LENGTH ? NullNode.getInstance() : TREES.readTree(data);
        } catch (JsonProcessingException e) {
            return NullNode.getInstance();
        }
    }
}
