package org.studyloom.redcap.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.studyloom.CommandRun;
import org.studyloom.fuzz.Fuzz;
import org.studyloom.fuzz.JsonMutations;
import org.studyloom.fuzz.TextMutations;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;

class MappingFuzzTest {
    private static final String MAPPING = """
            {"redcap_form_name": "tests", "form_status": "complete", "repeat": "instrument",
             "events": [{"visit": "baseline", "redcap_event_name": "baseline_arm_1"}], "field_mappings": [
              {"source_type": "metadata", "source_path": "at", "redcap_field": "seen_on", "transform": "date_only", "required": true},
              {"source_type": "metadata", "source_path": "at", "redcap_field": "seen_at"},
              {"source_type": "score", "source_path": "cat.theta", "redcap_field": "one_place", "transform": "theta_to_tscore"},
              {"source_type": "score", "source_path": "cat.theta", "redcap_field": "correct", "transform": "round", "transform_params": {"decimals": 0}},
              {"source_type": "response", "source_path": "smoker", "redcap_field": "smoker", "transform": "boolean_to_int", "default_value": false},
              {"source_type": "response", "source_path": "race", "redcap_field": "race", "transform": "lookup",
               "transform_params": {"table": {"a": "1", "b": "-99"}}}]}""";
    private static final String VALUES = """
            {"participant": "S-001", "timezone": "America/Toronto", "visit": "baseline", "instance": 1, "score": {"cat": {"theta": 1.25}},
             "response": {"smoker": true, "race": ["a", "b"]}, "metadata": {"at": "2027-01-05T02:30:00Z"}}""";
    private static final List<String> WORDS = List.of(
            "clock",
            "mood",
            "comma",
            "comma_two",
            "mail",
            "pets",
            "race___1",
            "tests_complete",
            "total",
            "checkbox",
            "radio",
            "slider",
            "number_9dp",
            "datetime_seconds_dmy",
            "round",
            "lookup",
            "event",
            "+999999999-12-31T23:59:59-18:00",
            "Zulu",
            "UTC");

    @TempDir
    Path folder;

    @Test
    void dictionaries() throws Exception {
        TextMutations mutations = new TextMutations(WORDS);
        Fuzz.run(
                "dictionary",
                200,
                random -> TextMutations.saved(mutations.table(Dictionaries.CLINIC, random), random),
                DictionaryFile::read,
                (dictionary, random) -> {
                    MappedRecord mapped = MappedRecord.of(
                            Json.read(MAPPING, Mapping.class), dictionary, Json.read(VALUES, Values.class), true);
                    Fuzz.assertClear(mapped.errors());
                    assertFits(mapped, dictionary);
                });
    }

    @Test
    void mappings() throws Exception {
        Fuzz.run(
                "mapping",
                60,
                new JsonMutations(List.of(MAPPING), WORDS)::file,
                file -> check(file, VALUES.getBytes(UTF_8)),
                (mapped, random) -> assertFits(mapped, Dictionaries.clinic()));
    }

    @Test
    void values() throws Exception {
        Fuzz.run(
                "values",
                60,
                new JsonMutations(List.of(VALUES), WORDS)::file,
                file -> check(MAPPING.getBytes(UTF_8), file),
                (mapped, random) -> assertFits(mapped, Dictionaries.clinic()));
    }

    private MappedRecord check(byte[] mapping, byte[] values) throws IOException {
        CommandRun run = CommandRun.of(
                new RedcapCommand(),
                "check",
                "--json",
                "--dictionary=" + Files.writeString(folder.resolve("dictionary.csv"), Dictionaries.CLINIC),
                "--mapping=" + Files.write(folder.resolve("mapping.json"), mapping),
                "--values=" + Files.write(folder.resolve("values.json"), values));
        assertThat(run.err()).isEmpty();
        MappedRecord mapped = Json.read(run.out(), MappedRecord.class);
        if (run.status() != 0) {
            throw Refusal.invalid(mapped.errors());
        }
        return mapped;
    }

    /** Each cell is for a column that the project has and takes, and a coded one holds one of its codes. */
    private static void assertFits(MappedRecord mapped, Dictionary dictionary) {
        mapped.record().forEach((column, cell) -> {
            if (mapped.errors().isEmpty() && !column.startsWith("redcap_") && !column.equals(dictionary.idField())) {
                Field field = dictionary.field(column).orElseThrow();
                assertThat(field.closed()).isEmpty();
                assertThat(field.choices().isEmpty() || field.choices().containsKey(cell))
                        .as(column + " = " + cell)
                        .isTrue();
            }
        });
    }
}
