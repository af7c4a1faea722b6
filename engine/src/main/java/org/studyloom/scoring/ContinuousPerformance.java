package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

record ContinuousPerformance(JsonNode parameters) implements Rules {
    private static final List<String> TARGETS = Rules.each("XKZV");
    private static final List<String> DISTRACTORS = Rules.each("BCDFGHJLPRST");

    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        Item target = new Item(TARGETS.get(Math.floorMod(form, TARGETS.size())), DetectionScores.PRESS);
        List<Item> items = new ArrayList<>();
        for (boolean isTarget : random.flags(
                parameters.path("trials").asInt(),
                parameters.path("target_percent").asInt())) {
            items.add(isTarget ? target : new Item(random.pick(DISTRACTORS), null));
        }
        return items;
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        return DetectionScores.of(answers);
    }
}
