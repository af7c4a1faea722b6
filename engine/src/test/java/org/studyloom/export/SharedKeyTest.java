package org.studyloom.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;
import org.studyloom.survey.Profile;

/** Two surveys, each with a score called amount, have run under the key "dose". */
class SharedKeyTest extends StudyWithResults {
    private static final String LATER = "dose.survey_alcohol";

    @BeforeEach
    void playBoth() throws Exception {
        Participant participant = enrol("S-001");
        play(participant, 0, 18, ANSWERS);
        surveys.publish(study.id(), "alcohol", json("""
                {'title': 'Alcohol', 'elements': [{'type': 'text', 'inputType': 'number', 'name': 'dose'}],
                 'scales': [{'name': 'amount', 'items': ['dose']}]}"""), Profile.JSPSYCH_V2);
        batteries.publish(study.id(), json("""
                {'code': 'core', 'name': 'Core', 'steps': [{'type': 'dsst'},
                   {'type': 'survey', 'survey': 'alcohol', 'key': 'dose'}, {'type': 'cat', 'bank': 'tiredness'}]}"""));
        advance(Duration.ofDays(14));
        play(participant, 1, 18, "{'dose': 82}");
    }

    @Test
    void noTableMixesThemAndAFilterDoesNotRenameThem() throws Exception {
        assertThat(rows("sessions", "dose.amount", LATER + ".amount")).containsExactly("5.0 null", "null 82.0");
        assertThat(rows("scores", "instrument", "score", "value"))
                .contains("dose amount 5.0", LATER + " amount 82.0")
                .doesNotContain("dose amount 82.0");
        assertThat(rows("scores_wide", "baseline.dose.amount", "weekly." + LATER + ".amount"))
                .containsExactly("5.0 82.0");
        assertThat(rows("items", "instrument", "name", "value")).contains("dose dose 5", LATER + " dose 82");
        assertThat(rows("scores&visit=weekly&instrument=dose", "instrument")).containsExactly(LATER);
    }

    @Test
    void theChoiceThatExportsBothNamesBoth() throws Exception {
        assertThat(Json.parse(download(admin(), "/contents"))
                        .path("instruments")
                        .findValuesAsText("name"))
                .filteredOn(name -> name.contains("Alcohol"))
                .containsExactly("Dose <5 mg & \"PRN\" / Alcohol");
    }

    @Test
    void eachHasItsOwnCodeInFhirAndOnlyItsOwnLoincCode() throws Exception {
        Map<String, String> loinc = Map.of("score", LATER + ".amount", "loinc", "44261-6");
        Caller.json(admin().put("/api/studies/{id}/fhir/loinc", loinc, study.id()));

        assertThat(Json.parse(download(admin(), "/fhir")).findValues("resource").stream()
                        .filter(resource ->
                                resource.at("/code/coding/0/code").asText().endsWith(".amount"))
                        .map(resource -> resource.at("/code/coding").findValuesAsText("code") + " "
                                + resource.at("/valueQuantity/value")))
                .containsExactly("[dose.amount] 5", "[" + LATER + ".amount, 44261-6] 82");
    }

    private List<String> rows(String table, String... columns) throws Exception {
        return Json.parse(download(admin(), "?format=json&rows=" + table))
                .get("rows")
                .valueStream()
                .map(row -> Stream.of(columns)
                        .map(column -> row.required(column).asText())
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
