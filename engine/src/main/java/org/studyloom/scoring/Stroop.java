package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A stimulus is written {@code word:ink}. */
record Stroop(JsonNode parameters) implements Rules {
    private record Condition(String ink, boolean congruent) {}

    private static final List<String> COLOURS = List.of("red", "green", "blue", "yellow");
    private static final List<Condition> CONDITIONS = COLOURS.stream()
            .flatMap(ink -> Stream.of(new Condition(ink, true), new Condition(ink, false)))
            .toList();

    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        List<Item> items = new ArrayList<>();
        for (Condition condition :
                random.balanced(CONDITIONS, parameters.path("trials").asInt())) {
            String ink = condition.ink();
            List<String> others =
                    COLOURS.stream().filter(colour -> !colour.equals(ink)).toList();
            items.add(new Item((condition.congruent() ? ink : random.pick(others)) + ":" + ink, ink));
        }
        return items;
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        return SpeedScores.interference(
                answers,
                parameters.path("min_rt_ms").asInt(),
                answer -> answer.stimulus().startsWith(answer.item().answer() + ":"));
    }
}
