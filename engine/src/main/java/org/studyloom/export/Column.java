package org.studyloom.export;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Words;
import org.studyloom.session.SessionFlag;

/** A column as its codebook describes it, and how to get its cell from a row's subject. */
record Column<T>(Term term, Function<T, @Nullable Object> cell) {
    static <T> Column<T> text(String name, String description, Function<T, @Nullable Object> cell) {
        return of(name, "text", description, cell);
    }

    static <T> Column<T> number(String name, String description, Function<T, @Nullable Object> cell) {
        return of(name, "number", description, cell);
    }

    static <T> Column<T> bool(String name, String description, Function<T, @Nullable Object> cell) {
        return of(name, "boolean", description, cell);
    }

    static <T> Column<T> instant(String name, String description, Function<T, @Nullable Object> cell) {
        return of(name, "instant", description + ", in UTC", cell);
    }

    static <T> Column<T> of(String name, String type, String description, Function<T, @Nullable Object> cell) {
        return new Column<>(Term.column(name, type, description, Map.of()), cell);
    }

    static <T> Column<T> word(String name, String description, Enum<?>[] words, Function<T, @Nullable Object> cell) {
        Map<String, String> values = new LinkedHashMap<>();
        Arrays.stream(words).map(Words::of).forEach(word -> values.put(word, word.replace('_', ' ')));
        return new Column<>(Term.column(name, "code", description, values), cell);
    }

    static <T> Column<T> flags(String name, String description, Function<T, @Nullable Object> cell) {
        Map<String, String> values = new LinkedHashMap<>();
        Arrays.stream(SessionFlag.values()).forEach(flag -> values.put(Words.of(flag), FlagWords.of(flag)));
        return new Column<>(Term.column(name, "codeset", description, values), cell);
    }

    /** The same column in a table whose rows lead to this one's subject. */
    <R> Column<R> via(Function<R, T> subject) {
        return new Column<>(term, row -> cell.apply(subject.apply(row)));
    }
}
