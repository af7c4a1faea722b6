package org.studyloom.redcap.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;

class MappedRecordTest {
    private static final Dictionary CLINIC = Dictionaries.clinic();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            22                          | one_place |                                                                | 22.0
            22.25                       | one_place |                                                                | 22.3
            -0.04                       | one_place |                                                                | 0.0
            1.5                         | comma     |                                                                | 1,5
            1.5                         | comma_two |                                                                | 1,50
            22.0                        | correct   |                                                                | 22
            0                           | correct   | 'required': true                                               | 0
            0.00000001                  | free      |                                                                | 0.00000001
            1e10                        | free      |                                                                | 10000000000
            2.675                       | free      | 'transform': 'round'                                           | 2.68
            -2.5                        | correct   | 'transform': 'round', 'transform_params': {'decimals': 0}      | -3
            0.845                       | free      | 'transform': 'theta_to_tscore'                                 | 58.5
            false                       | smoker    | 'required': true                                               | 0
            true                        | correct   | 'transform': 'boolean_to_int'                                  | 1
            'false'                     | correct   | 'transform': 'boolean_to_int'                                  | 0
            2.0                         | group     | 'transform': 'lookup', 'transform_params': {'table': {'2': 1}} | 1
            null                        | correct   | 'default_value': 7                                             | 7
            '007'                       | notes     |                                                                | 007
            '2027-01-05T02:30:00Z'      | seen_on   | 'transform': 'date_only'                                       | 2027-01-04
            '2027-01-05T02:30:00Z'      | joined    |                                                                | 2027-01-04
            '2027-01-05'                | seen_on   | 'transform': 'date_only'                                       | 2027-01-05
            '2027-07-05T04:30:59+0200'  | seen_at   |                                                                | 2027-07-04 22:30
            '2027-01-05T07:15'          | seen_at   |                                                                | 2027-01-05 07:15
            '2027-01-05T02:30:00.250Z'  | clock     |                                                                | 21:30
            """)
    void aValueIsWrittenAsItsFieldDemands(String value, String field, String more, String cell) {
        MappedRecord mapped = map(value, field, more, true);

        assertThat(mapped.errors()).isEmpty();
        assertThat(mapped.record()).containsExactly(entry("subject", "S-001"), entry(field, cell));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            22.5         | correct |                                                                  | 22.5 is not a whole number
            'many'       | free    |                                                                  | is not a number
            1e999        | free    |                                                                  | is not a number
            3            | group   |                                                                  | not one of the field's codes (1, 2)
            ['1', '5']   | race    |                                                                  | "5" is not one of the field's codes
            ['cat']      | notes   |                                                                  | only a checkbox field
            101          | mood    |                                                                  | ends of the slider
            '2027-02-30' | seen_on |                                                                  | is not a date
            '2027-02-03' | seen_at |                                                                  | is not a date with a time
            'nobody'     | mail    |                                                                  | validation, email
            'de'         | group   | 'transform': 'lookup', 'transform_params': {'table': {'en': 1}}  | "de" is not in the lookup table
            1            | group   | 'transform': 'lookup'                                            | needs a table
            7            | correct | 'transform': 'boolean_to_int'                                    | neither true nor false
            1            | correct | 'transform': 'square'                                            | "square" is not a transform
            1            | free    | 'transform': 'round', 'transform_params': {'decimals': 99999999} | between 0 and 10
            null         | correct | 'required': true, 'default_value': 1                             | correct is required
            1            | total   |                                                                  | calculated by REDCap
            1            | shown   |                                                                  | calculated by REDCap
            1            | scan    |                                                                  | uploaded file
            1            | subject |                                                                  | the record's id
            1            | absent  |                                                                  | no field named absent
            """)
    void whatCannotBeSentIsAnErrorAtItsEntry(String value, String field, String more, String message) {
        MappedRecord mapped = map(value, field, more, true);

        assertThat(mapped.errors()).singleElement().satisfies(error -> {
            assertThat(error.message()).contains(message);
            assertThat(error.path()).startsWith("field_mappings[0]");
        });
        assertThat(mapped.record()).containsOnlyKeys("subject");
    }

    @Test
    void aListFillsEveryColumnOfACheckbox() {
        assertThat(map("[-99, 'Aa']", "race", null, true).record())
                .containsExactly(
                        entry("subject", "S-001"),
                        entry("race___1", "0"),
                        entry("race___aa", "1"),
                        entry("race____99", "1"));
        assertThat(map("[]", "pets", null, true).record()).containsEntry("pets___cat", "0");
        assertThat(map("true", "pets___dog", null, true).record()).containsOnlyKeys("subject", "pets___dog");
    }

    @Test
    void aMissingValueIsLeftOutAndOneBeyondTheRangeOnlyWarns() {
        assertThat(map("null", "correct", null, true).record()).containsOnlyKeys("subject");
        MappedRecord high = map("101", "correct", null, true);
        assertThat(high.record()).containsEntry("correct", "101");
        assertThat(high.warnings()).hasSize(1);
    }

    @Test
    void anErrorCanBeToldWithoutItsValue() {
        assertThat(map("'Jo at home'", "mail", null, false).errors().get(0).message())
                .isEqualTo("mail (from x.y): the value does not pass the field's validation, email.");
    }

    @Test
    void theRowIsPlacedByVisitArmInstanceAndGroup() {
        Mapping mapping = read("""
                {'redcap_form_name': 'tests', 'redcap_event_name': 'other_arm_1', 'repeat': 'instrument',
                 'form_status': 'unverified',
                 'events': [{'visit': 'diary', 'arm': 'a', 'redcap_event_name': 'diary_arm_1'},
                            {'visit': 'diary', 'redcap_event_name': 'diary_arm_2'}],
                 'field_mappings': [{'source_type': 'response', 'source_path': 'form.grid.row', 'redcap_field': 'notes'}]}
                """, Mapping.class);
        Values values = read("""
                {'participant': ' 007 ', 'timezone': 'UTC', 'visit': 'diary', 'arm': 'b', 'instance': 3,
                 'data_access_group': 'north', 'response': {'form': {'grid.row': 'Fine'}}}""", Values.class);

        assertThat(MappedRecord.of(mapping, CLINIC, values, true).record())
                .containsExactly(
                        entry("subject", "007"),
                        entry("redcap_event_name", "diary_arm_2"),
                        entry("redcap_repeat_instrument", "tests"),
                        entry("redcap_repeat_instance", "3"),
                        entry("redcap_data_access_group", "north"),
                        entry("notes", "Fine"),
                        entry("tests_complete", "1"));
    }

    @Test
    void everyFaultOfAMappingIsReportedAtOnce() {
        Mapping mapping = read("""
                {'form_status': 'complete', 'field_mappings': [
                  {'source_type': 'computed', 'source_path': 'a', 'redcap_field': 'free'},
                  {'source_type': 'score', 'source_path': 'b', 'redcap_field': 'pets'},
                  {'source_type': 'score', 'source_path': 'c', 'redcap_field': 'pets___cat'}]}""", Mapping.class);

        assertThat(new MappingCheck(mapping, CLINIC).errors())
                .extracting(Finding::path)
                .containsExactly("redcap_form_name", "field_mappings[0].source_type", "field_mappings[2].redcap_field");
    }

    private static MappedRecord map(String value, String field, @Nullable String more, boolean quoting) {
        Mapping mapping = read(
                "{'field_mappings': [{'source_type': 'score', 'source_path': 'x.y', 'redcap_field': '" + field + "'"
                        + (more == null ? "" : ", " + more) + "}]}",
                Mapping.class);
        Values values = read(
                "{'participant': 'S-001', 'timezone': 'America/Toronto', 'score': {'x': {'y': " + value + "}}}",
                Values.class);
        return MappedRecord.of(mapping, CLINIC, values, quoting);
    }

    static <T> T read(String json, Class<T> type) {
        return Json.read(json.replace('\'', '"'), type);
    }
}
