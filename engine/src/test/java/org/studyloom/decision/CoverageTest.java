package org.studyloom.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.studyloom.platform.Finding;

class CoverageTest {
    @Test
    void findsAGapBetweenDecimalsButNotBetweenWholeNumbers() {
        String[] rows = {"<= 9 => 1", ">= 10 => 2", "null => 3"};
        assertThat(warnings("UNIQUE", "score:number => band", rows))
                .containsExactly("\"d\" has no rule when score is 9.5.");
        assertThat(warnings("UNIQUE", "score:integer => band", rows)).isEmpty();
    }

    @Test
    void findsAGapAcrossColumnsAndOneForAMissingValue() {
        assertThat(warnings("FIRST", "arm | score => path", "\"a\" | - => 1", "- | < -2 => 2"))
                .containsExactly("\"d\" has no rule when arm is anything else and score is -2.");
        assertThat(warnings("FIRST", "score => path", "< 5 => 1", ">= 5 => 2"))
                .containsExactly("\"d\" has no rule when score is missing.");
    }

    @Test
    void anOverlapMattersOnlyWhereTheHitPolicyForbidsIt() {
        String[] rows = {"<= 5 => 1", ">= 5 => 2", "null => 3"};
        assertThat(warnings("UNIQUE", "score => band", rows))
                .containsExactly("\"d\" breaks its hit policy UNIQUE: rules 1 and 2 both match when score is 5.");
        assertThat(warnings("ANY", "score => band", rows)).hasSize(1);
        assertThat(warnings("ANY", "score => band", "<= 5 => 1", "- => 1")).isEmpty();
        assertThat(warnings("FIRST", "score => band", rows)).isEmpty();
        assertThat(warnings("COLLECT", "score => band", rows)).isEmpty();
    }

    @Test
    void findsARuleThatIsNeverReached() {
        assertThat(warnings("FIRST", "score => band", "> 5 => 1", "[10..20] => 2", "- => 3"))
                .containsExactly("\"d\" never reaches rule 2, because rule 1 matches whenever it does.");
    }

    @Test
    void saysSoWhenItCannotTell() {
        assertThat(warnings("UNIQUE", "score:number => band", "< cutoff => 1"))
                .singleElement()
                .asString()
                .contains("was not checked");
    }

    private static List<String> warnings(String policy, String header, String... rows) {
        return DecisionFile.read(Dmn.file(Dmn.decision("d", policy, header, rows))).warnings().stream()
                .map(Finding::message)
                .toList();
    }
}
