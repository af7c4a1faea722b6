package org.studyloom.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Json;
import org.studyloom.schedule.files.ScheduleFile;

/** Whole rehearsals. They share one JVM, since its start takes longer than all of them. */
class RehearsalTest {
    private static final String CLINIC = """
            {'name': 'Clinic', 'anchors': [{'id': 'dose'}],
             'bursts': [{'id': 'diary', 'origin': 'dose', 'interval_days': 7, 'occurrences': 2}],
             'staff_tasks': [{'id': 'screen', 'name': 'Screen', 'depends_on': 'baseline'}],
             'waits': [{'id': 'dosed', 'name': 'First dose', 'anchor': 'dose', 'depends_on': 'screen'}],
             'events': [
              {'event_code': 'baseline', 'battery': 'core'},
              {'event_code': 'before_dose', 'battery': 'core', 'anchor': 'dose', 'day_offset': -2, 'window_after_days': 0},
              {'event_code': 'week_4', 'battery': 'core', 'anchor': 'dose', 'day_offset': 28, 'depends_on': 'dosed'},
              {'event_code': 'diary', 'battery': 'mood', 'anchor': 'study_burst:diary', 'interval_days': 1,
               'occurrences': 2, 'time_windows': [{'start': '08:00', 'latest_start': '11:00', 'length': 'PT2H'}]}]}
            """;

    private static RehearsalJvm jvm;

    @BeforeAll
    static void start() {
        jvm = new RehearsalJvm();
    }

    @AfterAll
    static void leavesNothingBehind() {
        List<ProcessHandle> started = processesIn(jvm.folder());
        jvm.close();

        assertThat(started).as("the JVM and its database").hasSize(2).noneMatch(ProcessHandle::isAlive);
        assertThat(jvm.folder()).doesNotExist();
    }

    @Test
    void withCompletionOneEveryWindowIsCompleted() {
        List<Integer> progress = new ArrayList<>();
        Report report = jvm.play(Scripts.of(CLINIC, "{'participants': 3, 'completion': 1}"), progress::add);

        assertThat(states(report)).isEqualTo(Map.of("completed", 21));
        assertThat(report.messages()).isEqualTo(21);
        assertThat(report.tasks()).isEqualTo(Map.of("protocol_step", 3));
        assertThat(report.stuck()).isZero();
        assertThat(report.neverReached()).isEmpty();
        assertThat(report.reached().values()).containsOnly(3);
        assertThat(progress).containsExactly(0, 1, 2, 3);
    }

    @Test
    void withCompletionZeroNoneIsAndEachIsChasedInItsWeek() {
        Report report = play(Scripts.of("""
                {'name': 'Chased', 'events': [
                  {'event_code': 'baseline', 'battery': 'core'},
                  {'event_code': 'week_3', 'battery': 'core', 'day_offset': 14},
                  {'event_code': 'after', 'battery': 'core', 'day_offset': 30, 'depends_on': 'week_3'}],
                 'reminder_config': {'reminders': [{'offset_hours': 24, 'channel': 'email', 'template': 'reminder'}],
                  'escalation': {'after_hours': 72, 'notify_coordinator': true}}}
                """, "{'participants': 2, 'completion': 0, 'enrolment_weeks': 0}"));

        assertThat(states(report)).isEqualTo(Map.of("ignored", 4, "not_applicable", 2));
        assertThat(List.of(report.reminders(), report.escalations(), report.stuck()))
                .containsExactly(4, 4, 0);
        assertThat(report.adherencePercent()).isZero();
        assertThat(report.weeks())
                .containsExactly(
                        new Report.WeekLoad(1, 4, 2), new Report.WeekLoad(2, 0, 0), new Report.WeekLoad(3, 4, 2));
    }

    @Test
    void aSeedRepeatsExactly() {
        String choices = "{'participants': 4, 'completion': 0.5, 'seed': '%s'}";
        Report first = play(Scripts.of(CLINIC, choices.formatted("7")));

        assertThat(states(first)).containsKeys("completed", "ignored");
        assertThat(Json.write(play(Scripts.of(CLINIC, choices.formatted("7"))))).isEqualTo(Json.write(first));
        assertThat(play(Scripts.of(CLINIC, choices.formatted("8"))).weeks()).isNotEqualTo(first.weeks());
    }

    @Test
    void findsAJoinThatWaitsForBothArms() {
        Report report = play(Scripts.of("""
                {'name': 'Deadlock', 'branches': [{'id': 'arm', 'branch_on': 'arm'}], 'events': [
                  {'event_code': 'a', 'name': 'A', 'battery': 'core', 'depends_on': 'arm', 'when': 'control'},
                  {'event_code': 'b', 'name': 'B', 'battery': 'core', 'depends_on': 'arm', 'when': 'treatment'},
                  {'event_code': 'last', 'battery': 'core', 'day_offset': 30, 'depends_on': ['a', 'b']}]}
                """, "{'participants': 2, 'completion': 1}"));

        assertThat(report.errors()).singleElement().asString().contains("would deadlock");
        assertThat(report.stuck()).isEqualTo(2);
        assertThat(report.stuckAt())
                .containsExactly(new Report.Blockage(
                        "last_join", "The gateway after A and B", "This join waits for a path that never arrives.", 2));
        assertThat(report.neverReached()).extracting(Report.Unreached::element).containsExactly("last");
        assertThat(report.reached()).containsEntry("a", 1).containsEntry("b", 1);
    }

    @Test
    void findsThoseWhoWaitForAnEventThatNeverComes() {
        Report report = play(
                Scripts.of(CLINIC, "{'participants': 1, 'completion': 1, 'anchors': {'dose': {'probability': 0}}}"));

        assertThat(report.errors()).isEmpty();
        assertThat(report.stuck()).isEqualTo(1);
        assertThat(report.stuckAt())
                .extracting(Report.Blockage::element)
                .containsExactlyInAnyOrder("dosed", "before_dose", "diary");
    }

    @Test
    void findsAVisitWithNoFlowAndOneThatStaffAlwaysMakeLate() {
        String diagram = ScheduleFile.read(Scripts.json("""
                        {'name': 'Unreachable', 'staff_tasks': [{'id': 'screen', 'depends_on': 'baseline'}], 'events': [
                          {'event_code': 'baseline', 'battery': 'core'},
                          {'event_code': 'soon', 'battery': 'core', 'day_offset': 2, 'depends_on': 'screen'}]}
                        """)).draw().replace("</bpmn:process>", """
                        <bpmn:callActivity id="orphan" calledElement="visit"><bpmn:extensionElements>
                        <camunda:properties><camunda:property name="battery" value="core"/></camunda:properties>
                        </bpmn:extensionElements></bpmn:callActivity></bpmn:process>""");
        Report report = play(Scripts.of(
                diagram.getBytes(UTF_8),
                "{'participants': 2, 'completion': 1, 'staff_tasks': {'screen': {'days': 30}}}",
                Map.of()));

        assertThat(report.errors()).extracting(Finding::element).containsExactly("orphan");
        assertThat(report.neverReached())
                .extracting(Report.Unreached::element, Report.Unreached::reason)
                .containsExactlyInAnyOrder(
                        tuple("orphan", "No participant's path led to it."),
                        tuple("soon", "Its window had closed before the steps ahead of it were done."));
        assertThat(report.stuck()).isZero();
    }

    @Test
    void drawnScoresSteerTheRealDecision() throws Exception {
        String choices = "{'participants': 2, 'completion': 1, 'scores': {'dsst.correct': {'mean': %s, 'sd': 0}}}";

        assertThat(play(Scripts.scoreFollowUp(choices.formatted(24), true)).reached())
                .containsEntry("retest", 2);
        assertThat(play(Scripts.scoreFollowUp(choices.formatted(25), true)).neverReached())
                .extracting(Report.Unreached::element)
                .containsExactly("retest");
    }

    @Test
    void aDecisionThatIsNotAtHandGoesEitherWay() throws Exception {
        Report report = play(Scripts.scoreFollowUp("{'participants': 6, 'completion': 1}", false));

        assertThat(report.warnings()).anyMatch(warning -> warning.message().contains("is not at hand"));
        assertThat(report.reached().get("retest")).isBetween(1, 5);
        assertThat(report.stuck()).isZero();
    }

    @Test
    void aScoreBeyondASafetyThresholdRaisesATask() {
        Report report = play(Scripts.of(
                """
                {'name': 'Safety', 'safety_thresholds': [{'instrument': 'mood', 'score': 'total', 'at_least': 20}],
                 'events': [{'event_code': 'a', 'battery': 'core'}, {'event_code': 'b', 'battery': 'core', 'day_offset': 30}]}
                """, "{'participants': 1, 'completion': 1, 'scores': {'mood.total': {'mean': 30, 'sd': 0}}}"));

        assertThat(report.tasks()).isEqualTo(Map.of("safety", 2));
    }

    @Test
    void aSignatureStepIsTimedLikeAnyStaffTask() {
        Report report = play(Scripts.of(
                """
                {'name': 'Signed', 'events': [{'event_code': 'a', 'battery': 'core'}],
                 'staff_tasks': [{'id': 'given', 'signature': true, 'depends_on': 'a'},
                                 {'id': 'withheld', 'signature': true, 'depends_on': 'given'}]}
                """, "{'participants': 1, 'completion': 1, 'staff_tasks': {'withheld': {'probability': 0}}}"));

        assertThat(report.stuckAt()).extracting(Report.Blockage::element).containsExactly("withheld");
    }

    private static Report play(Script script) {
        return jvm.play(script, done -> {});
    }

    private static Map<String, Integer> states(Report report) {
        Map<String, Integer> states = new HashMap<>(report.windows());
        states.values().removeIf(count -> count == 0);
        return states;
    }

    /** The command lines are too long to be told apart, but the database names its folder early in its own. */
    private static List<ProcessHandle> processesIn(Path folder) {
        return ProcessHandle.current()
                .descendants()
                .filter(process -> process.info().commandLine().orElse("").contains("-D " + folder))
                .flatMap(database -> Stream.of(database, database.parent().orElseThrow()))
                .toList();
    }
}
