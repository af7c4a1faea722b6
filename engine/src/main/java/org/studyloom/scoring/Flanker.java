package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

record Flanker(JsonNode parameters) implements Rules {
    private static final List<String> CONGRUENT = List.of("<<<<<", ">>>>>");
    private static final List<String> ROWS = List.of("<<<<<", "<<><<", ">>>>>", ">><>>");

    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        return random.balanced(ROWS, parameters.path("trials").asInt()).stream()
                .map(row -> new Item(row, row.charAt(2) == '<' ? "left" : "right"))
                .toList();
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        return SpeedScores.interference(
                answers, parameters.path("min_rt_ms").asInt(), answer -> CONGRUENT.contains(answer.stimulus()));
    }
}
