package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;

/** A survey with answers filled in: which questions were asked, which answers count, and what is wrong. */
public final class Sheet {
    private final Survey survey;
    private final Map<String, JsonNode> answers = new LinkedHashMap<>();
    private final Map<String, State> states = new LinkedHashMap<>();
    private final List<Finding> faults = new ArrayList<>();

    /** A question that is hidden or closed is never required. */
    record State(boolean visible, boolean enabled, boolean required) {}

    /** Drops the answers to hidden questions, until that hides no more. */
    public Sheet(Survey survey, Map<String, JsonNode> given) {
        this.survey = survey;
        for (Element element : survey.questions()) {
            JsonNode value = given.get(element.name());
            if (value != null && !Answers.blank(value)) {
                answers.put(element.name(), AnswerChecks.normal(element.asked(), value));
            }
        }
        int before;
        do {
            before = answers.size();
            faults.clear();
            survey.timeline().forEach(trial -> walk(trial.page(), true, true));
        } while (answers.size() < before);
    }

    /** In the survey's order. */
    public Map<String, JsonNode> answers() {
        return Collections.unmodifiableMap(answers);
    }

    public boolean asked(String name) {
        State state = states.get(name);
        return state != null && state.visible();
    }

    /** Each has the name of its question or group as its path. */
    List<Finding> faults() {
        return List.copyOf(faults);
    }

    public List<Scale.Result> scores() {
        Map<String, Question> questions =
                survey.questions().stream().collect(Collectors.toMap(Element::name, Element::asked));
        return survey.scales().stream()
                .map(scale -> scale.score(this, questions))
                .toList();
    }

    Map<String, State> states() {
        return states;
    }

    private void walk(Element element, boolean visibleAround, boolean enabledAround) {
        boolean visible = visibleAround && holds(element.visibleIf(), true);
        boolean enabled = enabledAround && holds(element.enableIf(), true);
        boolean required = visible && enabled && holds(element.required(), false);
        element.elements().forEach(child -> walk(child, visible, enabled));
        Question question = element.question();
        if (question != null) {
            states.put(element.name(), new State(visible, enabled, required));
            if (!visible) {
                answers.remove(element.name());
            }
        }
        JsonNode value = answers.get(element.name());
        if (required && unanswered(element)) {
            note(element, Finding.of("An answer is required.").withCode("E_REQUIRED"));
        } else if (question != null && visible && (enabled || value != null)) {
            AnswerChecks.fault(question, value, answers).ifPresent(fault -> note(element, fault));
        }
    }

    /** A group with nothing to answer in it cannot be held to an answer. */
    private boolean unanswered(Element element) {
        List<String> names = element.questions().map(Element::name).toList();
        return names.stream().noneMatch(answers::containsKey)
                && names.stream()
                        .map(states::get)
                        .anyMatch(state -> state != null && state.visible() && state.enabled());
    }

    private void note(Element element, Finding fault) {
        faults.add(new Finding(fault.message(), fault.code(), null, element.name(), null, null));
    }

    private boolean holds(@Nullable Condition condition, boolean byDefault) {
        return condition == null ? byDefault : condition.holds(answers);
    }
}
