package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

record DigitSpan(JsonNode parameters) implements Rules {
    @Override
    public List<String> blocks() {
        return parameters.path("backward").asBoolean() ? List.of("forward", "backward") : List.of("forward");
    }

    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        return Spans.items(parameters, random, block.equals("backward"));
    }

    @Override
    public boolean endsEarly(List<Answer> answers) {
        return Spans.hasStopped(answers);
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        Map<String, Score> scores = new HashMap<>();
        for (String block : blocks()) {
            List<Answer> own = Answer.inBlock(answers, block);
            if (own.isEmpty()) {
                continue;
            }
            scores.put(block + "_span", Score.of(Spans.span(own)));
            scores.put(block + "_correct", Score.of(Answer.count(own, Answer::correct)));
        }
        return scores;
    }
}
