package org.studyloom.table;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    /** The column that a header names. */
    Optional<String> named(String header) {
        String key = key(header);
        return Stream.of(required, optional, aliases.keySet())
                .flatMap(Collection::stream)
                .filter(name -> key(name).equals(key))
                .findFirst()
                .map(name -> aliases.getOrDefault(name, name));
    }

    /** How many columns a row names, or 0 if it lacks a required one. */
    int fit(List<String> row) {
        Set<String> found = row.stream().flatMap(cell -> named(cell).stream()).collect(Collectors.toSet());
        return found.containsAll(required) ? found.size() : 0;
    }

    private static String key(String header) {
        return NOT_PLAIN
                .matcher(Normalizer.normalize(header, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }
}
