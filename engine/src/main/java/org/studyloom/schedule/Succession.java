package org.studyloom.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Finds each window's place in an amended schedule. Keys count occurrences and times of day by position, so a prompt
 * added before the others would shift them, and the one just done would be offered again.
 */
public final class Succession {
    private Succession() {}

    /**
     * The same windows in the same order, under their keys in the new schedule. A window is followed by its visit's
     * code, then by the same anchor, day and start time where those remain, and otherwise by position. One with no
     * successor keeps its key, so that a later version can take it up again, unless another window now has that key.
     */
    public static List<Window> rekey(List<Window> windows, Schedule before, Schedule after) {
        Map<WindowKey, WindowKey> successors = new HashMap<>();
        for (Visit old : before.visits()) {
            after.visit(old.code()).ifPresent(next -> follow(before, old, after, next, successors));
        }
        int retired =
                windows.stream().mapToInt(window -> window.key().occurrence()).reduce(0, Math::min);
        Set<WindowKey> taken = new HashSet<>(successors.values());
        List<Window> rekeyed = new ArrayList<>();
        for (Window window : windows) {
            WindowKey key = window.key();
            WindowKey successor = successors.get(key);
            if (successor == null) {
                successor = taken.contains(key) ? new WindowKey(key.eventCode(), key.anchor(), --retired, 0) : key;
            }
            rekeyed.add(window.withKey(successor));
        }
        return rekeyed;
    }

    private static void follow(
            Schedule before, Visit old, Schedule after, Visit next, Map<WindowKey, WindowKey> successors) {
        List<String> oldAnchors = before.anchorsOf(old);
        List<String> newAnchors = after.anchorsOf(next);
        Map<Integer, Integer> occurrences = match(days(before, old), days(after, next));
        Map<Integer, Integer> slots = match(starts(old), starts(next));
        match(oldAnchors, newAnchors)
                .forEach((oldAnchor, newAnchor) -> occurrences.forEach((oldOccurrence, newOccurrence) ->
                        slots.forEach((oldSlot, newSlot) -> successors.put(
                                new WindowKey(old.code(), oldAnchors.get(oldAnchor), oldOccurrence, oldSlot),
                                new WindowKey(old.code(), newAnchors.get(newAnchor), newOccurrence, newSlot)))));
    }

    private static List<Integer> days(Schedule schedule, Visit visit) {
        List<WindowKey> keys = new Timeline(schedule, "").keys(visit, Schedule.ENROLLMENT);
        int count = keys.isEmpty() ? 0 : keys.get(keys.size() - 1).occurrence() + 1;
        return listOf(count, occurrence -> Timeline.targetDay(visit, occurrence));
    }

    private static List<String> starts(Visit visit) {
        List<Visit.TimeWindow> times = visit.timeWindows();
        return times.isEmpty()
                ? List.of("all day")
                : listOf(times.size(), slot -> times.get(slot).start().toString());
    }

    private static <T> List<T> listOf(int count, IntFunction<T> item) {
        return IntStream.range(0, count).mapToObj(item).toList();
    }

    /** Pairs positions: equal values first, then each left over with its own position if that is still free. */
    private static <T> Map<Integer, Integer> match(List<T> before, List<T> after) {
        Map<T, Integer> free = new HashMap<>();
        for (int i = 0; i < after.size(); i++) {
            free.put(after.get(i), i);
        }
        Map<Integer, Integer> pairs = new HashMap<>();
        for (int i = 0; i < before.size(); i++) {
            Integer same = free.remove(before.get(i));
            if (same != null) {
                pairs.put(i, same);
            }
        }
        for (int i = 0; i < Math.min(before.size(), after.size()); i++) {
            if (!pairs.containsKey(i) && free.remove(after.get(i)) != null) {
                pairs.put(i, i);
            }
        }
        return pairs;
    }
}
