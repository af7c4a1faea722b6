package org.studyloom.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Actor;
import org.studyloom.response.Response;

/**
 * The answers to one form in one session.
 *
 * @param versions as first given, and then after each amendment
 */
public record Filling(Form form, List<Version> versions) {

    /**
     * @param answers by the question's name, without those that were hidden or left empty
     * @param at when the answers were given, or when staff entered or amended them
     */
    public record Version(
            Map<String, JsonNode> answers,
            Response.Source source,
            Actor by,
            Instant answeredAt,
            Instant at,
            @Nullable String reason) {}

    public Version latest() {
        return versions.get(versions.size() - 1);
    }
}
