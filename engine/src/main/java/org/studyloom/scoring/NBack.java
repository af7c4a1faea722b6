package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The first n letters come before the counted trials: they have nothing to match. */
record NBack(JsonNode parameters) implements Rules {
    private static final List<String> LETTERS_BY_FORM = List.of("BFHKMQRX", "CGJLNSTZ");

    @Override
    public List<Item> items(String block, SeededRandom random, int form) {
        String letters = LETTERS_BY_FORM.get(Math.floorMod(form, LETTERS_BY_FORM.size()));
        List<Boolean> targets = new ArrayList<>(Collections.nCopies(n(), false));
        targets.addAll(random.flags(
                parameters.path("trials").asInt(),
                parameters.path("target_percent").asInt()));
        List<Item> items = new ArrayList<>();
        for (boolean isTarget : targets) {
            String earlier =
                    items.size() < n() ? "" : items.get(items.size() - n()).stimulus();
            items.add(
                    isTarget
                            ? new Item(earlier, DetectionScores.PRESS)
                            : new Item(random.pick(Rules.each(letters.replace(earlier, ""))), null));
        }
        return items;
    }

    @Override
    public Map<String, Score> score(List<Answer> answers) {
        return DetectionScores.of(answers.subList(n(), answers.size()));
    }

    private int n() {
        return parameters.path("n").asInt();
    }
}
