package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** What the tasks of recalling ever longer sequences have in common. */
final class Spans {
    private Spans() {}

    /** Two sequences of each length, of distinct digits from 1 to 9. */
    static List<Item> items(JsonNode parameters, SeededRandom random, boolean backward) {
        int first = parameters.path("start_length").asInt();
        List<Item> items = new ArrayList<>();
        for (int index = 0; index < 2 * (parameters.path("max_length").asInt() - first + 1); index++) {
            String digits =
                    String.join("", random.shuffled(Rules.each("123456789"))).substring(0, first + index / 2);
            items.add(new Item(
                    digits, backward ? new StringBuilder(digits).reverse().toString() : digits));
        }
        return items;
    }

    /** The test stops once both sequences of one length have been failed. */
    static boolean hasStopped(List<Answer> answers) {
        int count = answers.size();
        return count % 2 == 0 && answers.subList(count - 2, count).stream().noneMatch(Answer::correct);
    }

    /** The longest length passed, or 0. */
    static int span(List<Answer> answers) {
        return answers.stream()
                .filter(Answer::correct)
                .mapToInt(answer -> answer.stimulus().length())
                .max()
                .orElse(0);
    }
}
