package org.studyloom.export;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.studyloom.instrument.ScoreDefinition;
import org.studyloom.platform.Words;

/**
 * A line of a codebook.
 *
 * @param kind {@code column}, or the {@code score} or {@code item} that rows of a long table name
 * @param values the codes that can occur, with their meanings
 */
record Term(
        String kind, String name, String type, @Nullable String unit, String description, Map<String, String> values) {

    static Term column(String name, String type, String description, Map<String, String> values) {
        String unit = name.endsWith("_ms") ? "ms" : name.endsWith("_s") ? "s" : null;
        return new Term("column", name, type, unit, description, values);
    }

    static Term score(String kind, String prefix, String owner, Form form, ScoreDefinition score) {
        return new Term(
                kind,
                prefix + "." + score.name(),
                "number",
                score.unit(),
                owner + ": " + score.label(),
                form.bandsOf(score.name()));
    }

    static Term item(Form form, Form.Field field) {
        return new Term(
                "item", form.qualified(field.name()), Words.of(field.type()), null, field.label(), field.codes());
    }
}
