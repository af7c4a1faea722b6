package org.studyloom.platform;

import java.util.List;
import java.util.function.Function;

/** One page of a list. Pages count from 1, and {@code total} counts the items on all of them. */
public record Page<T>(List<T> items, int page, int size, long total) {
    public <R> Page<R> map(Function<T, R> mapper) {
        return new Page<>(items.stream().map(mapper).toList(), page, size, total);
    }
}
