package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.studyloom.instrument.CustomTask;

/** A study's own task: accuracy and response time over the screens that have a correct choice. */
record CustomTimeline(CustomTask task) implements Rules {
    CustomTimeline(JsonNode parameters) {
        this(CustomTask.of(parameters));
    }

    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        List<Item> items = new ArrayList<>();
        for (CustomTask.Sequence sequence : task.timeline()) {
            for (int repetition = 0; repetition < sequence.repetitions(); repetition++) {
                var rounds = sequence.randomizeOrder() ? random.shuffled(sequence.rounds()) : sequence.rounds();
                rounds.stream()
                        .flatMap(List::stream)
                        .map(CustomTimeline::itemOf)
                        .forEach(items::add);
            }
        }
        return items;
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        return SpeedScores.of(
                answers.stream().filter(answer -> answer.item().scored()).toList(), task.minRtMs());
    }

    private static Item itemOf(CustomTask.Screen screen) {
        Integer correct = screen.correct();
        return new Item(screen.id(), correct == null ? null : correct.toString(), correct != null);
    }
}
