package org.studyloom.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.EngineTest;
import org.studyloom.Staff;
import org.studyloom.access.Role;
import org.studyloom.instrument.Batteries;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

class NormsTest extends EngineTest {
    private static final String ROUTE = "/api/studies/{id}/norms?name={name}";
    private static final String HEADER = "instrument,score,age_min,age_max,mean,sd,bands\n";
    private static final String TABLE = HEADER + """
            dsst,correct,18,59,60,10,
            dsst,correct,60,,45.5,12.5,Impaired < -1.5 | Unimpaired
            dsst,errors,,,2,1,
            """;

    @Autowired
    Staff staff;

    @Autowired
    Batteries batteries;

    @Autowired
    Norms norms;

    private Staff.TestStudy study;
    private UUID core;

    @BeforeEach
    void publishABattery() {
        study = staff.study();
        core = publishDsst(study, "core", "");
    }

    @Test
    void aCodePageIsReadUnlessLettersDependOnIt() {
        Charset western = Charset.forName("windows-1252");
        String row = HEADER + "dsst,correct,18,59,1\u00a0060,10,";

        assertThat(norms.publish(study.id(), "Synthetic", row.getBytes(western)).version())
                .isOne();
        assertThatThrownBy(
                        () -> norms.publish(study.id(), "Synthetic", (row + "Réduit < -1 | Normal").getBytes(western)))
                .hasMessageContaining("Save it as UTF-8");
    }

    @Test
    void aScoreIsPlacedInItsAgeGroup() throws Exception {
        staff.as(Role.STUDY_DESIGNER, study)
                .post(ROUTE, bytes(TABLE), study.id(), "Pilot")
                .andExpect(status().isCreated());

        assertThat(standing("correct", 50, 59)).containsValue(new Standing(-1, 15.87, "Average", "Pilot, version 1"));
        assertThat(standing("correct", 20.5, 60)).containsValue(new Standing(-2, 2.28, "Impaired", "Pilot, version 1"));
        assertThat(standing("correct", 50, 17)).isEmpty();
        assertThat(standing("correct", 50, null)).isEmpty();
        assertThat(norms.compare(core, "dsst", Map.of("correct", Score.INCOMPLETE), 30))
                .isEmpty();
        assertThat(norms.compare(publishDsst(staff.study(), "core", ""), "dsst", Map.of("correct", Score.of(50)), 30))
                .isEmpty();
    }

    @Test
    void normsHoldOnlyForTheSettingTheyWerePublishedFor() {
        norms.publish(study.id(), "Pilot", bytes(TABLE));
        UUID lessPractice = publishDsst(study, "core", "'practice_trials': 2");
        UUID shorter = publishDsst(study, "core", "'duration_s': 30");
        assertThat(zOfFifty(lessPractice)).containsExactly(-1.0);
        assertThat(zOfFifty(shorter)).isEmpty();

        norms.publish(
                study.id(),
                "Both",
                bytes("instrument,battery_version,score,mean,sd\ndsst,1,correct,60,5\ndsst,,correct,20,10"));
        assertThat(zOfFifty(core)).containsExactly(-2.0);
        assertThat(zOfFifty(shorter)).containsExactly(3.0);
    }

    @Test
    void aKeyWithTwoSettingsNeedsItsBatteryNamed() {
        UUID brief = publishDsst(study, "brief", "'duration_s': 30");
        assertThatThrownBy(() -> norms.publish(study.id(), "Pilot", bytes(TABLE)))
                .hasMessageContaining("brief, core");

        norms.publish(study.id(), "Pilot", bytes("instrument,battery,score,mean,sd\ndsst,brief,correct,20,10"));
        assertThat(zOfFifty(brief)).containsExactly(3.0);
        assertThat(zOfFifty(core)).isEmpty();
    }

    @Test
    void moreErrorsStandLower() {
        norms.publish(study.id(), "Pilot", bytes(TABLE));
        assertThat(standing("errors", 5, null)).containsValue(new Standing(-3, 0.13, "Very low", "Pilot, version 1"));
        assertThat(standing("errors", 500, null)).containsValue(new Standing(-498, 0, "Very low", "Pilot, version 1"));
    }

    @Test
    void aEuropeanSpreadsheetIsTheSameTableAndAChangeIsANewVersion() {
        norms.publish(study.id(), "Pilot", bytes(TABLE));
        byte[] european = TABLE.replace(',', ';').replace('.', ',').getBytes(StandardCharsets.UTF_16);
        assertThat(norms.publish(study.id(), "Pilot", european).version()).isEqualTo(1);

        norms.publish(study.id(), "Main", bytes(HEADER + "dsst,correct,,,40,10,"));
        assertThat(standing("correct", 50, 30)).containsValue(new Standing(1, 84.13, "High", "Main, version 2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            stroop,correct,,,1,1,                       # instrument # They have dsst
            dsst,total,,,1,1,                           # score      # correct, attempted
            dsst,correct,,,50,0,                        # sd         # more than 0
            dsst,correct,,,many,1,                      # mean       # not a plain number
            dsst,correct,,,"1,250",1,                   # mean       # thousands or decimals
            dsst,accuracy,,,85,5,                       # mean       # 0.85
            dsst,correct,70,60,1,1,                     # age_max    # less than
            dsst,errors,40,49,1,1,                      # age_min    # row 2
            dsst,correct,,,1,1,High < 1 | Low < -1 | Ok # bands      # in order
            """)
    void aBadRowIsRefusedByRowAndColumn(String row, String column, String words) {
        Refusal refusal = catchThrowableOfType(
                Refusal.class,
                () -> norms.publish(study.id(), "Pilot", bytes(HEADER + "dsst,errors,18,40,2,1,\n" + row)));
        assertThat(refusal.findings())
                .map(Finding::describe)
                .singleElement()
                .asString()
                .startsWith("row 3, column " + column)
                .contains(words);
        assertThat(standing("errors", 2, 30)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,250.5", "1.250,5", "1 250,5", "1\u202f250.5"})
    void thousandsAreReadWhereTheyCannotBeDecimals(String mean) {
        byte[] table = bytes(HEADER + "dsst,correct,,,\"" + mean + "\",10,");
        assertThat(norms.publish(study.id(), "Pilot", table).norms())
                .map(Norm::mean)
                .containsExactly(1250.5);
    }

    @Test
    void aResponseTimeInSecondsIsRefused() {
        batteries.publish(
                study.id(), bytes("{\"code\": \"rt\", \"name\": \"RT\", \"steps\": [{\"type\": \"choice_rt\"}]}"));
        assertThatThrownBy(
                        () -> norms.publish(study.id(), "Pilot", bytes(HEADER + "choice_rt,mean_rt_ms,,,1.250,200,")))
                .hasMessageContaining("milliseconds");
    }

    @Test
    void aGroupingThatWouldBeIgnoredIsRefused() {
        assertThatThrownBy(() ->
                        norms.publish(study.id(), "Pilot", bytes("instrument,score,sex,mean,sd\ndsst,correct,f,50,10")))
                .hasMessageContaining("This column is not known");
    }

    @Test
    void onlyADesignerMayUpload() throws Exception {
        staff.as(Role.MONITOR, study)
                .post(ROUTE, bytes(TABLE), study.id(), "Pilot")
                .andExpect(status().isForbidden());
    }

    private Map<String, Standing> standing(String score, double value, @Nullable Integer age) {
        return norms.compare(core, "dsst", Map.of(score, Score.of(value)), age);
    }

    private List<Double> zOfFifty(UUID battery) {
        return norms.compare(battery, "dsst", Map.of("correct", Score.of(50)), 30).values().stream()
                .map(Standing::z)
                .toList();
    }

    private UUID publishDsst(Staff.TestStudy in, String code, String parameters) {
        String file = "{'code': '%s', 'name': 'Speed', 'steps': [{'type': 'dsst', 'parameters': {%s}}]}"
                .formatted(code, parameters);
        return batteries.publish(in.id(), bytes(file.replace('\'', '"'))).id();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
