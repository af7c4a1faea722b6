package org.studyloom.table;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that a kind of file has. Headers match whatever their case, accents, spacing and punctuation.
 *
 * @param aliases other headers that people use, each with the column it stands for
 */
public record Columns(List<String> required, List<String> optional, Map<String, String> aliases) {
    private static final Pattern NOT_PLAIN = Pattern.compile("[^a-z0-9]");

    /** Gives the column that a header names. An exact match comes first, since q1.1 and q11 may both be columns. */
    Function<String, Optional<String>> naming() {
        Map<String, String> exact = new HashMap<>();
        Map<String, String> loose = new HashMap<>();
        Stream.of(required, optional, aliases.keySet())
                .flatMap(Collection::stream)
                .forEach(name -> {
                    exact.putIfAbsent(name, aliases.getOrDefault(name, name));
                    loose.putIfAbsent(key(name), aliases.getOrDefault(name, name));
                });
        loose.remove("");
        return header -> Optional.ofNullable(exact.getOrDefault(header, loose.get(key(header))));
    }

    /** What to ask for when a file has no header. */
    List<String> expected() {
        return required.isEmpty() ? optional.subList(0, 1) : required;
    }

    /** Gives how many columns a row names, or 0 if it lacks a required one. */
    ToIntFunction<Line> fit() {
        Function<String, Optional<String>> naming = naming();
        return row -> {
            Set<String> found =
                    row.cells().stream().map(naming).flatMap(Optional::stream).collect(Collectors.toSet());
            return found.containsAll(required) ? found.size() : 0;
        };
    }

    private static String key(String header) {
        return NOT_PLAIN
                .matcher(Normalizer.normalize(header, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }
}
