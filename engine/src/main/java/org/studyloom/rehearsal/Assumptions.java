package org.studyloom.rehearsal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionTable;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;

/**
 * How the virtual cohort and its staff behave, with every default filled in.
 *
 * @param completion the chance that a participant completes a window that is offered
 * @param enrolmentWeeks enrolments are spread evenly over these
 * @param responseHours a window that gets done is done within these hours of being offered
 * @param staffHours about how long staff take over a task
 */
record Assumptions(
        int participants,
        String seed,
        double completion,
        int enrolmentWeeks,
        double responseHours,
        double staffHours,
        List<Timing> anchors,
        List<Timing> staffTasks,
        List<ScoreModel> scores) {
    private static final int MAX_PARTICIPANTS = 2000;
    private static final int MAX_WEEKS = 520;
    private static final int MAX_DAYS = 3650;
    private static final int MAX_HOURS = 3650;
    private static final int DAY_HOURS = 24;
    private static final double ANCHOR_DAYS = 7;

    /**
     * When an anchor gets its date or a staff task is done, counted from when the participant first needs it.
     *
     * @param spreadDays the delay is drawn evenly from this much either side of the days
     * @param probability the chance that it is done at all
     */
    record Timing(String id, String name, double days, double spreadDays, double probability) {
        /** Empty if it never happens. */
        Optional<Duration> draw(Random random) {
            boolean happens = random.nextDouble() < probability;
            double drawn = Math.max(0, days + (2 * random.nextDouble() - 1) * spreadDays);
            return happens ? Optional.of(Duration.ofMinutes(Math.round(drawn * DAY_HOURS * 60))) : Optional.empty();
        }
    }

    static Assumptions of(Choices given, Schedule schedule, Collection<DecisionTable> decisions) {
        double staffHours = within("staff_hours", given.staffHours(), DAY_HOURS, 0, MAX_HOURS);
        Map<String, String> anchors = new LinkedHashMap<>();
        schedule.anchors().forEach(anchor -> anchors.put(anchor.id(), anchor.name()));
        anchors.remove(Schedule.ENROLLMENT);
        Map<String, String> tasks = new LinkedHashMap<>();
        schedule.stepsOf(Step.StaffTask.class).forEach(task -> tasks.put(task.id(), task.name()));
        return new Assumptions(
                (int) within("participants", given.participants(), 50, 1, MAX_PARTICIPANTS),
                Refusal.requiredText("seed", Objects.requireNonNullElse(given.seed(), "1"), 100),
                within("completion", given.completion(), 0.8, 0, 1),
                (int) within("enrolment_weeks", given.enrolmentWeeks(), 4, 0, MAX_WEEKS),
                within("response_hours", given.responseHours(), DAY_HOURS, 0, MAX_HOURS),
                staffHours,
                timings("anchors", "declared anchor", anchors, given.anchors(), ANCHOR_DAYS),
                timings("staff_tasks", "staff task", tasks, given.staffTasks(), staffHours / DAY_HOURS),
                ScoreModel.of(schedule, decisions, Objects.requireNonNullElse(given.scores(), Map.of())));
    }

    /** For the tasks that are no step of the schedule, such as an overdue visit. */
    Timing otherTasks() {
        return new Timing("", "", staffHours / DAY_HOURS, staffHours / DAY_HOURS / 2, 1);
    }

    static double within(String path, @Nullable Number given, double usual, long least, long most) {
        double value = given == null ? usual : given.doubleValue();
        if (!(value >= least && value <= most)) {
            throw Refusal.invalid(path, "Give a number from " + least + " to " + most + ".");
        }
        return value;
    }

    static Refusal unknown(String path, String thing, String id, Collection<String> known) {
        String others = known.isEmpty() ? "It has none." : "Choose from: " + String.join(", ", known) + ".";
        return Refusal.invalid(path, "The schedule has no " + thing + " \"" + id + "\". " + others);
    }

    private static List<Timing> timings(
            String path,
            String thing,
            Map<String, String> names,
            @Nullable Map<String, Choices.TimingChoice> choices,
            double usualDays) {
        Map<String, Choices.TimingChoice> given = Objects.requireNonNullElse(choices, Map.of());
        for (String id : given.keySet()) {
            if (!names.containsKey(id)) {
                throw unknown(path, thing, id, names.keySet());
            }
        }
        List<Timing> timings = new ArrayList<>();
        names.forEach((id, name) -> {
            Choices.TimingChoice choice =
                    Objects.requireNonNullElse(given.get(id), new Choices.TimingChoice(null, null, null));
            String at = path + "." + id + ".";
            double days = within(at + "days", choice.days(), usualDays, 0, MAX_DAYS);
            timings.add(new Timing(
                    id,
                    name,
                    days,
                    within(at + "spread_days", choice.spreadDays(), days / 2, 0, MAX_DAYS),
                    within(at + "probability", choice.probability(), 1, 0, 1)));
        });
        return timings;
    }
}
