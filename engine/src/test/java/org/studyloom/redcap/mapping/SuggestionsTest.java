package org.studyloom.redcap.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.redcap.mapping.Mapping.FieldMapping;
import org.studyloom.redcap.mapping.Source.SourceKind;

class SuggestionsTest {
    private static final List<Source> SOURCES = List.of(
            source("metadata", "session.completed_at", "Seen on", SourceKind.DATETIME, Map.of()),
            source("score", "dsst.correct", "Correct", SourceKind.INTEGER, Map.of()),
            source("score", "dsst.accuracy", "=1+1", SourceKind.NUMBER, Map.of()),
            source(
                    "response",
                    "form.Größe",
                    "Dose <b & \"PRN\"",
                    SourceKind.CODE,
                    Map.of("Very low", "Low | none", "-99", "?")),
            source("response", "form.grosse", "Pets", SourceKind.CODES, Map.of("1", "Dog", "2", "Cat")),
            source("response", "form.Grosse", "Smoker", SourceKind.BOOLEAN, Map.of()));

    @Test
    void aGeneratedDictionaryTakesEveryValueOfItsBattery() {
        Dictionary dictionary = DictionaryFile.read(GeneratedDictionary.csv("2nd-visit", SOURCES));
        List<FieldMapping> suggested = Suggestions.of("2nd-visit", SOURCES, dictionary, "x_2nd_visit");

        assertThat(dictionary.idField()).isEqualTo("record_id");
        assertThat(suggested)
                .extracting(FieldMapping::sourcePath)
                .isEqualTo(SOURCES.stream().map(Source::sourcePath).toList());
        assertThat(suggested).extracting(FieldMapping::redcapField).doesNotHaveDuplicates();
        assertThat(checked(suggested, dictionary).errors()).isEmpty();
        assertThat(dictionary.field("x_2nd_visit_dsst_accuracy").orElseThrow().label())
                .isEqualTo("“=1+1”");
    }

    @Test
    void fieldsAreMatchedByNameOrLabelAndChoicesByTheirLabels() {
        List<FieldMapping> suggested = Suggestions.of("core", SOURCES, Dictionaries.clinic(), "tests");

        assertThat(suggested)
                .extracting(entry -> entry.redcapField() + " " + entry.sourcePath() + " " + entry.transform())
                .containsExactly(
                        "seen_on session.completed_at date_only",
                        "correct dsst.correct null",
                        "smoker form.Grosse null",
                        "pets form.grosse lookup");
        assertThat(Transform.table(suggested.get(3))).isEqualTo(Map.of("1", "dog", "2", "cat"));
    }

    @Test
    void aSourceThatCannotFitIsAnErrorAndOneThatMayNotIsAWarning() {
        MappingCheck check = checked(
                List.of(
                        new FieldMapping("score", "dsst.correct", "seen_on", null, null, null, null),
                        new FieldMapping("score", "dsst.accuracy", "correct", null, null, null, null),
                        new FieldMapping("response", "form.Größe", "group", null, null, null, null),
                        new FieldMapping("score", "dsst.typo", "free", null, null, null, null)),
                Dictionaries.clinic());

        assertThat(check.errors())
                .extracting(Finding::path)
                .containsExactly("field_mappings[0]", "field_mappings[2]", "field_mappings[3].source_path");
        assertThat(check.warnings()).extracting(Finding::path).containsExactly("field_mappings[1]");
    }

    private static MappingCheck checked(List<FieldMapping> entries, Dictionary dictionary) {
        Mapping mapping = Json.read(Json.write(Map.of("field_mappings", entries)), Mapping.class);
        MappingCheck check = new MappingCheck(mapping, dictionary);
        TypeCheck.extend(check, mapping, SOURCES);
        return check;
    }

    private static Source source(String type, String path, String label, SourceKind kind, Map<String, String> choices) {
        return new Source(type, path, "Group", label, kind, new TreeMap<>(choices));
    }
}
