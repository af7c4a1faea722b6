package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

record Corsi(JsonNode parameters) implements Rules {
    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        return Spans.items(parameters, random, false);
    }

    @Override
    public boolean endsEarly(List<Answer> answers) {
        return Spans.hasStopped(answers);
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        int span = Spans.span(answers);
        int correct = Answer.count(answers, Answer::correct);
        return Map.of("span", Score.of(span), "correct", Score.of(correct), "total", Score.of((double) span * correct));
    }
}
