package org.studyloom.schedule.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.studyloom.platform.Refusal;

/**
 * Sets of journeys through a schedule, where a journey is one choice at every branch. A set is a decision diagram, and equal
 * sets are the same number, so thirty branches in a row cost thirty nodes and not a billion journeys.
 */
final class Journeys {
    static final int NONE = 0;
    static final int ALL = 1;

    private static final int MAX_WORK = 500_000;

    /** Asks which way one branch went; each option is the set of journeys through the later branches. */
    private record Question(int branch, List<Integer> options) {}

    private record Pair(boolean union, int first, int second) {}

    private final List<Question> questions = new ArrayList<>(
            List.of(new Question(Integer.MAX_VALUE, List.of()), new Question(Integer.MAX_VALUE, List.of())));
    private final Map<Question, Integer> numbers = new HashMap<>();
    private final Map<Pair, Integer> combined = new HashMap<>();
    private int work;

    /** The journeys on which a branch takes one of its paths. */
    int taking(int branch, int path, int paths) {
        List<Integer> options = new ArrayList<>();
        for (int i = 0; i < paths; i++) {
            options.add(i == path ? ALL : NONE);
        }
        return number(new Question(branch, options));
    }

    int both(int first, int second) {
        return combine(false, first, second);
    }

    int either(int first, int second) {
        return combine(true, first, second);
    }

    private int combine(boolean union, int first, int second) {
        int neutral = union ? NONE : ALL;
        if (first == second || second == neutral) {
            return first;
        }
        if (first == neutral) {
            return second;
        }
        if (first <= ALL || second <= ALL) {
            return union ? ALL : NONE;
        }
        Pair pair = new Pair(union, first, second);
        Integer known = combined.get(pair);
        if (known != null) {
            return known;
        }
        Question asked = questions.get(
                questions.get(first).branch() <= questions.get(second).branch() ? first : second);
        work += asked.options().size();
        if (work > MAX_WORK) {
            throw Refusal.invalid("The branches are too tangled to check. Merge paths sooner.");
        }
        List<Integer> options = new ArrayList<>();
        for (int i = 0; i < asked.options().size(); i++) {
            options.add(combine(union, given(first, asked, i), given(second, asked, i)));
        }
        int result = number(new Question(asked.branch(), options));
        combined.put(pair, result);
        return result;
    }

    private int given(int journeys, Question asked, int option) {
        Question own = questions.get(journeys);
        return own.branch() == asked.branch() ? own.options().get(option) : journeys;
    }

    private int number(Question question) {
        if (question.options().stream().distinct().count() == 1) {
            return question.options().get(0);
        }
        return numbers.computeIfAbsent(question, added -> {
            questions.add(added);
            return questions.size() - 1;
        });
    }
}
