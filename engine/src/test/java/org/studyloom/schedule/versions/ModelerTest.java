package org.studyloom.schedule.versions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.studyloom.schedule.files.Templates.bytes;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.studyloom.release.ChangeSize;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.files.Comparison;
import org.studyloom.schedule.files.ScheduleFile;

class ModelerTest {
    private static final String TRIAL = """
            {"anchors": [{"id": "dose"}],
             "bursts": [{"id": "diary", "origin": "visit:week_1:completed", "delay_days": 1, "interval_days": 28,
                         "occurrences": 2}],
             "branches": [{"id": "by_arm", "branch_on": "arm"}],
             "events": [
               {"event_code": "week_1", "name": "Week 1", "battery": "core", "anchor": "dose", "day_offset": 7,
                "window_before_days": 2, "window_after_days": 3},
               {"event_code": "training", "battery": "core", "day_offset": 1, "depends_on": "by_arm", "when": "treated"},
               {"event_code": "diary", "battery": "mood", "anchor": "study_burst:diary", "interval_days": 1,
                "occurrences": 2, "time_windows": [{"start": "08:00", "length": "PT2H"}]}]}""";
    private static final String DIAGRAM = ScheduleFile.editable(bytes(TRIAL));

    @Test
    void aSampleParticipantFollowsTheirArmEventsAndCompletions() {
        assertThat(sample("treated"))
                .containsExactly(
                        "training 2027-03-02 2027-03-02..2027-03-09 null",
                        "week_1 2027-03-18 2027-03-16..2027-03-21 null",
                        "diary 2027-03-19 2027-03-19..2027-03-19 08:00",
                        "diary 2027-03-20 2027-03-20..2027-03-20 08:00",
                        "diary 2027-04-16 2027-04-16..2027-04-16 08:00",
                        "diary 2027-04-17 2027-04-17..2027-04-17 08:00");
        assertThat(sample("control")).hasSize(5).noneMatch(window -> window.startsWith("training"));
    }

    @Test
    void aComparisonNamesWhatChangedAndHowMuchItMatters() {
        assertThat(compareWith(DIAGRAM).differences()).isEmpty();
        assertThat(compareWith(TRIAL.replace("Week 1", "First week")).size()).isEqualTo(ChangeSize.PATCH);
        assertThat(compareWith(TRIAL.replace("\"mood\"", "\"sleep\"")).size()).isEqualTo(ChangeSize.MAJOR);

        Comparison moved = compareWith(TRIAL.replace("\"day_offset\": 7", "\"day_offset\": 9"));
        assertThat(moved.size()).isEqualTo(ChangeSize.MINOR);
        assertThat(moved.differences()).singleElement().satisfies(difference -> {
            assertThat(difference.after()).isEqualTo("week_1");
            assertThat(difference.settings())
                    .map(setting -> setting.key() + " " + setting.before() + " " + setting.after())
                    .containsExactly("day_offset 7 9");
        });

        Comparison recoded = compareWith(TRIAL.replace("\"training\"", "\"coaching\""));
        assertThat(recoded.size()).isEqualTo(ChangeSize.MAJOR);
        assertThat(recoded.differences())
                .map(difference -> difference.fate() + " " + difference.name())
                .contains("ADDED coaching", "REMOVED training");
    }

    @Test
    void opensADiagramWhoseFaultsCanBeMendedByDrawing() {
        String scripted = DIAGRAM.replace("</bpmn:process>", "<bpmn:scriptTask id=\"run\"/></bpmn:process>");
        assertThat(ScheduleFile.editable(bytes(scripted))).isEqualTo(scripted);
    }

    @Test
    void refusesToOpenWhatIsNoSchedule() {
        Map.of(
                        DIAGRAM.substring(0, 900),
                        "cannot be read at line",
                        DIAGRAM.replace("Camunda Platform", "Camunda Cloud"),
                        "Camunda 8",
                        DIAGRAM.replace("calledElement=\"visit\"", "calledElement=\"invoice\""),
                        "not a study schedule",
                        "<svg/>",
                        "not a BPMN 2.0 diagram",
                        DIAGRAM.replace("</bpmn:process>", "<bpmn:task/>".repeat(20_000) + "</bpmn:process>"),
                        "too large",
                        TRIAL.replace("\"day_offset\": 7", "\"day_offset\": \"soon\""),
                        "day_offset")
                .forEach((file, cause) -> assertThatThrownBy(() -> ScheduleFile.editable(bytes(file)))
                        .hasMessageContaining(cause));
    }

    private static List<String> sample(String arm) {
        return new SampleParticipant(LocalDate.of(2027, 3, 1), arm, Map.of(), Map.of("dose", 10))
                .windows(read(TRIAL)).stream()
                        .map(window -> "%s %s %s..%s %s"
                                .formatted(
                                        window.element(),
                                        window.dueOn(),
                                        window.firstDay(),
                                        window.lastDay(),
                                        window.opensAt()))
                        .toList();
    }

    private static Comparison compareWith(String later) {
        return Comparison.of(new Comparison.Side(read(TRIAL), Map.of()), new Comparison.Side(read(later), Map.of()));
    }

    private static Schedule read(String file) {
        return ScheduleFile.read(bytes(file)).schedule();
    }
}
