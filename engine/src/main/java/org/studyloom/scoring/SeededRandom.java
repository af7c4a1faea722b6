package org.studyloom.scoring;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Mulberry32, seeded by the FNV-1a hash of a text. The participant app draws the same numbers, and old sessions are
 * replayed with it, so no method here may ever change what or how often it draws.
 */
final class SeededRandom {
    private int state = 0x811c9dc5;

    SeededRandom(String seed) {
        for (byte next : seed.getBytes(StandardCharsets.UTF_8)) {
            state = (state ^ (next & 0xff)) * 0x01000193;
        }
    }

    /** A whole number from 0 up to, but not including, the bound. */
    int below(int bound) {
        state += 0x6d2b79f5;
        int mixed = (state ^ (state >>> 15)) * (state | 1);
        mixed ^= mixed + (mixed ^ (mixed >>> 7)) * (mixed | 61);
        return (int) ((Integer.toUnsignedLong(mixed ^ (mixed >>> 14)) * bound) >>> 32);
    }

    <T> T pick(List<T> values) {
        return values.get(below(values.size()));
    }

    <T> List<T> shuffled(List<T> values) {
        List<T> rest = new ArrayList<>(values);
        List<T> shuffled = new ArrayList<>();
        while (!rest.isEmpty()) {
            shuffled.add(rest.remove(below(rest.size())));
        }
        return shuffled;
    }

    /** Values in random order, each as often as any other, give or take one. */
    <T> List<T> balanced(List<T> values, int count) {
        return shuffled(IntStream.range(0, count)
                .mapToObj(index -> values.get(index % values.size()))
                .toList());
    }

    /** Flags in random order, of which the percentage (rounded, and at least one) are set. */
    List<Boolean> flags(int count, int percent) {
        long set = Math.max(1, Math.round(count * percent / 100.0));
        return shuffled(IntStream.range(0, count).mapToObj(index -> index < set).toList());
    }
}
