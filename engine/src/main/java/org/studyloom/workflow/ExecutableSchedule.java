package org.studyloom.workflow;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.camunda.bpm.model.bpmn.Bpmn;
import org.camunda.bpm.model.bpmn.BpmnModelInstance;
import org.camunda.bpm.model.bpmn.instance.CallActivity;
import org.camunda.bpm.model.bpmn.instance.ConditionExpression;
import org.camunda.bpm.model.bpmn.instance.Definitions;
import org.camunda.bpm.model.bpmn.instance.EndEvent;
import org.camunda.bpm.model.bpmn.instance.ExclusiveGateway;
import org.camunda.bpm.model.bpmn.instance.FlowNode;
import org.camunda.bpm.model.bpmn.instance.ParallelGateway;
import org.camunda.bpm.model.bpmn.instance.Process;
import org.camunda.bpm.model.bpmn.instance.SequenceFlow;
import org.camunda.bpm.model.bpmn.instance.StartEvent;
import org.camunda.bpm.model.bpmn.instance.Task;
import org.camunda.bpm.model.bpmn.instance.camunda.CamundaIn;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;

/**
 * Writes the process that runs a schedule. Of the designer's file it takes the shape and the steps' ids and nothing
 * else, so no name, property or expression of theirs ever reaches the engine.
 */
final class ExecutableSchedule {
    private final BpmnModelInstance model = Bpmn.createEmptyModel();
    private final Process process;
    private final Map<String, FlowNode> nodes = new HashMap<>();

    private ExecutableSchedule(String key) {
        Definitions definitions = model.newInstance(Definitions.class);
        definitions.setTargetNamespace("https://studyloom.org/schedules");
        model.setDefinitions(definitions);
        process = model.newInstance(Process.class, key);
        process.setExecutable(true);
        definitions.addChildElement(process);
    }

    static BpmnModelInstance of(String key, Schedule schedule) {
        ExecutableSchedule executable = new ExecutableSchedule(key);
        schedule.steps().forEach(executable::add);
        for (int i = 0; i < schedule.flows().size(); i++) {
            Schedule.Flow flow = schedule.flows().get(i);
            executable.connect(
                    key + "_flow_" + i, flow, schedule.step(flow.from()).orElseThrow());
        }
        return executable.model;
    }

    private void add(Step step) {
        FlowNode node = model.newInstance(elementFor(step), step.id());
        process.addChildElement(node);
        nodes.put(step.id(), node);
        if (node instanceof CallActivity call) {
            CamundaIn businessKey = model.newInstance(CamundaIn.class);
            businessKey.setCamundaBusinessKey("${execution.processBusinessKey}");
            call.builder()
                    .calledElement(step instanceof Visit ? "visit" : "hold")
                    .addExtensionElement(businessKey);
        } else if (step instanceof Step.Branch) {
            ((ExclusiveGateway) node).builder().camundaExecutionListenerDelegateExpression("start", "${chooseBranch}");
        }
    }

    private void connect(String id, Schedule.Flow flow, Step from) {
        SequenceFlow element = model.newInstance(SequenceFlow.class, id);
        process.addChildElement(element);
        element.setSource(Objects.requireNonNull(nodes.get(flow.from())));
        element.setTarget(Objects.requireNonNull(nodes.get(flow.to())));
        if (from instanceof Step.Branch) {
            // An id is an XML name, which can hold no quote or brace. The model's validation refuses any other.
            ConditionExpression condition = model.newInstance(ConditionExpression.class);
            condition.setTextContent("${next == '" + flow.to() + "'}");
            element.setConditionExpression(condition);
        }
    }

    private static Class<? extends FlowNode> elementFor(Step step) {
        if (step instanceof Step.Start) {
            return StartEvent.class;
        }
        if (step instanceof Step.End) {
            return EndEvent.class;
        }
        if (step instanceof Step.Parallel) {
            return ParallelGateway.class;
        }
        if (step instanceof Step.Branch || step instanceof Step.Merge) {
            return ExclusiveGateway.class;
        }
        return step instanceof Step.Decide ? Task.class : CallActivity.class;
    }
}
