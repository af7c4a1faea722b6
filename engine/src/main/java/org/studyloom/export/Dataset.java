package org.studyloom.export;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A table that has not been read yet.
 *
 * @param terms the scores or items that its rows name
 * @param rows hands each row to the consumer that it is given
 */
record Dataset<T>(List<Column<T>> columns, List<Term> terms, Consumer<Consumer<T>> rows) {
    private static final List<Column<Term>> CODEBOOK = List.of(
            Column.text("kind", "Whether it is a column, a score or an item", Term::kind),
            Column.text("name", "Its name in the table", Term::name),
            Column.text("type", "What it holds", Term::type),
            Column.text("unit", "Its unit", Term::unit),
            Column.text("description", "What it means", Term::description),
            Column.text(
                    "values",
                    "Its codes",
                    term -> term.values().entrySet().stream()
                            .map(value -> value.getKey() + " = " + value.getValue())
                            .collect(Collectors.joining(" | "))));

    List<Term> codebook() {
        return Stream.concat(columns.stream().map(Column::term), terms.stream().distinct())
                .toList();
    }

    Dataset<Term> codebookTable() {
        return new Dataset<>(CODEBOOK, List.of(), codebook()::forEach);
    }
}
