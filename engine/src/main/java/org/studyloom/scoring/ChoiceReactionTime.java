package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

record ChoiceReactionTime(JsonNode parameters) implements Rules {
    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        return random.balanced(Rules.each("1234"), parameters.path("trials").asInt()).stream()
                .map(box -> new Item(box, box))
                .toList();
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        return SpeedScores.of(answers, parameters.path("min_rt_ms").asInt());
    }
}
