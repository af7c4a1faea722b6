package org.studyloom.audit;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Actor;

/** An entry as the trail holds it: who did what to which thing, when and why. */
public record RecordedEntry(
        Instant at,
        String action,
        String summary,
        Actor actor,
        @Nullable UUID studyId,
        @Nullable UUID siteId,
        @Nullable UUID participantId,
        @Nullable String participantCode,
        @Nullable Subject subject,
        List<Change> changes,
        Map<String, JsonNode> details,
        @Nullable String reason) {

    /** The record that the entry is about. */
    public record Subject(String type, String id) {}

    public record Change(
            String field,
            @JsonProperty("old") JsonNode before,
            @JsonProperty("new") JsonNode after) {}
}
