package org.studyloom.schedule.commands;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionTable;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;

/**
 * What a preview is told about the participant, in place of a study's records.
 *
 * @param scores by visit, then instrument, then score
 * @param tasksDone ids of the staff tasks that are done
 */
record GatewayInputs(
        @Nullable String arm, Map<String, Map<String, Map<String, Object>>> scores, List<String> tasksDone) {
    private static final String PATH = "--inputs";

    GatewayInputs {
        scores = Objects.requireNonNullElse(scores, Map.of());
        tasksDone = Objects.requireNonNullElse(tasksDone, List.of());
    }

    static GatewayInputs read(String json, Schedule schedule) {
        GatewayInputs inputs;
        try {
            inputs = Json.MAPPER.treeToValue(Json.parse(json.getBytes(StandardCharsets.UTF_8)), GatewayInputs.class);
        } catch (JsonProcessingException failure) {
            throw refusal(Json.explain(failure).describe());
        } catch (Refusal malformed) {
            throw refusal(malformed.getMessage());
        }
        if (inputs == null) {
            throw refusal("It is null.");
        }
        for (String visit : inputs.scores.keySet()) {
            if (schedule.visit(visit).isEmpty()) {
                throw refusal("The schedule has no visit \"" + visit + "\".");
            }
        }
        for (String task : inputs.tasksDone) {
            if (!(schedule.step(task).orElse(null) instanceof Step.StaffTask)) {
                throw refusal("The schedule has no staff task \"" + task + "\".");
            }
        }
        return inputs;
    }

    /** Whether the arm and all the visits that the table reads are given. */
    boolean cover(DecisionTable table) {
        return table.reads().stream()
                .map(path -> path.split("\\.", -1))
                .allMatch(path -> path[0].equals("arm") ? arm != null : path.length > 1 && scores.containsKey(path[1]));
    }

    Map<String, @Nullable Object> values() {
        Map<String, @Nullable Object> values = new HashMap<>();
        values.put("arm", arm);
        values.put("scores", scores);
        return values;
    }

    private static Refusal refusal(String cause) {
        return Refusal.invalid(
                PATH,
                cause
                        + " The inputs look like {\"arm\": \"control\", \"scores\": {\"<visit>\": {\"<instrument>\": {\"<score>\": 12}}}}.");
    }
}
