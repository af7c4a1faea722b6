package org.studyloom.redcap.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.studyloom.SharedData;
import org.studyloom.platform.Refusal;

class DictionaryFileTest {
    @Test
    void choicesSurviveCommasInLabelsAndUnevenSpaces() {
        assertThat(Dictionaries.clinic().field("race").orElseThrow().choices())
                .containsExactly(entry("1", "White, European"), entry("Aa", "Other"), entry("-99", "Not known"));
    }

    @Test
    void aDictionarySavedByASpreadsheetReadsAsTheApisJsonDoes() {
        String saved = """
                \uFEFFProject dictionary;;;;;
                VARIABLE / FIELD NAME;Form Name;Field Type;Field Label;Choices, Calculations, OR Slider Labels;Text Validation Type OR Show Slider Number
                id;entry;text;Numéro;;
                ;;;;;
                size;entry;radio;Taille;1, Petit | 2, Grand;
                """;
        String json = """
                [{"field_name": "id", "form_name": "entry", "field_type": "text", "field_label": "Numéro"},
                 {"field_name": "size", "form_name": "entry", "field_type": "radio", "field_label": "Taille",
                  "select_choices_or_calculations": "1, Petit | 2, Grand"}]""";

        assertThat(DictionaryFile.read(saved.getBytes(StandardCharsets.UTF_16LE))
                        .fields())
                .isEqualTo(DictionaryFile.read(json.getBytes(UTF_8)).fields())
                .hasSize(2);
    }

    @Test
    void withoutItsChoicesADictionaryIsReadButNoCodeGoesUnchecked() {
        Dictionary trimmed = DictionaryFile.read("""
                field_name,form_name,field_type,text_validation_type_or_show_slider_number
                id,entry,text,
                size,entry,radio,
                """.getBytes(UTF_8));

        assertThat(trimmed.field("size").orElseThrow().closed()).contains("has no choices in the dictionary");
    }

    @Test
    void faultsNameTheirRowAndColumn() {
        String faulty = Dictionaries.CLINIC + "free,tests,text,Again,,,,,\nnew,tests,txet,Typo,,,,,\n";

        assertThatThrownBy(() -> DictionaryFile.read(faulty.getBytes(UTF_8)))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.findings())
                                .extracting(finding -> finding.row() + " " + finding.column())
                                .containsExactly("24 field_name", "25 field_type"));
        assertThatThrownBy(() -> DictionaryFile.read("{\"error\": \"No rights\"}".getBytes(UTF_8)))
                .hasMessageContaining("error from REDCap");
    }

    /** The counts are from Python's csv and json modules. */
    @Tag("shared")
    @ParameterizedTest
    @CsvSource({
        "decimal-comma-and-dot/dictionary.csv, record_id, 8",
        "decimal-comma-and-dot/metadata.csv, record_id, 8",
        "longitudinal/dictionary.csv, study_id, 95",
        "recorded-classic/metadata.json, record_id, 50",
        "recorded-two-arms/metadata.json, record_id, 7",
        "russian-derived/dictionary.csv, record_id, 150",
        "validation-types-1/dictionary.csv, record_id, 50",
    })
    void publicDictionariesAreRead(String file, String idField, int fields) throws IOException {
        Dictionary dictionary = DictionaryFile.read(Files.readAllBytes(SharedData.path("redcap/" + file)));

        assertThat(dictionary.idField()).isEqualTo(idField);
        assertThat(dictionary.fields()).hasSize(fields);
    }

    @Tag("shared")
    @Test
    void checkboxColumnsAreNamedAsARealServerNamedThem() throws IOException {
        Dictionary dictionary =
                DictionaryFile.read(Files.readAllBytes(SharedData.path("redcap/recorded-classic/metadata.json")));
        List<String> exported = Stream.of(Files.readAllLines(SharedData.path("redcap/recorded-classic/records.csv"))
                        .get(0)
                        .replace("\"", "")
                        .split(",", -1))
                .filter(column -> column.contains("___"))
                .toList();

        assertThat(exported)
                .contains("checkbox_multiple____99")
                .allMatch(column -> dictionary.owner(column).isPresent());
    }
}
