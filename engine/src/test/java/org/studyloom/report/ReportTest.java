package org.studyloom.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.studyloom.Caller;
import org.studyloom.access.Role;
import org.studyloom.export.StudyWithResults;
import org.studyloom.participant.Participant;
import org.studyloom.survey.Profile;

class ReportTest extends StudyWithResults {
    private static final String REPORT = "/api/reports/participant/{id}";

    private Participant participant;
    private UUID baseline;

    @BeforeEach
    void playTheBaseline() throws Exception {
        participant = enrol("Zoë-Ωμέγα-Ёж");
        baseline = play(participant, 0, 40, ANSWERS);
    }

    @Test
    void thePdfHasScoresChangeNormsFlagsSignaturesAndProvenance() throws Exception {
        Caller.json(admin().post(
                        "/api/studies/{id}/norms?name=Made up",
                        "instrument,score,mean,sd\ndsst,correct,50,10".getBytes(UTF_8),
                        study.id()));
        amend(baseline, "{'pain': 3}");
        sign("session", baseline);
        advance(Duration.ofDays(14));
        play(participant, 1, 47, ANSWERS.replace("'dose': 5,", ""));
        advance(Duration.ofDays(7));
        play(participant, 2, 55, ANSWERS);
        play(participant, 2, 1, ANSWERS);

        byte[] pdf = staff.as(Role.CLINICIAN_REVIEWER, study.berlin())
                .get(REPORT, participant.id())
                .andReturn()
                .getResponse()
                .getContentAsByteArray();

        Files.write(Path.of("target/report.pdf"), pdf);
        JsonNode json = Caller.json(admin().get(REPORT + "?format=json", participant.id()));
        assertThat(text(pdf))
                .contains(
                        "Zoë-Ωμέγα-Ёж",
                        FORM_NAME,
                        "Weekly, 25 Jan 2027",
                        "+15 from first to last",
                        "High",
                        "Made up, version 1",
                        "Staff amended the answers",
                        "I have reviewed this record",
                        "One session that does not count",
                        json.at("/sessions/0/provenance/events_sha256").asText())
                .doesNotContain("example.org", "[U+");
        assertThat(json.at("/sessions/0/instruments/0/scores/0/standing/z").doubleValue())
                .isEqualTo(-1);
        assertThat(timesOf(participant, "export.report")).hasSize(2);
    }

    @Test
    void aReportKeepsToTheCallersSiteAndInstruments() throws Exception {
        staff.as(Role.INVESTIGATOR, study.toronto())
                .get(REPORT, participant.id())
                .andExpect(status().isNotFound());
        admin().get(REPORT + "?session_id={session}", enrol("S-002").id(), baseline)
                .andExpect(status().isNotFound());

        JsonNode json = Caller.json(withoutTheSurvey().get(REPORT + "?format=json", participant.id()));

        assertThat(json.findValuesAsText("key")).containsExactly("dsst", "tiredness");
        assertThat(json.get("instruments_withheld").asBoolean()).isTrue();
    }

    @Test
    void twoSurveysUnderOneKeyAreNotChartedAsOne() throws Exception {
        advance(Duration.ofDays(14));
        play(participant, 1, 40, ANSWERS);
        surveys.publish(study.id(), "other", json("""
                {'title': 'Another survey', 'elements': [{'type': 'text', 'inputType': 'number', 'name': 'dose'}],
                 'scales': [{'name': 'amount', 'items': ['dose']}]}"""), Profile.JSPSYCH_V2);
        batteries.publish(study.id(), json("""
                {'code': 'core', 'name': 'Core', 'steps': [{'type': 'dsst'},
                   {'type': 'survey', 'survey': 'other', 'key': 'dose'}, {'type': 'cat', 'bank': 'tiredness'}]}"""));
        advance(Duration.ofDays(7));
        play(participant, 2, 40, "{'dose': 82}");

        assertThat(text(admin().get(REPORT, participant.id())
                        .andReturn()
                        .getResponse()
                        .getContentAsByteArray()))
                .contains(FORM_NAME, "Another survey", "82")
                .doesNotContain("+77 from first to last");
    }

    @Test
    void someoneWithoutASessionStillHasAReport() throws Exception {
        assertThat(text(admin().get(REPORT, enrol("S-002").id())
                        .andReturn()
                        .getResponse()
                        .getContentAsByteArray()))
                .contains("No visit has been completed yet.");
    }

    private static String text(byte[] pdf) throws IOException {
        StringBuilder text = new StringBuilder();
        try (PdfReader reader = new PdfReader(pdf)) {
            for (int page = 1; page <= reader.getNumberOfPages(); page++) {
                text.append(new PdfTextExtractor(reader).getTextFromPage(page)).append(' ');
            }
        }
        return text.toString().replaceAll("\\s+", " ");
    }
}
