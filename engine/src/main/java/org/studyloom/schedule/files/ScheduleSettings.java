package org.studyloom.schedule.files;

import static org.studyloom.schedule.files.Limits.DAYS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.studyloom.schedule.FollowUp;
import org.studyloom.schedule.FollowUp.Reminder;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Schedule.AnchorRule;
import org.studyloom.schedule.Schedule.Burst;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Schedule.SafetyRule;
import org.studyloom.schedule.Schedule.Update;
import org.studyloom.schedule.Step;

/** The settings of a whole schedule: the top of a template, or the properties of a diagram's process. */
record ScheduleSettings(
        String name,
        @Nullable Integer durationDays,
        List<AnchorRule> anchors,
        List<Burst> bursts,
        List<SafetyRule> safety,
        FollowUp followUp) {

    static final String DEFAULT_TEMPLATE = "reminder";

    private static final int MAX_ENTRIES = 100;
    private static final int MAX_BURSTS = 1000;
    private static final int MAX_REMINDERS = 20;

    static ScheduleSettings read(Fields fields, String label) {
        return new ScheduleSettings(
                fields.name(label.isEmpty() ? "Schedule" : label),
                fields.whole("duration_days", 1, DAYS),
                anchors(fields),
                bursts(fields),
                fields.objects("safety_thresholds", MAX_ENTRIES).stream()
                        .map(ScheduleSettings::safetyRule)
                        .toList(),
                followUp(fields, FollowUp.DEFAULT));
    }

    Schedule with(List<Step> steps, List<Flow> flows) {
        return new Schedule(name, durationDays, anchors, bursts, safety, List.copyOf(steps), List.copyOf(flows));
    }

    /** A {@code reminder_config} replaces the inherited one whole. */
    static FollowUp followUp(Fields owner, FollowUp inherited) {
        Fields config = owner.object("reminder_config");
        if (config == null) {
            return inherited;
        }
        List<Reminder> reminders = config.objects("reminders", MAX_REMINDERS).stream()
                .map(ScheduleSettings::reminder)
                .distinct()
                .toList();
        Fields escalation = config.object("escalation");
        config.refuseUnknown();
        if (escalation == null) {
            return new FollowUp(reminders, null, true);
        }
        FollowUp followUp = new FollowUp(
                reminders, hours(escalation, "after_hours", 0), escalation.flag("notify_coordinator", true));
        escalation.refuseUnknown();
        return followUp;
    }

    private static Reminder reminder(Fields fields) {
        fields.require("offset_hours");
        Duration offset = hours(fields, "offset_hours", -DAYS * 24);
        String channel = fields.choice("channel", List.of("email", "sms", "push"), "");
        String template = fields.code("template", DEFAULT_TEMPLATE);
        fields.refuseUnknown();
        return new Reminder(offset == null ? Duration.ZERO : offset, channel.isEmpty() ? null : channel, template);
    }

    /** To the nearest minute. */
    private static @Nullable Duration hours(Fields fields, String key, int min) {
        Double hours = fields.number(key);
        if (hours == null) {
            return null;
        }
        if (hours < min || hours > DAYS * 24) {
            fields.expected(key, "from " + min + " to " + DAYS * 24);
            return Duration.ZERO;
        }
        return Duration.ofMinutes(Math.round(hours * 60));
    }

    private static List<AnchorRule> anchors(Fields owner) {
        List<AnchorRule> anchors = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Fields fields : owner.objects("anchors", MAX_ENTRIES)) {
            String id = uniqueId(fields, ids, "anchors");
            anchors.add(new AnchorRule(id, fields.name(id), fields.choice("update", Update.MUTABLE)));
            fields.refuseUnknown();
        }
        return List.copyOf(anchors);
    }

    private static List<Burst> bursts(Fields owner) {
        List<Burst> bursts = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Fields fields : owner.objects("bursts", MAX_ENTRIES)) {
            String id = uniqueId(fields, ids, "bursts");
            String origin = fields.text("origin", Limits.NAME_LENGTH, Schedule.ENROLLMENT);
            int delay = fields.whole("delay_days", -DAYS, DAYS, 0);
            fields.require("occurrences");
            int occurrences = fields.whole("occurrences", 1, MAX_BURSTS, 1);
            if (occurrences > 1) {
                fields.require("interval_days");
            }
            int interval = fields.whole("interval_days", 1, DAYS, 1);
            if (delay + (occurrences - 1) * interval > DAYS) {
                fields.error("occurrences", "The last burst would fall more than 100 years after its origin.");
            }
            bursts.add(new Burst(id, origin, delay, interval, occurrences, fields.choice("update", Update.MUTABLE)));
            fields.refuseUnknown();
        }
        return List.copyOf(bursts);
    }

    private static SafetyRule safetyRule(Fields fields) {
        String visit = fields.code("event_code", "");
        SafetyRule rule = new SafetyRule(
                visit.isEmpty() ? null : visit,
                fields.code("instrument"),
                fields.code("score"),
                fields.number("at_least"),
                fields.number("at_most"));
        if (rule.atLeast() == null && rule.atMost() == null) {
            fields.error("at_least", "A safety threshold needs at_least, at_most or both.");
        } else if (rule.atLeast() != null && rule.atMost() != null && rule.atLeast() <= rule.atMost()) {
            fields.error("at_most", "Every score would cross this threshold: at_most must be below at_least.");
        }
        fields.refuseUnknown();
        return rule;
    }

    private static String uniqueId(Fields fields, Set<String> ids, String kind) {
        String id = fields.code("id");
        if (!ids.add(id) && !id.isEmpty()) {
            fields.error("id", "Two " + kind + " have the id \"" + id + "\".");
        }
        return id;
    }
}
