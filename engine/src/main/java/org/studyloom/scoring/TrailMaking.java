package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A trial is the search for one circle. Its response lists every circle pressed: {@code 7,9,4}. */
record TrailMaking(JsonNode parameters) implements Rules {
    @Override
    public List<String> blocks() {
        return List.of("a", "b");
    }

    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        return IntStream.range(0, parameters.path("circles").asInt())
                .mapToObj(index -> block.equals("a") ? String.valueOf(index + 1) : alternating(index))
                .map(label -> new Item(label, label))
                .toList();
    }

    /** Only the time limit ends a search without its circle. */
    @Override
    public boolean endsEarly(List<Answer> answers) {
        return !foundInTime(answers.get(answers.size() - 1));
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        List<Answer> a = Answer.inBlock(answers, "a");
        List<Answer> b = Answer.inBlock(answers, "b");
        return Map.of(
                "a_seconds", seconds(a),
                "b_seconds", seconds(b),
                "b_minus_a_seconds", seconds(b).minus(seconds(a)),
                "b_over_a", seconds(b).combine(seconds(a), (x, y) -> x / y),
                "a_errors", errors(a),
                "b_errors", errors(b));
    }

    @Override
    public double fastestPlausibleMs() {
        return 100;
    }

    private Score seconds(List<Answer> part) {
        if (part.isEmpty()) {
            return Score.INCOMPLETE;
        }
        Answer last = part.get(part.size() - 1);
        Double time = last.trial().responseMs();
        return time != null && foundInTime(last) ? Score.of(time / 1000) : Score.TIME_LIMIT;
    }

    private boolean foundInTime(Answer answer) {
        return answer.respondedBefore(parameters.path("time_limit_s").asInt() * 1000.0)
                && ("," + answer.trial().response()).endsWith("," + answer.stimulus());
    }

    private static Score errors(List<Answer> part) {
        if (part.isEmpty()) {
            return Score.INCOMPLETE;
        }
        return Score.of((double) part.stream()
                .flatMap(answer -> presses(answer).filter(label -> !label.equals(answer.stimulus())))
                .count());
    }

    private static Stream<String> presses(Answer answer) {
        String response = answer.trial().response();
        return response == null ? Stream.empty() : Arrays.stream(response.split(",", -1));
    }

    private static String alternating(int index) {
        return index % 2 == 0 ? String.valueOf(index / 2 + 1) : Character.toString('A' + index / 2);
    }
}
