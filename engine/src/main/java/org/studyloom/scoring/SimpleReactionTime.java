package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;

record SimpleReactionTime(JsonNode parameters) implements Rules {
    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        return Collections.nCopies(parameters.path("trials").asInt(), new Item("disc", DetectionScores.PRESS));
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        return SpeedScores.of(answers, parameters.path("min_rt_ms").asInt());
    }

    @Override
    public double fastestPlausibleMs() {
        return 100;
    }
}
