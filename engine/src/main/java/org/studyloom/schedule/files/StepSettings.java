package org.studyloom.schedule.files;

import static org.studyloom.schedule.files.Limits.DAYS;

import java.time.Duration;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.Permission;
import org.studyloom.access.Role;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step.StaffTask;
import org.studyloom.schedule.Visit;
import org.studyloom.schedule.Visit.Length;
import org.studyloom.schedule.Visit.TimeWindow;

/** Reads the settings of visits and staff tasks, which are the same in a template and a diagram, and fills defaults. */
final class StepSettings {
    private static final int DEFAULT_AFTER_DAYS = 7;
    private static final int MAX_TIME_WINDOWS = 96;
    private static final int MAX_INSTRUCTIONS = 4000;
    private static final Pattern TIME = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)(?::00)?");
    private static final Pattern LENGTH =
            Pattern.compile("P(?:(\\d{1,4})W)?(?:(\\d{1,5})D)?(?:T(?=\\d)(?:(\\d{1,6})H)?(?:(\\d{1,8})M)?)?");

    private StepSettings() {}

    static Visit visit(String id, String code, String label, Fields fields, ScheduleSettings schedule) {
        String name = fields.name(label.isEmpty() ? code : label);
        String battery = fields.code("battery");
        List<String> anchors = fields.has("anchor") ? fields.texts("anchor") : List.of(Schedule.ENROLLMENT);
        if (fields.isEmptyList("anchor")) {
            fields.error("anchor", "anchor is empty. Name one, or leave it out to count from enrolment.");
        }
        int dayOffset = fields.whole("day_offset", -DAYS, DAYS, 0);
        Integer interval = fields.whole("interval_days", 1, DAYS);
        Integer occurrences = occurrences(fields, interval, schedule.durationDays());
        List<TimeWindow> timeWindows = timeWindows(fields, schedule.durationDays());
        int usualAfter = interval == null ? DEFAULT_AFTER_DAYS : Math.min(DEFAULT_AFTER_DAYS, interval - 1);
        return new Visit(
                id,
                code,
                name,
                battery,
                anchors,
                dayOffset,
                fields.whole("window_before_days", 0, DAYS, 0),
                fields.whole("window_after_days", 0, DAYS, timeWindows.isEmpty() ? usualAfter : 0),
                timeWindows,
                interval,
                occurrences,
                fields.flag("required", true),
                fields.flag("persistent", false),
                fields.choice("if_missed", List.of("skip", "continue"), "skip").equals("continue"),
                ScheduleSettings.followUp(fields, schedule.followUp()));
    }

    static StaffTask staffTask(String id, String label, Fields fields) {
        boolean signature = fields.flag("signature", false);
        List<String> roles = Arrays.stream(Role.values())
                .filter(role -> role.has(Permission.WORK_TASKS))
                .filter(role -> !signature || role.has(Permission.SIGN))
                .map(Role::code)
                .toList();
        String role = fields.choice("role", roles, signature ? Role.INVESTIGATOR.code() : "");
        String instructions = fields.text("instructions", MAX_INSTRUCTIONS, "");
        return new StaffTask(
                id,
                fields.name(label),
                role.isEmpty() ? null : role,
                fields.whole("due_hours", 1, DAYS * 24),
                instructions.isEmpty() ? null : instructions,
                signature);
    }

    private static @Nullable Integer occurrences(
            Fields fields, @Nullable Integer interval, @Nullable Integer duration) {
        Integer occurrences = fields.whole("occurrences", 1, Integer.MAX_VALUE);
        if (interval == null) {
            if (occurrences != null && occurrences > 1) {
                fields.error("occurrences", "occurrences needs interval_days, the days from one to the next.");
            }
            return null;
        }
        if (occurrences == null && duration == null) {
            fields.error(
                    "interval_days", "This visit would repeat for ever. Give it occurrences, or set duration_days.");
        }
        // So many can only mean "until the duration ends it".
        return duration != null && occurrences != null && occurrences > Limits.WINDOWS ? null : occurrences;
    }

    private static List<TimeWindow> timeWindows(Fields fields, @Nullable Integer duration) {
        if (!fields.has("time_windows")) {
            return List.of();
        }
        if (fields.has("window_before_days") || fields.has("window_after_days")) {
            fields.error(
                    "time_windows", "Give either time_windows, or window_before_days and window_after_days, not both.");
        }
        if (fields.isEmptyList("time_windows")) {
            fields.error("time_windows", "time_windows is empty. Add a window, or leave it out.");
        }
        return fields.objects("time_windows", MAX_TIME_WINDOWS).stream()
                .map(window -> timeWindow(window, duration))
                .toList();
    }

    private static TimeWindow timeWindow(Fields fields, @Nullable Integer duration) {
        fields.require("start");
        LocalTime start = time(fields, "start");
        LocalTime latestStart = time(fields, "latest_start");
        if (start != null && latestStart != null && latestStart.isBefore(start)) {
            fields.error("latest_start", "latest_start is before start. A random start cannot cross midnight.");
        }
        if (!fields.has("length") && duration == null) {
            fields.error("length", "A time window with no length stays open until duration_days, which is not set.");
        }
        TimeWindow window = new TimeWindow(start == null ? LocalTime.MIDNIGHT : start, latestStart, length(fields));
        fields.refuseUnknown();
        return window;
    }

    private static @Nullable LocalTime time(Fields fields, String key) {
        if (!fields.has(key)) {
            return null;
        }
        Matcher time = TIME.matcher(fields.written(key));
        if (!time.matches()) {
            fields.expected(key, "a time from \"00:00\" to \"23:59\"");
            return null;
        }
        return LocalTime.of(group(time, 1), group(time, 2));
    }

    private static @Nullable Length length(Fields fields) {
        if (!fields.has("length")) {
            return null;
        }
        Matcher parts = LENGTH.matcher(fields.written("length").toUpperCase(Locale.ROOT));
        if (parts.matches()) {
            Duration elapsed = Duration.ofHours(group(parts, 3)).plusMinutes(group(parts, 4));
            int days = 7 * group(parts, 1) + group(parts, 2);
            if (days > 0 || !elapsed.isZero()) {
                return new Length(days, elapsed);
            }
        }
        fields.expected("length", "weeks, days, hours or minutes above zero, such as \"PT2H\", \"PT30M\" or \"P3D\"");
        return null;
    }

    private static int group(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
    }
}
