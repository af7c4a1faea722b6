package org.studyloom.schedule.files;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;
import org.studyloom.schedule.FollowUp;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Visit.Length;

/**
 * A schedule written back in the words of its files, in one way only. It is what a drawn diagram holds and what a
 * version's hash covers.
 *
 * @param settings the properties of the process
 */
record Spelling(String name, ObjectNode settings, Map<String, Shape> shapes, Map<String, Flow> flows) {

    /**
     * @param tag the BPMN element
     * @param refers the called element, decision or anchor that it refers to, or empty
     */
    record Shape(String tag, String name, String refers, ObjectNode properties) {}

    static Spelling of(Schedule schedule) {
        List<FollowUp> followUps =
                schedule.visits().stream().map(Visit::followUp).distinct().toList();
        FollowUp shared = followUps.size() == 1 ? followUps.get(0) : FollowUp.DEFAULT;
        Map<String, Shape> shapes = new HashMap<>();
        schedule.steps().forEach(step -> shapes.put(step.id(), shape(step, shared)));
        Map<String, Flow> flows = schedule.flows().stream().collect(Collectors.toMap(Flow::id, flow -> flow));
        return new Spelling(schedule.name(), settings(schedule, shared), shapes, flows);
    }

    static ObjectNode settings(Schedule schedule, FollowUp shared) {
        ObjectNode settings = object();
        put(settings, "duration_days", schedule.durationDays());
        put(settings, "anchors", schedule.anchors());
        put(settings, "bursts", schedule.bursts());
        for (Schedule.SafetyRule rule : schedule.safety()) {
            ObjectNode written = settings.withArrayProperty("safety_thresholds").addObject();
            put(written, "event_code", rule.visit());
            written.put("instrument", rule.instrument()).put("score", rule.score());
            put(written, "at_least", rule.atLeast());
            put(written, "at_most", rule.atMost());
        }
        if (!shared.equals(FollowUp.DEFAULT)) {
            settings.set("reminder_config", reminderConfig(shared));
        }
        return settings;
    }

    static Shape shape(Step step, FollowUp shared) {
        ObjectNode properties = object();
        if (step instanceof Visit visit) {
            return new Shape("callActivity", visit.name(), Bpmn.VISIT, visit(visit, shared));
        }
        if (step instanceof Step.StaffTask task) {
            put(properties, "role", task.role());
            put(properties, "due_hours", task.dueHours());
            put(properties, "instructions", task.instructions());
            put(properties, "signature", task.signature() ? true : null);
            return new Shape("userTask", task.name(), "", properties);
        }
        if (step instanceof Step.Branch branch) {
            put(properties, "branch_on", branch.decision() == null ? "arm" : null);
            return new Shape("exclusiveGateway", branch.name(), "", properties);
        }
        if (step instanceof Step.Decide decide) {
            return new Shape("businessRuleTask", decide.name(), decide.decision(), properties);
        }
        if (step instanceof Step.Wait wait) {
            return new Shape("intermediateCatchEvent", wait.name(), wait.anchor(), properties);
        }
        if (step instanceof Step.Start) {
            return new Shape("startEvent", "Enrolled", "", properties);
        }
        if (step instanceof Step.End) {
            return new Shape("endEvent", "Done", "", properties);
        }
        return new Shape(step instanceof Step.Merge ? "exclusiveGateway" : "parallelGateway", "", "", properties);
    }

    private static ObjectNode visit(Visit visit, FollowUp shared) {
        ObjectNode written = object();
        put(written, "event_code", visit.code().equals(visit.id()) ? null : visit.code());
        written.put("battery", visit.battery());
        put(written, "anchor", visit.anchors().size() == 1 ? visit.anchors().get(0) : visit.anchors());
        written.put("day_offset", visit.dayOffset());
        if (visit.timeWindows().isEmpty()) {
            written.put("window_before_days", visit.windowBeforeDays())
                    .put("window_after_days", visit.windowAfterDays());
        }
        for (Visit.TimeWindow window : visit.timeWindows()) {
            ObjectNode times = written.withArrayProperty("time_windows").addObject();
            times.put("start", window.start().toString());
            put(
                    times,
                    "latest_start",
                    window.latestStart() == null ? null : window.latestStart().toString());
            put(times, "length", window.length() == null ? null : length(window.length()));
        }
        put(written, "interval_days", visit.intervalDays());
        put(written, "occurrences", visit.occurrences());
        put(written, "required", visit.required() ? null : false);
        put(written, "persistent", visit.persistent() ? true : null);
        put(written, "if_missed", visit.continueIfMissed() ? "continue" : null);
        if (!visit.followUp().equals(shared)) {
            written.set("reminder_config", reminderConfig(visit.followUp()));
        }
        return written;
    }

    private static ObjectNode reminderConfig(FollowUp followUp) {
        ObjectNode config = object();
        ArrayNode reminders = config.putArray("reminders");
        for (FollowUp.Reminder reminder : followUp.reminders()) {
            ObjectNode written = reminders.addObject().put("offset_hours", hours(reminder.offset()));
            put(written, "channel", reminder.channel());
            written.put("template", reminder.template());
        }
        ObjectNode escalation = config.putObject("escalation");
        if (followUp.escalateAfter() != null) {
            escalation.put("after_hours", hours(followUp.escalateAfter()));
        }
        escalation.put("notify_coordinator", followUp.notifyCoordinator());
        return config;
    }

    /** Three decimals are enough to give the same minute back. */
    private static BigDecimal hours(Duration duration) {
        BigDecimal hours =
                BigDecimal.valueOf(duration.toMinutes()).divide(BigDecimal.valueOf(60), 3, RoundingMode.HALF_UP);
        return new BigDecimal(hours.stripTrailingZeros().toPlainString());
    }

    private static String length(Length length) {
        String days = length.days() == 0 ? "P" : "P" + length.days() + "D";
        return days
                + (length.elapsed().isZero() ? "" : length.elapsed().toString().substring(1));
    }

    private static void put(ObjectNode object, String key, @Nullable Object value) {
        if (value != null && !(value instanceof List<?> list && list.isEmpty())) {
            object.set(key, Json.MAPPER.valueToTree(value));
        }
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
