package org.studyloom.scoring;

import java.util.List;
import java.util.Map;

/** What one task, with its parameters, shows and how it is scored. Each mirrors a {@code rules.ts} of the app. */
interface Rules {
    default List<String> blocks() {
        return List.of("main");
    }

    List<Item> items(String block, SeededRandom random, int form);

    /** Whether a block is over after these answers, of which there is at least one, although items remain. */
    default boolean endsEarly(List<Answer> answers) {
        return false;
    }

    /** Given the answers of the finished blocks, of which there is at least one. A score left out is incomplete. */
    Map<String, Score> score(List<Answer> answers);

    /** Hardly anyone responds faster than this while doing the task as asked. */
    default double fastestPlausibleMs() {
        return 150;
    }

    /** The items of a block in one run. The text that seeds them is the same as the app's. */
    default List<Item> plan(String seed, String key, int form, String block) {
        return items(block, new SeededRandom(seed + "/" + key + "/" + form + "/" + block), form);
    }

    /** The characters of a text, one to a string. */
    static List<String> each(String characters) {
        return characters.chars().mapToObj(Character::toString).toList();
    }
}
