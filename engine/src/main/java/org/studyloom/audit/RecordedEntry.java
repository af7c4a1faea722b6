package org.studyloom.audit;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Actor;

/**
 * An entry as the trail holds it: who did what to which thing, when and why.
 *
 * @param roles those that the actor held there at the time
 * @param instruments the keys of the steps whose answers or scores it shows
 */
public record RecordedEntry(
        Instant at,
        String action,
        String summary,
        Actor actor,
        List<String> roles,
        @Nullable UUID studyId,
        @Nullable UUID siteId,
        @Nullable UUID participantId,
        @Nullable String participantCode,
        @Nullable Subject subject,
        List<String> instruments,
        List<Change> changes,
        Map<String, JsonNode> details,
        @Nullable String reason) {

    /** As text, and empty if there is none. */
    public String detail(String key) {
        JsonNode value = details.get(key);
        return value == null || value.isNull() ? "" : value.asText();
    }

    public RecordedEntry with(List<Change> otherChanges) {
        return new RecordedEntry(
                at,
                action,
                summary,
                actor,
                roles,
                studyId,
                siteId,
                participantId,
                participantCode,
                subject,
                instruments,
                otherChanges,
                details,
                reason);
    }

    /** The record that the entry is about. */
    public record Subject(String type, String id) {}

    public record Change(
            String field,
            @JsonProperty("old") JsonNode before,
            @JsonProperty("new") JsonNode after) {}
}
