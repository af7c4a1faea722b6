package org.studyloom.schedule.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.studyloom.schedule.files.Templates.EXAMPLE;
import static org.studyloom.schedule.files.Templates.onlyError;
import static org.studyloom.schedule.files.Templates.read;
import static org.studyloom.schedule.files.Templates.refusal;
import static org.studyloom.schedule.files.Templates.template;
import static org.studyloom.schedule.files.Templates.visit;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.platform.Finding;
import org.studyloom.schedule.FollowUp;
import org.studyloom.schedule.FollowUp.Reminder;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Visit;

class TemplateTest {

    @Test
    void needsOnlyACodeAndABattery() {
        assertThat(read(template("", visit("a", ""))).schedule().visits())
                .containsExactly(new Visit(
                        "a",
                        "a",
                        "a",
                        "core",
                        List.of("enrollment"),
                        0,
                        0,
                        7,
                        List.of(),
                        null,
                        null,
                        true,
                        false,
                        false,
                        FollowUp.DEFAULT));
    }

    @ParameterizedTest
    @CsvSource({"1,0", "3,2", "8,7", "28,7"})
    void shortensTheDefaultToleranceOfARepeatingVisit(int interval, int after) {
        Schedule schedule = read(template("", visit("a", "'occurrences': 2, 'interval_days': " + interval)))
                .schedule();
        assertThat(schedule.visits().get(0).windowAfterDays()).isEqualTo(after);
    }

    @Test
    void letsAVisitsOwnRemindersReplaceTheTemplatesWhole() {
        Schedule schedule = read(template(
                        "'reminder_config': {'reminders': [{'offset_hours': -24}], 'escalation': {'after_hours': 72}}",
                        visit("a", ""),
                        visit("b", "'reminder_config': {'reminders': [{'offset_hours': 0.5, 'channel': 'sms'}]}")))
                .schedule();
        assertThat(schedule.visits())
                .extracting(Visit::followUp)
                .containsExactly(
                        new FollowUp(
                                List.of(new Reminder(Duration.ofHours(-24), null, "reminder")),
                                Duration.ofHours(72),
                                true),
                        new FollowUp(List.of(new Reminder(Duration.ofMinutes(30), "sms", "reminder")), null, true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'day_ofset': 1                                          | day_ofset          | not a known key
            'day_offset': '3'                                       | day_offset         | a whole number
            'day_offset': 1.5                                       | day_offset         | a whole number
            'day_offset': 99999999999999999999                      | day_offset         | a whole number
            'window_after_days': -1                                 | window_after_days  | from 0
            'required': 'yes'                                       | required           | true or false
            'name': 5                                               | name               | text in quotes
            'name': 'a\\u0000b'                                     | name               | control character
            'name': '${bean.run()}'                                 | name               | Expressions
            'if_missed': 'retry'                                    | if_missed          | skip, continue
            'anchor': 'surgery'                                     | anchor             | Unknown anchor "surgery"
            'anchor': 'visit:b:completed'                           | anchor             | Unknown anchor
            'anchor': 'study_burst:none'                            | anchor             | Unknown anchor
            'anchor': []                                            | anchor             | empty
            'anchor': ['enrollment', 'enrollment']                  | anchor             | repeated
            'depends_on': 'b'                                       | depends_on         | no visit or other step "b"
            'when': 'x'                                             | when               | exactly one branch
            'interval_days': 7                                      | interval_days      | for ever
            'interval_days': 0, 'occurrences': 2                    | interval_days      | from 1
            'occurrences': 2                                        | occurrences        | needs interval_days
            'time_windows': []                                      | time_windows       | empty
            'time_windows': [{'start': '24:00', 'length': 'PT1H'}]  | time_windows[0].start  | a time from
            'time_windows': [{'length': 'PT1H'}]                    | time_windows[0].start  | required
            'time_windows': [{'start': '08:00', 'length': 'P1M'}]   | time_windows[0].length | weeks, days
            'time_windows': [{'start': '08:00', 'length': 'PT0H'}]  | time_windows[0].length | above zero
            'time_windows': [{'start': '08:00'}]                    | time_windows[0].length | duration_days
            'time_windows': [{'start': '09:00', 'latest_start': '08:59', 'length': 'PT1H'}] | time_windows[0].latest_start | before start
            'window_after_days': 0, 'time_windows': [{'start': '08:00', 'length': 'PT1H'}]  | time_windows | not both
            'reminder_config': {'reminders': [{'offset_hours': 1, 'channel': 'fax'}]} | reminder_config.reminders[0].channel | email, sms, push
            'reminder_config': {'escalation': {'after_hours': -1}}  | reminder_config.escalation.after_hours | from 0
            'reminder_config': {'escalate': {}}                     | reminder_config.escalate | not a known key
            """)
    void refusesAFaultySettingAtItsPath(String settings, String path, String cause) {
        Finding error = onlyError(template("", visit("first", ""), visit("a", settings)));
        assertThat(error.path()).isEqualTo("events[1]." + path);
        assertThat(error.element()).isEqualTo("a");
        assertThat(error.message()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'colour': 'red'                                                   | colour
            'duration_days': 0                                                | duration_days
            'anchors': [{'id': 'x'}, {'id': 'x'}]                             | anchors[1].id
            'anchors': [{'id': 'x', 'update': 'never'}]                       | anchors[0].update
            'anchors': [{'id': 'visit:a:completed'}]                          | anchors[0].id
            'bursts': [{'id': 'x', 'origin': 'y', 'occurrences': 1}]          | bursts[0].origin
            'bursts': [{'id': 'x', 'occurrences': 2}]                         | bursts[0].interval_days
            'waits': [{'id': 'w', 'anchor': 'enrollment'}]                    | waits[0].anchor
            'staff_tasks': [{'id': 'a'}]                                      | staff_tasks[0].id
            'staff_tasks': [{'id': 't', 'role': 'study_designer'}]            | staff_tasks[0].role
            'branches': [{'id': 'b'}]                                         | branches[0].decision
            'branches': [{'id': 'b', 'branch_on': 'arm'}]                     | branches[0]
            'safety_thresholds': [{'instrument': 'i', 'score': 's'}]          | safety_thresholds[0].at_least
            'safety_thresholds': [{'event_code': 'b', 'instrument': 'i', 'score': 's', 'at_least': 1}] | safety_thresholds[0].event_code
            """)
    void refusesAFaultyScheduleSettingAtItsPath(String settings, String path) {
        assertThat(onlyError(template(settings, visit("a", ""))).path()).isEqualTo(path);
    }

    @Test
    void listsAllFaultySettingsAtOnce() {
        assertThat(refusal(template("", "{'event_code': 'a'}", "{'battery': 'core'}", visit("a", ""), "7"))
                        .findings())
                .extracting(Finding::path)
                .containsExactlyInAnyOrder(
                        "events[0].battery", "events[1].event_code", "events[2].event_code", "events[3]");
    }

    @ParameterizedTest
    @CsvSource({"'',empty", "[],JSON object", "{},at least one visit", "'{\"events\": []}',at least one visit"})
    void refusesAFileWithNoSchedule(String text, String cause) {
        assertThat(onlyError(text).message()).contains(cause);
    }

    @Test
    void warnsWhenItHasToGuessTheEncoding() {
        ScheduleFile file =
                ScheduleFile.read(EXAMPLE.replace("Example", "Étude").getBytes(Charset.forName("windows-1252")));
        assertThat(file.schedule().name()).isEqualTo("Étude");
        assertThat(file.warnings())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("not UTF-8");
    }

    @Test
    void givesTheLineAndColumnOfASyntaxError() {
        assertThat(onlyError("{\n  \"events\": [,]\n}").message()).contains("line 2, column 14");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAFileWithAByteOrderMark(String encoding) {
        String text = EXAMPLE.replace("Baseline", "Évaluation initiale");
        byte[] saved = ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));
        assertThat(ScheduleFile.read(saved).schedule()).isEqualTo(read(text).schedule());
    }

    @Test
    void aNameIsOneLineAndAnAnswerIsNotEmptyAsInTheDiagramThatIsDrawnFromThem() {
        ScheduleFile file = Templates.read(Templates.template("", Templates.visit("v", "'name': 'Week\\n 4'")));

        assertThat(file.schedule().visits().get(0).name()).isEqualTo("Week 4");
        String unnamed = Templates.template("", Templates.visit("v", "'name': '\\u0085'"));
        assertThat(Templates.read(unnamed).schedule().visits().get(0).name()).isEqualTo("v");
        assertThat(Templates.read(file.draw()).sha256(Map.of())).isEqualTo(file.sha256(Map.of()));
        assertThat(Templates.onlyError(Templates.BRANCHING.replace("\"low\"", "\" \""))
                        .path())
                .isEqualTo("staff_tasks[0].when");
    }
}
