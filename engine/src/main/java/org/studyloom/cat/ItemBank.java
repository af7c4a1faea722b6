package org.studyloom.cat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Calibrated items that measure one trait.
 *
 * @param name by language
 * @param source where the items and parameters come from
 * @param higherIsBetter true for an ability or a function, false for a symptom
 */
public record ItemBank(
        String code,
        Map<String, String> name,
        @Nullable String source,
        boolean higherIsBetter,
        TScale scale,
        List<Item> items) {

    /** Whether participants could be shown it. */
    public boolean hasWording() {
        return items.stream().noneMatch(item -> item.text().isEmpty());
    }

    public Set<String> contentAreas() {
        return items.stream()
                .map(Item::contentArea)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public Optional<Item> item(String id) {
        return items.stream().filter(item -> item.id().equals(id)).findFirst();
    }
}
