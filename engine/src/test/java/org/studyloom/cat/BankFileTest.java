package org.studyloom.cat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

class BankFileTest {
    private static final String HEADER = "item_id,model,a,b1,b2,c,content_area,text_fr,options_fr,option_values";
    private static final String GOOD = "q1,GRM,1.5,-0.5,0.75,,énergie,J'étais épuisé,Jamais|Parfois|Très souvent,1|2|3";

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "q2,GRM,1,0.5,0.5,,,Q,A|B|C; b2; must rise",
                "q2,GRM,0,0,1,,,Q,A|B|C; a; above 0",
                "q2,GRM,-1.2,0,1,,,Q,A|B|C; a; above 0",
                "q2,GRM,high,0,1,,,Q,A|B|C; a; not a number",
                "q1,GRM,1,0,1,,,Q,A|B|C; item_id; already used in row 2",
                "q2,GRM,1,0,1,,,Q,A|B; options_fr; has 2 options, but its parameters are for 3",
                "q2,GRM,1,0,1,,,Q,A|B|C,1|2; option_values; has 2 options",
                "q2,GRM,1,,1,,,Q,A|B|C; b1; Give a value",
                "q2,Rasch,1,0,,,,Q,A|B; model; 2PL, 3PL, GRM or GPCM",
                "q2,2PL,1,0,1,,,Q,A|B|C; b2; one difficulty",
                "q2,2PL,1,0,,0.2,,Q,A|B; c; only a 3PL",
                "q2,3PL,1,0,,1,,Q,A|B; c; below 1",
                "q2,2PL,1,0; text_fr; no wording"
            })
    void refusesAFaultWithItsRowAndColumn(String row, String column, String message) {
        assertThat(refusal(String.join("\n", HEADER, GOOD, row)))
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding)
                            .extracting(Finding::row, Finding::column)
                            .containsExactly(3, column);
                    assertThat(finding.message()).contains(message);
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void semicolonsDecimalCommasAndOtherEncodingsReadAsACleanFileDoes(String encoding) {
        String european = (HEADER + "\r\n" + GOOD + "\r\n").replace(',', ';').replace('.', ',');
        byte[] file = ((encoding.startsWith("UTF") ? "\uFEFF" : "") + european).getBytes(Charset.forName(encoding));
        assertThat(BankFile.read(file, BankFile.About.file("bank.csv")).bank()).isEqualTo(Banks.csv(HEADER, GOOD));
    }

    @Test
    void gpcmStepsMayFallAndNaIsAnEmptyCell() {
        assertThat(Banks.csv("item_id,model,a,b1,b2,b3,c", "q,gpcm,1,2,-2,NA,NA")
                        .items()
                        .get(0)
                        .b())
                .containsExactly(2.0, -2.0);
    }

    @Test
    void jsonGivesTheSameItemsAndMayConvertByALookupTable() {
        ItemBank bank = Banks.read(json("[-0.5, 0.75]"));
        assertThat(bank.items()).isEqualTo(Banks.csv(HEADER, GOOD).items());
        assertThat(DoubleStream.of(-9, -1, 0, 1, 1.5, 9).map(bank.scale()::of))
                .containsExactly(30.0, 30.0, 45.0, 60.0, 65.0, 70.0);
        assertThat(Banks.csv(HEADER, GOOD).scale().of(1.5)).isEqualTo(65);
        assertThat(refusal(json("[1, 0]")))
                .extracting(Finding::path, Finding::row, Finding::column)
                .containsExactly(tuple("items[0]", 1, "b2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{}", "[]", "[1, null]", "{\"items\": [", "item_id,model,a", "a,b\n1,2"})
    void refusesWhatIsNoBank(String file) {
        assertThat(refusal(file)).isNotEmpty();
    }

    @Test
    void refusesParametersThatWouldGiveAWrongScoreOrNone() {
        assertThatThrownBy(() -> Banks.read("item_id,model,a,b0,b1,b2\nq,GRM,1,-1,0,1"))
                .hasMessageContaining("from b1");
        assertThatThrownBy(() -> Banks.read("item_id,model,a,b1,b2\nq,GRM,5e-324,0,0.4"))
                .hasMessageContaining("slope");
        assertThatThrownBy(() -> Banks.read("item_id,model,a,b1,b2\nq,GRM,0.1,0,5e-324"))
                .hasMessageContaining("must rise");
        assertThatThrownBy(() -> Banks.read(
                        "[{\"id\": \"q\", \"parameters\": {\"a\": 1, \"b\": [0" + ", null".repeat(21) + ", 1]}}]"))
                .hasMessageContaining("20 thresholds");
    }

    private static String json(String thresholds) {
        return """
                {"code": "energy", "irtModel": "GRM", "theta_to_tscore_lookup": {"2": 70, "-1.0": 30, "1": 60}, "items": [
                  {"item_id": "q1", "text": {"fr": "J'étais épuisé"}, "content_area": "énergie",
                   "parameters": {"a": 1.5, "b": %s},
                   "options": [{"value": 1, "text": {"fr": "Jamais"}}, {"value": 2, "text": {"fr": "Parfois"}},
                               {"value": 3, "text": {"fr": "Très souvent"}}]}]}""".formatted(thresholds);
    }

    private static List<Finding> refusal(String file) {
        return catchThrowableOfType(Refusal.class, () -> Banks.read(file)).findings();
    }
}
