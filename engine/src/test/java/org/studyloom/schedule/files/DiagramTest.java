package org.studyloom.schedule.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.studyloom.schedule.files.Templates.BRANCHING;
import static org.studyloom.schedule.files.Templates.onlyError;
import static org.studyloom.schedule.files.Templates.read;
import static org.studyloom.schedule.files.Templates.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.SharedData;
import org.studyloom.platform.Finding;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Visit;

class DiagramTest {
    private static final String DRAWN = read(BRANCHING).draw();

    @Test
    void readsWhatAModelerSavesAroundASchedule() throws IOException {
        Schedule schedule = ScheduleFile.read(
                        Files.readAllBytes(Path.of("src/test/resources/schedules/decorated.bpmn")))
                .schedule();
        assertThat(schedule.name()).isEqualTo("Memory study");
        assertThat(schedule.durationDays()).isEqualTo(90);
        assertThat(schedule.visits())
                .extracting(Visit::id, Visit::code, Visit::name, Visit::anchors, Visit::dayOffset)
                .containsExactly(
                        tuple("Activity_1f3k9qz", "baseline", "Baseline visit", List.of("enrollment"), 0),
                        tuple("diary", "diary", "Diary", List.of("enrollment", "discharge"), -1));
    }

    @Test
    void goesByNamespacesAndNotPrefixes() {
        String renamed = DRAWN.replace("xmlns:bpmn=", "xmlns=")
                .replaceAll("(</?)bpmn:", "$1")
                .replaceAll("camunda(?=[:=])", "c");
        assertThat(read(renamed).schedule()).isEqualTo(read(DRAWN).schedule());
        assertThat(refusal(DRAWN.replace(Bpmn.CAMUNDA, "urn:other")).getMessage())
                .contains("not allowed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            </bpmn:process>  | <bpmn:scriptTask id='x'><bpmn:script>1</bpmn:script></bpmn:scriptTask>$0 | x | scriptTask
            </bpmn:process>  | <bpmn:serviceTask id='x' camunda:class='a.B'/>$0          | x        | serviceTask
            </bpmn:process>  | <bpmn:subProcess id='x'/>$0                               | x        | subProcess
            </bpmn:process>  | <bpmn:boundaryEvent id='x' attachedToRef='baseline'/>$0   | x        | reminder_config
            </bpmn:process>  | <bpmn:task id='x'/>$0                                     | x        | call activity
            </bpmn:process>  | $0<bpmn:process id='x'/>                                  | x        | one process
            <camunda:properties> | <camunda:executionListener event='start' class='a.B'/>$0 | schedule | executionListener
            </bpmn:callActivity> | <bpmn:extensionElements><camunda:inputOutput/></bpmn:extensionElements>$0 | baseline | inputOutput
            </bpmn:callActivity> | <bpmn:multiInstanceLoopCharacteristics id='m'/>$0     | baseline | interval_days
            </bpmn:userTask> | <bpmn:extensionElements><camunda:taskListener id='l'/></bpmn:extensionElements>$0 | call | taskListener
            </bpmn:startEvent> | <bpmn:timerEventDefinition id='t'/>$0                   | start    | day_offset
            id="baseline"    | $0 camunda:variableMappingClass='a.B'                     | baseline | variableMappingClass
            id="call"        | $0 camunda:assignee='someone'                             | call     | role property
            camunda:decisionRef= | camunda:expression='1' $0                             | by_score_decide | camunda:expression
            "follow_up"      | '\\${bean.run()}'                                          | by_score_decide | Expressions
            "visit"          | '#{bean.run()}'                                           | baseline | Expressions
            "visit"          | 'invoice'                                                 | baseline | called element
            "core"           | '\\${bean.run()}'                                          | baseline | Expressions
            (Expression") /> | $1>\\${score > 1}</bpmn:conditionExpression>               | by_arm_to_training | when property
            </bpmndi:BPMNPlane> | <bpmn:scriptTask id='x'/>$0                            | plane    | scriptTask
            """)
    void refusesWhatIsNotOnTheListByElementId(String find, String replacement, String element, String cause) {
        assertError(DRAWN.replaceFirst(find, replacement), element, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name="day_offset" value="0"  | name='day_offset' value='soon'           | baseline | a whole number
            name="day_offset"            | name='dayOffset'                         | baseline | not a known property
            name="day_offset"            | name='battery'                           | baseline | given twice
            name="day_offset" value="30" | name='event_code' value='training'       | retest   | Two visits
            name="branch_on" value="arm" | name='branch_on'                         | by_arm   | what this gateway branches on
            name="when" value="low"      | name='when'                              | by_score_to_call | Give this flow a when
            default="by_score_to_by_score_end" | ``                                 | by_score_to_by_score_end | default flow
            targetRef="retest"           | targetRef='nothing'                      | call_to_retest | not connected
            <bpmn:message id="surgery_message" name="surgery" | <bpmn:message id='surgery_message' name='x' | operated | unknown anchor
            <bpmn:messageEventDefinition[^>]*> | ``                                 | operated | message catch event
            <bpmn:sequenceFlow id="call_to_retest"[^>]*> | <bpmn:sequenceFlow id='f' sourceRef='call' targetRef='retest_end'/> | retest | unreachable
            <bpmn:sequenceFlow id="call_to_retest"[^>]*> | <bpmn:sequenceFlow id='f' sourceRef='start' targetRef='retest'/> | call | leads nowhere
            </bpmn:process> | <bpmn:sequenceFlow id='f' sourceRef='retest' targetRef='week_2'/>$0   | week_2 | cycle
            </bpmn:process> | <bpmn:sequenceFlow id='f' sourceRef='start' targetRef='retest'/>$0    | retest | run twice
            </bpmn:process> | <bpmn:sequenceFlow id='f' sourceRef='call' targetRef='retest'/>$0     | f      | same two steps
            </bpmn:process> | <bpmn:startEvent id='s'/><bpmn:sequenceFlow id='f' sourceRef='s' targetRef='retest'/>$0 | s | one start
            </bpmn:process> | <bpmn:endEvent id='call'/>$0                                          | call   | Two elements
            <bpmn:exclusiveGateway (id="week_2_merge")(?s:.*?)</bpmn:exclusiveGateway> | <bpmn:parallelGateway $1/> | week_2_merge | deadlock
            """)
    void refusesAFaultyDrawingByElementId(String find, String replacement, String element, String cause) {
        assertError(DRAWN.replaceFirst(find, replacement), element, cause);
    }

    @Test
    void needsADefaultFlowOnADecisionsGatewayButNotOnAnArms() {
        assertError(withoutDefault("by_score_to_by_score_end"), "by_score", "needs a default flow");
        assertThat(read(withoutDefault("by_arm_to_week_2_merge")).schedule().outOf("by_arm"))
                .extracting(Schedule.Flow::when)
                .containsExactlyInAnyOrder("treatment", "other");
    }

    @Test
    void refusesFilesThatAreNotCamunda7Schedules() {
        assertThat(onlyError(DRAWN.replace("Camunda Platform", "Camunda Cloud")).message())
                .contains("Camunda 8");
        assertThat(onlyError("<html/>").message()).contains("not a BPMN");
        assertThat(onlyError(DRAWN.substring(0, 2000)).message()).contains("cannot be read at line");
        assertThat(onlyError(DRAWN.replaceFirst("\\?>", "?><!DOCTYPE x [<!ENTITY a 'b'>]>"))
                        .message())
                .contains("DTD");
        assertThat(refusal(DRAWN.replace("\"visit\"", "\"invoice\"")).getMessage())
                .contains("not a study schedule");
    }

    @Tag("shared")
    @ParameterizedTest
    @ValueSource(strings = {"order-handling", "embedded-form-process", "request-process.executable"})
    void refusesOtherPeoplesProcesses(String name) throws IOException {
        byte[] file = Files.readAllBytes(SharedData.path("bpmn/" + name + ".bpmn"));
        assertThatThrownBy(() -> ScheduleFile.read(file)).hasMessageContaining("not a study schedule");
    }

    private static String withoutDefault(String flow) {
        return DRAWN.replace("default=\"" + flow + "\"", "")
                .replaceFirst(
                        "(<bpmn:sequenceFlow id=\"" + flow + "\"[^>]*)/>",
                        "$1><bpmn:extensionElements><camunda:properties><camunda:property name='when' value='other'/>"
                                + "</camunda:properties></bpmn:extensionElements></bpmn:sequenceFlow>");
    }

    private static void assertError(String diagram, String element, String cause) {
        Finding error = onlyError(diagram);
        assertThat(error.message()).contains(cause);
        assertThat(error.element()).isEqualTo(element);
    }
}
