package org.studyloom.platform;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code page} and {@code size} query parameters. A route takes it as a {@code @ParameterObject}. */
public record PageRequest(@Nullable Integer page, @Nullable Integer size) {
    private static final int DEFAULT_SIZE = 50;
    private static final int MAX_SIZE = 500;

    public int number() {
        if (page != null && page < 1) {
            throw Refusal.invalid("page", "Pages count from 1.");
        }
        return page == null ? 1 : page;
    }

    public int limit() {
        if (size != null && (size < 1 || size > MAX_SIZE)) {
            throw Refusal.invalid("size", "A page holds 1 to " + MAX_SIZE + " items.");
        }
        return size == null ? DEFAULT_SIZE : size;
    }

    public long offset() {
        return (long) (number() - 1) * limit();
    }

    /** Wraps items that were fetched with this request's limit and offset. */
    public <T> Page<T> of(List<T> items, long total) {
        return new Page<>(items, number(), limit(), total);
    }

    /** Cuts this page from a whole list. */
    public <T> Page<T> slice(List<T> all) {
        return of(all.stream().skip(offset()).limit(limit()).toList(), all.size());
    }
}
