package org.studyloom.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A column's heading, and how to get its cell from a row's subject. */
record Column<T>(String heading, Function<T, @Nullable Object> cell) {
    static List<String> headings(List<? extends Column<?>> columns) {
        return columns.stream().<String>map(Column::heading).toList();
    }

    static <T> List<@Nullable Object> cells(List<Column<T>> columns, T subject) {
        List<@Nullable Object> cells = new ArrayList<>();
        columns.forEach(column -> cells.add(column.cell().apply(subject)));
        return cells;
    }
}
