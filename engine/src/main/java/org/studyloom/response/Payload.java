package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Survey;

/**
 * A submission as it arrived.
 *
 * @param json missing if it is not JSON
 * @param unreadable why it is not
 */
record Payload(byte[] bytes, JsonNode json, List<Finding> unreadable) {
    static Payload of(byte[] bytes) {
        try {
            return new Payload(bytes, Json.parse(bytes), List.of());
        } catch (Refusal refusal) {
            return new Payload(
                    bytes,
                    MissingNode.getInstance(),
                    refusal.findings().stream()
                            .map(one -> one.withCode("E_ENVELOPE"))
                            .toList());
        }
    }

    static Payload of(JsonNode json) {
        return new Payload(Json.write(json).getBytes(StandardCharsets.UTF_8), json, List.of());
    }

    /** Of the RFC 8785 form, so that spacing does not matter, or of the bytes where there is none. */
    String sha256() {
        try {
            return json.isContainerNode() ? Hashes.sha256(Json.canonical(json)) : Hashes.sha256(bytes);
        } catch (UncheckedIOException numberOutOfRange) {
            return Hashes.sha256(bytes);
        }
    }

    Envelope judgedBy(Survey survey) {
        Envelope envelope = Envelope.read(survey, json);
        return unreadable.isEmpty() ? envelope : new Envelope(envelope.given(), envelope.sheet(), unreadable);
    }
}
