package org.studyloom.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.instrument.BatteryVersion;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Refusal;
import org.studyloom.survey.Item;
import org.studyloom.survey.Survey;

/** One instrument in one window. Surveys of either runtime and tasks are all scheduled and described in this way. */
record Activity(CalendarWindow window, BatteryVersion battery, InstrumentStep step) {

    record ActivitySummary(
            String activityInstanceId,
            String activityType,
            String name,
            UUID windowId,
            String visit,
            @Nullable Instant opensAt,
            @Nullable Instant closesAt) {}

    /**
     * @param activityId the step's key
     * @param version of the battery, whose release froze this definition
     * @param definitionJson a survey with its timeline or its SurveyJS schema, or a task's parameters
     */
    record ActivityRuntime(
            String activityInstanceId,
            String activityId,
            String activityType,
            String runtime,
            UUID studyId,
            int version,
            Instant releasedAt,
            JsonNode definitionJson,
            List<Item> questionMap,
            List<String> qcPolicy,
            String auditPolicy) {}

    String id() {
        return window.id() + "." + step.key();
    }

    boolean isSurvey() {
        return step.type().equals(Survey.TYPE);
    }

    ActivitySummary summary() {
        return new ActivitySummary(
                id(), type(), step.name().in("en"), window.id(), window.name(), window.opensAt(), window.closesAt());
    }

    ActivityRuntime runtime() {
        Survey survey = isSurvey() ? Survey.of(step.parameters()) : null;
        return new ActivityRuntime(
                id(),
                step.key(),
                type(),
                survey == null ? "jspsych" : survey.manifest().runtime(),
                battery.studyId(),
                battery.version(),
                battery.publishedAt(),
                step.parameters(),
                survey == null ? List.of() : survey.items(),
                survey == null
                        ? List.of("rt_ms", "dropped_frames", "focus_lost")
                        : survey.manifest().instrumentation().qc(),
                survey == null ? "immutable" : "amend_with_reason");
    }

    Recording.Place place(Participant participant) {
        if (!isSurvey()) {
            throw Refusal.conflict("This activity is a task. Its trials are uploaded as a session's events.");
        }
        return new Recording.Place(participant, window.id(), null, battery.id(), step, Survey.of(step.parameters()));
    }

    private String type() {
        return isSurvey() ? step.parameters().at("/manifest/activity_type").asText() : "task_jspsych";
    }
}
