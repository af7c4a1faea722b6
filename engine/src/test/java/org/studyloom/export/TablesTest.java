package org.studyloom.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.Caller;
import org.studyloom.access.Role;
import org.studyloom.audit.Sealer;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;

class TablesTest extends StudyWithResults {
    @Autowired
    Sealer sealer;

    private UUID baseline;

    @BeforeEach
    void playTheBaseline() throws Exception {
        baseline = play(enrol("=1+1"), 0, 18, ANSWERS);
    }

    @Test
    void scoresAreLongWithAReasonWhereOneIsMissing() throws Exception {
        amend(baseline, "{'dose': null}");

        assertThat(cells(table(admin(), "?rows=scores"), "participant", "instrument", "score", "value", "reason"))
                .contains("'=1+1|dsst|accuracy|0.9|", "'=1+1|dose|burden|0|", "'=1+1|dose|amount||no_responses");
    }

    @Test
    void wideScoresHaveARowForEachRepeatAndOnlySessionsThatCount() throws Exception {
        Participant second = enrol("S-002");
        play(second, 0, 10, ANSWERS);
        play(second, 0, 11, ANSWERS);
        advance(Duration.ofDays(14));
        play(second, 1, 12, ANSWERS);
        advance(Duration.ofDays(7));
        play(second, 2, 13, ANSWERS);

        assertThat(cells(
                        table(admin(), "?rows=scores_wide"),
                        "participant",
                        "repeat",
                        "baseline.dsst.correct",
                        "weekly.dsst.correct",
                        "weekly.date"))
                .containsExactly("'=1+1|1|18||", "S-002|1|10|12|2027-01-18", "S-002|2||13|2027-01-25");
    }

    @Test
    void itemsKeepZeroFalseAndNegativeNumbersAndIncludeTheAdaptiveTest() throws Exception {
        List<CSVRecord> rows = table(admin(), "?rows=items");

        assertThat(cells(rows, "name", "value", "text"))
                .contains(
                        "taken|false|No",
                        "pain|0|0",
                        "change|-1.5|-1.5",
                        "route|'=1+1|By mouth",
                        "notes|Ζωή, Ёж\n<b>é</b>|Ζωή, Ёж\n<b>é</b>");
        assertThat(cells(table(admin(), "?rows=items&instrument=tiredness"), "instrument", "value"))
                .hasSizeGreaterThan(3)
                .containsOnly("tiredness|1");
        assertThat(new String(download(admin(), "?rows=items&decimal_comma=true"), UTF_8))
                .contains(";change;decimal;-1,5;");
    }

    @Test
    void everyTableHasTheSameRowsAsJsonAndACodebookOfAllItsColumns() throws Exception {
        sealer.seal();
        for (String query : List.of(
                "?rows=sessions",
                "?rows=scores",
                "?rows=scores_wide",
                "?rows=items",
                "?rows=trials",
                "/participants?rows=participants",
                "/participants?rows=adherence",
                "/participants?rows=windows",
                "/audit?to=2027-01-04")) {
            try (ZipInputStream zip =
                    new ZipInputStream(new ByteArrayInputStream(download(admin(), query + "&format=zip")))) {
                zip.getNextEntry();
                List<CSVRecord> rows = read(zip.readAllBytes());
                assertThat(zip.getNextEntry().getName()).isEqualTo("codebook.csv");
                List<CSVRecord> codebook = read(zip.readAllBytes());
                JsonNode json = Json.parse(download(admin(), query + "&format=json"));

                List<String> columns = rows.get(0).getParser().getHeaderNames();
                assertThat(columns).as(query).doesNotHaveDuplicates();
                assertThat(codebook.subList(0, columns.size()))
                        .allMatch(term -> !term.get("description").isBlank())
                        .extracting(term -> term.get("name"))
                        .isEqualTo(columns);
                assertThat(json.get("rows")).as(query).hasSameSizeAs(rows);
                assertThat(json.at("/rows/0").fieldNames()).toIterable().containsExactlyElementsOf(columns);
            }
        }
        assertThat(cells(table(admin(), "?rows=items&format=codebook"), "name", "values"))
                .contains("dose.route|'=1+1 = By mouth | skin = skin");
        JsonNode first = Json.parse(download(admin(), "?format=json")).at("/rows/0");
        assertThat(first.get("participant").asText()).isEqualTo("=1+1");
        assertThat(first.get("dsst.accuracy").doubleValue()).isEqualTo(0.9);
    }

    @Test
    void trialsKeepTheFieldsThatHaveNoColumn() throws Exception {
        assertThat(table(admin(), "?rows=trials&instrument=tiredness"))
                .isNotEmpty()
                .allMatch(row -> row.get("other").startsWith("{\"trace\":"));
    }

    @Test
    void adherenceTakesTheFiltersOfItsList() throws Exception {
        staff.enrol(study.toronto(), "T-001");
        advance(Duration.ofDays(10));

        assertThat(cells(table(admin(), "/participants?rows=adherence"), "participant", "offered", "adherence_percent"))
                .containsExactly("'=1+1|1|100", "T-001|1|0");
        assertThat(cells(table(admin(), "/participants?rows=windows&below_threshold=true"), "participant", "state"))
                .containsExactly("T-001|ignored", "T-001|not_yet_available", "T-001|not_yet_available");
        assertThat(table(admin(), "/participants?q=t-0&arm=control&status=active"))
                .hasSize(1);
        assertThat(table(admin(), "/participants?status=withdrawn")).isEmpty();
    }

    @Test
    void someoneAtAnotherSiteGetsNothingInAnyFormat() throws Exception {
        sealer.seal();
        Caller toronto = staff.as(Role.DATA_MANAGER, study.toronto());

        for (String query : everyExport()) {
            assertThat(new String(download(admin(), query), UTF_8)).as(query).contains("=1+1");
            assertThat(new String(download(toronto, query), UTF_8))
                    .as(query)
                    .doesNotContain(baseline.toString(), "'=1+1,", "SubjectData", "Patient/");
        }
    }

    @Test
    void anInstrumentThatMayNotBeExportedIsInNoFormat() throws Exception {
        Caller limited = withoutTheSurvey();

        for (String query :
                List.of("", "?rows=scores", "?rows=scores_wide", "?rows=items", "?rows=trials", "/odm", "/fhir")) {
            assertThat(new String(download(limited, query), UTF_8))
                    .as(query)
                    .contains("tiredness")
                    .doesNotContain("dose", "burden", "Ζωή");
        }
        sealer.seal();
        assertThat(cells(table(admin(), "/audit"), "action")).contains("item.entered", "session.completed");
        assertThat(cells(table(limited, "/audit"), "action"))
                .contains("participant.enrolled")
                .doesNotContain("item.entered");
        limited.get("/api/exports/study/{id}?instrument=dose", study.id()).andExpect(status().isForbidden());
    }

    @Test
    void theTrailNeedsTheRightToSearchItAndRecordsItsOwnExport() throws Exception {
        staff.as(Role.INVESTIGATOR, study)
                .get("/api/exports/study/{id}/audit", study.id())
                .andExpect(status().isForbidden());
        download(admin(), "/audit");
        sealer.seal();

        List<CSVRecord> rows = table(admin(), "/audit");

        assertThat(rows).extracting(row -> Long.valueOf(row.get("seq"))).isSorted();
        assertThat(cells(rows, "action", "site")).contains("session.completed|BER", "export.made|");
        assertThat(table(admin(), "/audit?from=2027-01-05")).isEmpty();
    }

    private static List<String> everyExport() {
        return List.of(
                "",
                "?rows=scores",
                "?rows=scores_wide",
                "?rows=items",
                "?rows=trials",
                "/participants",
                "/participants?rows=windows",
                "/audit",
                "/odm",
                "/fhir");
    }

    private List<CSVRecord> table(Caller caller, String query) throws Exception {
        return read(download(caller, query));
    }

    private static List<CSVRecord> read(byte[] csv) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(new String(csv, UTF_8).substring(1)))
                .getRecords();
    }

    private static List<String> cells(List<CSVRecord> rows, String... columns) {
        return rows.stream()
                .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining("|")))
                .toList();
    }
}
