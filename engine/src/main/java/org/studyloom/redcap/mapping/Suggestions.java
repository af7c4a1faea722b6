package org.studyloom.redcap.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Words;
import org.studyloom.redcap.mapping.Mapping.FieldMapping;
import org.studyloom.redcap.mapping.Mapping.TransformParams;

/** Pairs a battery's values with a form's fields by name and label, with a transform that makes each fit. */
public final class Suggestions {
    private static final double ALIKE = 0.6;

    private record Pair(Source source, Field field, double likeness) {}

    private record Wording(Set<String> name, Set<String> label) {}

    private Suggestions() {}

    /** In the form's order. Each value and each field is used once, by its best match. */
    public static List<FieldMapping> of(String battery, List<Source> sources, Dictionary dictionary, String form) {
        List<Field> fields = dictionary.fields().stream()
                .skip(1)
                .filter(field -> field.form().equals(form) && field.closed().isEmpty())
                .toList();
        List<Wording> wordings = fields.stream()
                .map(field -> new Wording(words(field.name()), words(field.label())))
                .toList();
        List<Pair> pairs = new ArrayList<>();
        GeneratedDictionary.names(battery, sources).forEach((source, generated) -> {
            Set<String> path = words(source.sourcePath());
            Set<String> name =
                    words(source.sourcePath().substring(source.sourcePath().indexOf('.') + 1));
            Set<String> label = words(source.label());
            for (int i = 0; i < fields.size(); i++) {
                Wording wording = wordings.get(i);
                double likeness = fields.get(i).name().equals(generated)
                        ? 2
                        : Math.max(
                                overlap(path, wording.name()),
                                0.9 * Math.max(overlap(name, wording.name()), overlap(label, wording.label())));
                if (likeness >= ALIKE) {
                    pairs.add(new Pair(source, fields.get(i), likeness));
                }
            }
        });
        pairs.sort(Comparator.comparingDouble(Pair::likeness).reversed());
        Set<Source> used = new HashSet<>();
        Map<Field, FieldMapping> chosen = new HashMap<>();
        for (Pair pair : pairs) {
            if (!used.contains(pair.source()) && !chosen.containsKey(pair.field())) {
                fitting(pair.source(), pair.field()).ifPresent(entry -> {
                    used.add(pair.source());
                    chosen.put(pair.field(), entry);
                });
            }
        }
        return fields.stream()
                .flatMap(field -> Stream.ofNullable(chosen.get(field)))
                .toList();
    }

    private static Optional<FieldMapping> fitting(Source source, Field field) {
        List<FieldMapping> ways = new ArrayList<>();
        // Labels come before codes: 1 may mean "never" here and "sometimes" there.
        Map<String, String> table = byLabel(source, field);
        if (!table.entrySet().stream().allMatch(row -> row.getKey().equals(row.getValue()))) {
            ways.add(entry(source, field, Transform.LOOKUP, new TransformParams(null, table)));
        } else {
            if (source.sourcePath().endsWith("theta") && field.name().matches(".*t_?score.*")) {
                ways.add(entry(source, field, Transform.THETA_TO_TSCORE, null));
            }
            if (source.kind() == Source.SourceKind.DATETIME
                    && field.validation().startsWith("date_")) {
                ways.add(entry(source, field, Transform.DATE_ONLY, null));
            }
            ways.add(entry(source, field, Transform.NONE, null));
            ways.add(entry(source, field, Transform.BOOLEAN_TO_INT, null));
        }
        return ways.stream()
                .filter(way -> TypeCheck.misfits(way, field, source.samples()).isEmpty())
                .findFirst();
    }

    private static Map<String, String> byLabel(Source source, Field field) {
        Map<String, String> table = new LinkedHashMap<>();
        source.choices()
                .forEach((value, label) -> field.choices().entrySet().stream()
                        .filter(choice -> choice.getValue().equalsIgnoreCase(GeneratedDictionary.plain(label)))
                        .min(Comparator.comparing(choice -> !choice.getKey().equals(value)))
                        .ifPresent(choice -> table.put(value, choice.getKey())));
        return table;
    }

    private static FieldMapping entry(
            Source source, Field field, Transform transform, @Nullable TransformParams params) {
        String name = transform == Transform.NONE ? null : Words.of(transform);
        return new FieldMapping(source.sourceType(), source.sourcePath(), field.name(), name, params, null, null);
    }

    private static Set<String> words(String text) {
        return Arrays.stream(text.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}]+"))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toSet());
    }

    private static double overlap(Set<String> one, Set<String> other) {
        long shared = one.stream().filter(other::contains).count();
        return shared == 0 ? 0 : (double) shared / (one.size() + other.size() - shared);
    }
}
