package org.studyloom.rehearsal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.studyloom.decision.DecisionModel;
import org.studyloom.decision.DecisionTable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;
import org.studyloom.schedule.commands.LocalFiles;
import org.studyloom.schedule.files.DecisionFit;
import org.studyloom.schedule.files.ScheduleFile;
import org.studyloom.schedule.files.VisitSummary;

/**
 * All that a rehearsal's JVM is told. It has been checked, so a refusal never costs the start of one.
 *
 * @param decisions the DMN file of each decision that is at hand, by the decision's id
 * @param arms participants are put in these in turn
 * @param errors what would keep the schedule from being published, although it can be run
 */
record Script(
        byte[] schedule,
        Map<String, byte[]> decisions,
        List<String> arms,
        @Nullable Integer adherenceThresholdPercent,
        Assumptions assumptions,
        List<Finding> errors,
        List<Finding> warnings) {
    private static final int MAX_WINDOWS = 200_000;

    /** Finds those of a schedule's decisions that are at hand, and may add warnings. */
    interface Shelf {
        Map<String, LocalFiles.Found> find(List<String> wanted, List<Finding> warnings);
    }

    /** @param arms the study's; with none, those that the schedule names */
    static Script of(
            byte[] content,
            Shelf shelf,
            List<String> arms,
            @Nullable Integer adherenceThresholdPercent,
            Choices choices) {
        ScheduleFile file = ScheduleFile.readWithDeadEnds(content);
        Schedule schedule = file.schedule();
        List<Finding> errors = new ArrayList<>(file.deadEnds());
        List<Finding> warnings = new ArrayList<>(file.warnings());
        Map<String, LocalFiles.Found> found = shelf.find(file.decisions(), warnings);
        Map<String, byte[]> decisions = new TreeMap<>();
        List<DecisionTable> tables = new ArrayList<>();
        for (Step.Decide task : schedule.stepsOf(Step.Decide.class)) {
            LocalFiles.Found decision = found.get(task.decision());
            if (decision == null) {
                warnings.add(file.about(
                        task.id(),
                        "The decision \"%s\" is not at hand, so each of its paths is as likely as any other."
                                .formatted(task.decision())));
                continue;
            }
            DecisionFit fit = DecisionFit.of(file, task, decision.table());
            DecisionModel model = decision.table().model();
            if (model.outputs().size() != 1 || model.givesList()) {
                throw Refusal.invalid(fit.errors());
            }
            errors.addAll(fit.errors());
            warnings.addAll(fit.warnings());
            decisions.put(task.decision(), decision.dmn());
            tables.add(decision.table());
        }
        Assumptions assumptions = Assumptions.of(choices, schedule, tables);
        refuseIfTooLong(schedule, assumptions.participants());
        return new Script(
                content, decisions, arms(file, arms, errors), adherenceThresholdPercent, assumptions, errors, warnings);
    }

    private static void refuseIfTooLong(Schedule schedule, int participants) {
        long each = VisitSummary.of(schedule).stream()
                .mapToLong(VisitSummary::windows)
                .sum();
        if (each * participants > MAX_WINDOWS) {
            throw Refusal.invalid(
                    "participants",
                    "A rehearsal runs at most %s windows, and each participant has %s. Choose %s participants or fewer."
                            .formatted(MAX_WINDOWS, each, MAX_WINDOWS / each));
        }
    }

    /** An arm without a path could not be enrolled, so it is left out with an error. */
    private static List<String> arms(ScheduleFile file, List<String> given, List<Finding> errors) {
        Schedule schedule = file.schedule();
        List<Step.Branch> branches = schedule.stepsOf(Step.Branch.class).stream()
                .filter(branch -> branch.decision() == null)
                .toList();
        List<String> arms = new ArrayList<>(given.isEmpty() ? named(schedule, branches) : given);
        for (Step.Branch branch : branches) {
            for (String arm : List.copyOf(arms)) {
                if (schedule.flowFor(branch.id(), arm).isEmpty()) {
                    errors.add(file.about(
                            branch.id(),
                            "The arm \"" + arm + "\" has no path here, so nobody could be enrolled in it."));
                    arms.remove(arm);
                }
            }
        }
        if (arms.isEmpty() && !branches.isEmpty()) {
            throw Refusal.invalid(errors);
        }
        return arms;
    }

    /** With one more for the default flows, unless those only end the path beside two or more arms that are named. */
    private static List<String> named(Schedule schedule, List<Step.Branch> branches) {
        List<Schedule.Flow> flows = branches.stream()
                .flatMap(branch -> schedule.outOf(branch.id()).stream())
                .toList();
        Set<String> arms = new TreeSet<>();
        flows.stream().map(Schedule.Flow::when).filter(Objects::nonNull).forEach(arms::add);
        boolean hasOther = flows.stream()
                .filter(flow -> flow.when() == null)
                .anyMatch(flow -> arms.size() < 2 || !(schedule.step(flow.to()).orElseThrow() instanceof Step.End));
        if (hasOther) {
            arms.add("any other arm");
        }
        return List.copyOf(arms);
    }
}
