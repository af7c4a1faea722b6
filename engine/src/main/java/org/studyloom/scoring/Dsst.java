package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The Digit Symbol Substitution Test: symbols matched before the deadline. */
record Dsst(JsonNode parameters) implements Rules {
    private static final List<String> SYMBOLS =
            List.of("arch", "bolt", "bowtie", "diamond", "fork", "hook", "ring", "steps", "waves");

    /** A round for each second allowed. Each holds every symbol once, and no symbol follows itself. */
    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        List<String> symbols = new ArrayList<>();
        for (int round = 0; round < parameters.path("duration_s").asInt(); round++) {
            List<String> next = random.shuffled(SYMBOLS);
            if (round > 0 && next.get(0).equals(symbols.get(symbols.size() - 1))) {
                Collections.reverse(next);
            }
            symbols.addAll(next);
        }
        return symbols.stream()
                .map(symbol -> new Item(symbol, digitOf(symbol, form)))
                .toList();
    }

    /** The last trial is the symbol that was still unanswered when time ran out. */
    @Override
    public boolean endsEarly(List<Answer> answers) {
        Answer last = answers.get(answers.size() - 1);
        return last.responded()
                ? !last.respondedBefore(deadlineMs())
                : last.trial().endedMs() >= deadlineMs();
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        int attempted = Answer.count(answers, answer -> answer.respondedBefore(deadlineMs()));
        int correct = Answer.count(answers, answer -> answer.respondedBefore(deadlineMs()) && answer.correct());
        return Map.of(
                "correct", Score.of(correct),
                "attempted", Score.of(attempted),
                "errors", Score.of(attempted - correct),
                "accuracy", Score.ratio(correct, attempted));
    }

    @Override
    public double fastestPlausibleMs() {
        return 300;
    }

    double deadlineMs() {
        return parameters.path("duration_s").asInt() * 1000.0;
    }

    /** Each form turns the legend by four places, so no pairing comes back within nine forms. */
    private static String digitOf(String symbol, int form) {
        return String.valueOf(Math.floorMod(SYMBOLS.indexOf(symbol) - 4L * form, SYMBOLS.size()) + 1);
    }
}
