package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;

/**
 * What the server makes of a run.
 *
 * @param scorer the rules that gave the scores, such as {@code dsst/1}
 * @param scores every score that the instrument declares, in its order
 * @param answers a survey's final answers, by question name
 */
public record Scored(String scorer, Map<String, Score> scores, Set<Flag> flags, Map<String, JsonNode> answers) {
    Scored(String scorer, Map<String, Score> scores, Set<Flag> flags) {
        this(scorer, scores, flags, Map.of());
    }
}
