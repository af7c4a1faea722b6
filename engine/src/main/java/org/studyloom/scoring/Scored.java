package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.studyloom.cat.TraceStep;

/**
 * What the server makes of a run.
 *
 * @param scorer the rules that gave the scores, such as {@code dsst/1}
 * @param scores every score that the instrument declares, in its order
 * @param answers a survey's final answers, by question name
 * @param trace an adaptive test's steps
 */
public record Scored(
        String scorer,
        Map<String, Score> scores,
        Set<Flag> flags,
        Map<String, JsonNode> answers,
        List<TraceStep> trace) {
    Scored(String scorer, Map<String, Score> scores, Set<Flag> flags, Map<String, JsonNode> answers) {
        this(scorer, scores, flags, answers, List.of());
    }

    Scored(String scorer, Map<String, Score> scores, Set<Flag> flags) {
        this(scorer, scores, flags, Map.of());
    }
}
