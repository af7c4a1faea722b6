package org.studyloom.scoring;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionResult;
import org.studyloom.instrument.Branch;
import org.studyloom.platform.Json;

/**
 * Decides a session's branches from the server's own scores, as the participant app did from its.
 *
 * @param age in whole years on the day the session began; null if the date of birth is not known
 * @param finished by step key
 */
public record Branching(UUID sessionId, @Nullable Integer age, Map<String, Scored> finished) {
    private static final int DRAW_STEPS = 1_000_000;

    /**
     * @param inputs by dotted path; null where missing
     * @param result null if the table gave neither true nor false
     */
    public record Verdict(
            Map<String, @Nullable Object> inputs,
            List<String> matchedRules,
            @Nullable Boolean result,
            boolean shown) {}

    public Verdict decide(Branch branch) {
        Map<String, @Nullable Object> inputs = new LinkedHashMap<>();
        ObjectNode nested = Json.MAPPER.createObjectNode();
        for (String read : branch.decision().reads()) {
            String[] path = read.split("\\.", 3);
            Object value = valueAt(path);
            inputs.put(read, value);
            ObjectNode owner = nested;
            for (int depth = 0; depth < path.length - 1; depth++) {
                owner = owner.withObjectProperty(path[depth]);
            }
            owner.set(path[path.length - 1], Json.MAPPER.valueToTree(value));
        }
        DecisionResult given = branch.decision()
                .table()
                .evaluateOrNothing(Json.MAPPER.convertValue(nested, new TypeReference<Map<String, Object>>() {}));
        Boolean result = given.single().orElse(null) instanceof Boolean truth ? truth : null;
        return new Verdict(inputs, given.matchedRules(), result, result == null ? branch.showIfMissing() : result);
    }

    private @Nullable Object valueAt(String[] path) {
        if (path[0].equals("age")) {
            return age;
        }
        if (path[0].equals("random")) {
            return new SeededRandom(sessionId + "/random/" + path[1]).below(DRAW_STEPS) / (double) DRAW_STEPS;
        }
        Scored scored = finished.get(path[1]);
        if (scored == null) {
            return null;
        }
        return path[0].equals("scores")
                ? scored.scores().getOrDefault(path[2], Score.INCOMPLETE).value()
                : scored.answers().get(path[2]);
    }
}
