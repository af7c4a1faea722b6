package org.studyloom.session;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.UUID;

/** Survey answers that take the place of what a device sent: entered by staff, submitted directly, or amended. */
public interface EnteredAnswers {
    /** By step key, the envelope of the answers that are in force. */
    Map<String, JsonNode> of(UUID sessionId);
}
