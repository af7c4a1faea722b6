package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a record is made from.
 *
 * @param participant their code, which is the record's id
 * @param instance the session's number, where the form or the event repeats
 * @param dataAccessGroup its unique name
 */
public record Values(
        String participant,
        String timezone,
        @Nullable JsonNode score,
        @Nullable JsonNode response,
        @Nullable JsonNode metadata,
        @Nullable String visit,
        @Nullable String arm,
        @Nullable Integer instance,
        @Nullable String dataAccessGroup) {

    static final List<String> SOURCE_TYPES = List.of("score", "response", "metadata");

    public Values {
        participant = Objects.requireNonNullElse(participant, "").strip();
    }

    public Values placed(@Nullable Integer number, @Nullable String group) {
        return new Values(participant, timezone, score, response, metadata, visit, arm, number, group);
    }

    /** Zero and false are values. Null and empty text are not. */
    Optional<JsonNode> at(String sourceType, String path) {
        JsonNode source = switch (sourceType) {
            case "score" -> score;
            case "response" -> response;
            default -> metadata;
        };
        return Optional.ofNullable(source)
                .map(root -> find(root, path))
                .filter(value -> !value.isMissingNode() && !value.isNull())
                .filter(value -> !value.isTextual() || !value.asText().isBlank());
    }

    /** A key may itself hold dots, as the rows of a matrix do. */
    private static JsonNode find(JsonNode node, String path) {
        JsonNode found = node.path(path);
        for (int dot = path.indexOf('.'); found.isMissingNode() && dot >= 0; dot = path.indexOf('.', dot + 1)) {
            JsonNode inner = node.path(path.substring(0, dot));
            found = inner.isObject() ? find(inner, path.substring(dot + 1)) : found;
        }
        return found;
    }
}
