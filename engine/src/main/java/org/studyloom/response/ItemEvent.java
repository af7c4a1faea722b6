package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The entry or a change of one answer.
 *
 * @param oldValue null when it was entered
 * @param newValue null when it was cleared
 */
record ItemEvent(
        String name,
        String itemOid,
        @Nullable JsonNode oldValue,
        @Nullable JsonNode newValue,
        Cause cause,
        Instant at) {

    enum Cause {
        ENTERED,
        /** The survey's default was filled in. */
        DEFAULT,
        /** Another answer hid the question. */
        HIDDEN,
        AMENDED
    }

    enum Action {
        CREATE,
        UPDATE,
        CLEAR
    }

    Action action() {
        return newValue == null ? Action.CLEAR : oldValue == null ? Action.CREATE : Action.UPDATE;
    }
}
